use herb_syntax::{NodeId, Repeats};

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-duplicate-ids",
    summary: "Use each id once in a template.",
    why: "Labels, links and scripts find only the first element with an id. Branches that exclude each other may \
          share one, and a `<template>` has ids of its own. The same ERB output twice in one branch is a hint, since \
          it may give two values.",
    bad: &["<input id=\"email\">\n<input id=\"email\">", "<% for tab in tabs %>\n  <li id=\"tab\"></li>\n<% end %>"],
    good: &["<% if paid %>\n  <p id=\"state\">Paid</p>\n<% else %>\n  <p id=\"state\">Due</p>\n<% end %>"],
    since: "0.4.1",
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    let (mut fixed, mut computed) = (Repeats::default(), Repeats::default());
    let candidates = cx.tree.nodes().filter(|node| node.kind() == Kind::Attribute || node.kind().is_erb());
    for id in candidates.flat_map(Node::rendered_attributes).filter(|it| it.name() == Some("id")) {
        let node = id.node();
        let known = id.as_html().map_or_else(|| id.static_value().map(Into::into), Attribute::known_value);
        if let Some(value) = known {
            let key = (template_around(node), value.clone());
            let is_repeat = fixed.original_of(key, id, RenderedAttribute::excludes).is_some();
            if !value.trim().is_empty() && (is_repeat || node.repeating_loop().is_some()) {
                cx.report(
                    id.span(),
                    format!("The id `{value}` is rendered more than once. Give each element its own."),
                );
            }
        } else if let Some(written) = id.as_html().and_then(Attribute::written_value) {
            let key = (template_around(node), node.branch().map(Node::id), written);
            if node.repeating_loop().is_none() && computed.original_of(key, (), |(), ()| false).is_some() {
                cx.report(id.span(), format!("The id `{written}` is used before. Make sure that the values differ."))
                    .severity(Severity::Hint);
            }
        }
    }
}

/// The `<template>` in whose content the node stands.
fn template_around(node: Node) -> Option<NodeId> {
    let mut templates = node.enclosing_elements().filter(|element| element.name() == "template");
    templates.find(|template| !template.opening_span().contains(node.span())).map(|template| template.node().id())
}

#[test]
fn reports_ids_that_meet_on_a_page() {
    RULE.test().reports(
        "
            <hr id=\"a\"><% if b %><%= tag.hr id: :a %><% end %>
                                            ^^^^^^
            <% if c %><hr id=\"d\"><% else %><hr id=\"d\"><hr id=\"d\"><% end %>
                                                          ^^^^^^
            <hr id=\"<%= e %>\"><hr id=\"<%= e %>\">
                                  ^^^^^^^^^^^^^
            <template id=\"f\"></template><%= turbo_frame_tag \"f\" %>
                                                            ^^^
            ",
    );
}

#[test]
fn accepts_ids_that_do_not() {
    RULE.test()
        .accepts("<hr id=\"a\"><template><hr id=\"a\"></template><hr id=\"\"><hr id=\"\">")
        .accepts("<%= a ? tag.hr(id: 'b') : tag.br(id: 'b') %>")
        .accepts("<%= tag.hr id: \"row-#{a}\" %><%= tag.hr id: \"row-#{b}\" %>")
        .accepts("<% a.each do |b| %><hr id=\"<%= b %>\"><% end %><% c.each do |b| %><hr id=\"<%= b %>\"><% end %>");
}
