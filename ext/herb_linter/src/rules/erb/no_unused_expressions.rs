use herb_syntax::ruby::{Call, RubyNode};

use super::statements;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-unused-expressions",
    summary: "Do not compute a value in `<% %>` and throw it away.",
    why: "Most often the `=` of `<%=` was forgotten. Calls that plainly have an effect are accepted: those with a \
          block or a `!`, those that change a collection, helpers such as `content_for`, and calls on the block \
          argument of a component.",
    bad: &["<% post.title %>"],
    good: &["<%= post.title %>", "<% names << post.title %>"],
    since: "0.9.3",
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

const MUTATORS: &[&str] = &[
    "<<",
    "[]=",
    "append",
    "assert_valid_keys",
    "clear",
    "concat",
    "delete",
    "insert",
    "pop",
    "prepend",
    "push",
    "replace",
    "shift",
    "unshift",
];

fn check(tag: ErbTag, cx: &mut Context) {
    let Some(statement) = statements::discarded(tag) else { return };
    if statement.as_call().map_or(statement.is_variable_or_constant(), |call| !has_effect(call)) {
        cx.report(statement.span(), "The value of this expression is thrown away. Output it with `<%=`, or remove it.");
    }
}

fn has_effect(call: Call) -> bool {
    call.block().is_some()
        || call.name().ends_with('!')
        || MUTATORS.contains(&call.name())
        || call.is_helper("render")
        || statements::is_directive(call)
        || statements::is_debugging(call)
        || is_on_component(call)
}

/// Whether the call starts from the block argument of `render`, or of one of a component's `with_` slots.
fn is_on_component(call: Call) -> bool {
    let receivers = std::iter::successors(call.receiver(), |receiver| receiver.as_call()?.receiver());
    let Some(root) = receivers.last() else { return false };
    call.node().ancestors().filter_map(RubyNode::as_call).any(|outer| {
        let yields_component =
            outer.is_helper("render") || outer.receiver().is_some() && outer.name().starts_with("with_");
        let block = outer.block().filter(|_| yields_component);
        let parameters = block.and_then(|block| block.children().next()).filter(|first| !first.is_statement());
        parameters.is_some_and(|parameters| parameters.subtree().any(|parameter| parameter.text() == root.text()))
    })
}

#[test]
fn reports_values_but_not_effects() {
    RULE.test()
        .reports(
            "
            <% @a %><% b.c(1) %>
               ^^
                       ^^^^^^
            ",
        )
        .accepts("<% a.save! %><% a[1] = 2 %><% provide :b, 1 %><% a.each { it } %><% b if c %>")
        .accepts("<%= render Card.new do |card| %><% card.with_row do |row| %><% row.cell.a 1 %><% end %><% end %>");
}
