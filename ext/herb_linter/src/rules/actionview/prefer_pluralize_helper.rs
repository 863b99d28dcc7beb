use herb_semantic::action_view::LiteralKind;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-prefer-pluralize-helper",
    category: Category::Style,
    summary: "Write a count and its noun with the `pluralize` helper.",
    why: "It gives both from one number. Written apart, `count` asks the database twice.",
    bad: &["<%= posts.count %> <%= \"post\".pluralize(posts.count) %>"],
    good: &["<%= pluralize(posts.count, \"post\") %>"],
    since: "0.11.0",
    severity: Severity::Warning,
    for_action_view: true,
    checks: &[Check::Calls(&["pluralize"], check)],
    ..Rule::DEFAULTS
};

fn check(call: Call, cx: &mut Context) {
    let is_count = |it: &RubyNode| it.as_call().is_some_and(|it| matches!(it.name(), "count" | "length" | "size"));
    let Some(count) = call.arguments().next().filter(|it| is_count(it) && call.arguments().count() == 1) else {
        return;
    };
    let Some(noun) = call.receiver().filter(|&it| LiteralKind::of(it) == Some(LiteralKind::String)) else { return };
    let Some(tag) = cx.tree.erb_tag_at(noun.span().start()).filter(|&it| outputs(it, call.node().text())) else {
        return;
    };

    let mut before = std::iter::successors(tag.node().previous_sibling(), |node| node.previous_sibling());
    let first = before.find(|node| !matches!(node.kind(), Kind::Text | Kind::Literal)).and_then(Node::erb);
    if let Some(first) = first.filter(|&it| outputs(it, count.text())) {
        let has_words = !cx.source()[first.span().end()..tag.span().start()].trim().is_empty();
        let words = if has_words { ", with the words between them in front of the noun" } else { "" };
        let helper = format!("pluralize({}, {})", count.text(), noun.text());
        cx.report(first.span().cover(tag.span()), format!("The count is worked out twice. Write `{helper}`{words}."));
    }
}

fn outputs(tag: ErbTag, ruby: &str) -> bool {
    tag.is_output() && tag.expression().is_some_and(|expression| expression.text() == ruby)
}

#[test]
fn reports_a_count_beside_its_noun() {
    RULE.test()
        .says("<%= a.size %> new <%= 'cup'.pluralize(a.size) %>", "`pluralize(a.size, 'cup')`, with the words")
        .accepts("<b><%= a.size %></b> <%= 'cup'.pluralize(a.size) %><%= b.size %> <%= 'pot'.pluralize(c.size) %>");
}
