use std::borrow::Cow;

use herb_semantic::html::Repeats;
use herb_semantic::ruby::variables::{self, Binding};
use herb_syntax::NodeId;
use rustc_hash::FxHashSet;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-duplicate-ids",
    category: Category::Correctness,
    summary: "Use each id once in a template.",
    why: "Labels, links and scripts find only the first element with an id. A fixed id in a loop is repeated too. Branches and conditions that \
          exclude each other may share one, and a `<template>` has ids of its own. The same ERB output twice in one branch is a hint, since \
          it may give two values.",
    bad: &["<input id=\"email\">\n<input id=\"email\">", "<% tabs.each do |tab| %>\n  <li id=\"tab\"></li>\n<% end %>"],
    good: &["<% if paid %>\n  <p id=\"state\">Paid</p>\n<% else %>\n  <p id=\"state\">Due</p>\n<% end %>"],
    differences: &[
        Difference::Accepts(
            &["<% case size %><% in 1 %><hr id=\"a\"><% in 2 %><hr id=\"a\"><% end %>"],
            "`in` branches exclude each other, as `when` branches do.",
        ),
        Difference::Accepts(
            &["<%= tag.li id: \"row-#{a}\" %><%= tag.li id: \"row-#{b}\" %>"],
            "An interpolated id is not compared by its fixed part alone.",
        ),
        Difference::Accepts(
            &["<% if a %><hr id=\"a\"><% end %><% unless a %><hr id=\"a\"><% end %>"],
            "A condition and its opposite exclude each other.",
        ),
        Difference::Reports(&["<% teas.each do %><hr id=\"rule\"><% end %>"], "A fixed id repeats in any loop."),
        Difference::Reports(
            &["<% box do %><hr id=\"a\"><% if b %><hr id=\"a\"><% end %><% end %>"],
            "Repeats are found inside control flow as they are outside it.",
        ),
    ],
    since: "0.4.1",
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    let mut ids = Ids::default();
    // The content of each `<template>` that the walk is in.
    let mut templates: Vec<Span> = Vec::new();
    for node in cx.tree.nodes().filter(|&node| matters(node)) {
        let start = node.span().start();
        while templates.pop_if(|content| content.end() <= start).is_some() {}

        for id in node.rendered_attributes().filter(|attribute| attribute.name() == Some("id")) {
            ids.check(id, templates.iter().copied().rfind(|content| content.start() <= start), cx);
        }
        if let Some(template) = node.rendered_elements().find(|element| element.name() == "template") {
            templates.push(Span::new(template.opening_span().end(), template.node().span().end()));
        } else if node.kind() == Kind::Block && node.erb().is_some_and(|tag| tag.code().contains("turbo_stream.")) {
            templates.push(node.span());
        }
    }
}

fn matters(node: Node) -> bool {
    match node.kind() {
        Kind::Attribute => node.as_attribute().and_then(Attribute::name) == Some("id"),
        Kind::OpenTag => node.name() == "template",
        _ => node.erb().is_some_and(ErbTag::is_output),
    }
}

/// The ids so far, by the `<template>` that they are in.
#[derive(Default)]
struct Ids<'t> {
    known: Repeats<(Option<Span>, Cow<'t, str>), RenderedAttribute<'t>>,
    /// As they are written. In another branch the same code is likely to mean something else.
    computed: FxHashSet<(Option<Span>, Option<NodeId>, &'t str)>,
}

impl<'t> Ids<'t> {
    fn check(&mut self, id: RenderedAttribute<'t>, template: Option<Span>, cx: &mut Context) {
        let is_in_loop = id.repeating_loop().is_some();
        if let Some(value) = id.as_html().map_or_else(|| id.static_value().map(Cow::from), Attribute::known_value) {
            let is_repeat =
                self.known.original_of((template, value.clone()), id, RenderedAttribute::excludes).is_some();
            if (is_repeat || is_in_loop) && !value.trim().is_empty() {
                cx.report(
                    id.span(),
                    format!("The id `{value}` is rendered more than once. Give each element its own."),
                );
            }
        } else if let Some(written) = id.as_html().and_then(Attribute::written_value)
            && !self.computed.insert((template, id.node().branch().map(Node::id), written))
            && !may_change(id.node())
        {
            cx.report(id.span(), format!("The id `{written}` is used before. Make sure that the values differ."))
                .severity(Severity::Hint);
        }
    }
}

/// Whether the code in an attribute draws a new value, or reads a variable that is set more than once.
fn may_change(attribute: Node) -> bool {
    let draws = |name: &str| matches!(name.split('_').next(), Some("generate" | "next" | "rand" | "random" | "unique"));
    attribute.descendants().filter_map(Node::erb).flat_map(ErbTag::ruby_nodes).any(|node| {
        node.text() == "SecureRandom"
            || node.as_call().is_some_and(|call| draws(call.name()))
            || Binding::of(node).is_some()
            || variables::is_set_again(node, attribute.tree())
    })
}

#[test]
fn accepts_the_same_code_where_it_gives_another_value() {
    let twice = |code: &str| format!("<hr id=\"<%= {code} %>\">").repeat(2);
    RULE.test()
        .accepts(&twice("SecureRandom.hex"))
        .accepts(&twice("next_id"))
        .accepts(&twice("a += 1"))
        .accepts("<% a = 1 %><hr id=\"b<%= a %>\"><% a += 1 %><hr id=\"b<%= a %>\">")
        .cannot_fix(&format!("<% a = 1 %>{}", twice("a")));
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
fn reports_a_fixed_id_in_any_loop() {
    RULE.test()
        .cannot_fix("<% 3.times do %><%= box do %><%= link_to 'A', a, id: 'b' %><% end %><% end %>")
        .accepts("<% a.each do %><% if b %><hr id=\"c\"><% end %><%= tag.hr id: 'd' if e %><% end %>")
        .accepts("<% a.each do %><% next unless b %><hr id=\"c\"><% end %><%= box do %><hr id=\"d\"><% end %>")
        .accepts("<% a.each do %><template><hr id=\"b\"></template><% end %>");
}

#[test]
fn knows_conditions_that_cannot_both_hold() {
    let page = |one, other| format!("<% {one} %><hr id=\"a\"><% end %><% {other} %><hr id=\"a\"><% end %>");
    RULE.test()
        .accepts(&page("if a && b", "if !a"))
        .accepts(&page("if a == :b", "if a == :c"))
        .accepts(&page("if a.any?", "if a.empty?"))
        .accepts("<%= tag.hr id: 'a' if b %><%= tag.hr id: 'a' unless b %>")
        .cannot_fix(&page("if a || b", "unless a"))
        .cannot_fix(&page("if a == b", "if a == c"))
        .cannot_fix(&(page("if a", "unless a") + "<% if a %><hr id=\"a\"><% end %>"));
}

#[test]
fn accepts_ids_that_do_not() {
    RULE.test()
        .accepts("<%= turbo_frame_tag 'a', 'b' %><%= turbo_frame_tag 'a', 'c' %>")
        .accepts("<hr id=\"a\"><template><hr id=\"a\"></template><hr id=\"\"><hr id=\"\">")
        .accepts("<%= a ? tag.hr(id: 'b') : tag.br(id: 'b') %>")
        .accepts("<%= tag.hr id: \"row-#{a}\" %><%= tag.hr id: \"row-#{b}\" %>")
        .accepts("<% a.each do |b| %><hr id=\"<%= b %>\"><% end %><% c.each do |b| %><hr id=\"<%= b %>\"><% end %>");
}
