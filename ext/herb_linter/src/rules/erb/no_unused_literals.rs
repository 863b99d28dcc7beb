use herb_syntax::ruby::RubyNode;

use super::statements;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-unused-literals",
    summary: "Do not write a literal in `<% %>` that nothing uses.",
    why: "It is never shown. Most often the `=` of `<%=` was forgotten.",
    bad: &["<% \"Draft\" if post.draft? %>"],
    good: &["<%= \"Draft\" if post.draft? %>", "<% label = \"Draft\" %>"],
    since: "0.9.3",
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

fn check(tag: ErbTag, cx: &mut Context) {
    statements::discarded(tag).inspect(|&statement| check_value(statement, cx));
}

/// Follows a value that is thrown away to the literals that it may come from.
fn check_value(node: RubyNode, cx: &mut Context) {
    use herb_syntax::prism::Node::{AndNode, OrNode};

    if node.is_literal() {
        cx.report(node.span(), "This literal is thrown away. Output it with `<%=`, or remove it.");
    } else if let Some(call) = node.as_call() {
        call.receiver().filter(|_| call.block().is_none()).inspect(|&receiver| check_value(receiver, cx));
    } else if !node.is_assignment() && !node.is_jump() {
        let is_choice = matches!(node.prism(), AndNode { .. } | OrNode { .. });
        let is_branch = |child: &RubyNode| {
            child.is_statement() || child.prism().as_when_node().is_some() || child.prism().as_if_node().is_some()
        };
        node.children().filter(|child| is_choice || is_branch(child)).for_each(|child| check_value(child, cx));
    }
}

#[test]
fn follows_branches_and_receivers() {
    RULE.test()
        .reports(
            "
            <% a ? 1 : :b %><% 'c'.upcase %>
                   ^
                       ^^
                               ^^^
            ",
        )
        .accepts("<% %w[a b].each { concat it } %><% a('b') if 1 == c %><% return 1 %>");
}
