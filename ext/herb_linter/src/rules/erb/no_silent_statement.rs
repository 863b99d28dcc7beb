use herb_syntax::ruby::RubyNode;

use super::statements;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-silent-statement",
    summary: "Keep work that outputs nothing out of templates.",
    why: "A call made for its effect is hard to find and to test in a view. Assignments, control flow, and helpers \
          such as `content_for` are accepted.",
    bad: &["<% post.mark_as_read %>"],
    good: &["<% title = post.title %>", "<% content_for :title, post.title %>"],
    since: "0.9.1",
    enabled: false,
    severity: Severity::Warning,
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

fn check(tag: ErbTag, cx: &mut Context) {
    if statements::discarded(tag).is_some_and(|statement| !is_accepted(statement)) {
        cx.report(tag.span(), "This statement outputs nothing. Move it to a controller or a helper.");
    }
}

fn is_accepted(statement: RubyNode) -> bool {
    use herb_syntax::prism::Node::{IfNode, UnlessNode, UntilNode, WhileNode};

    let is_guarded =
        matches!(statement.prism(), IfNode { .. } | UnlessNode { .. } | WhileNode { .. } | UntilNode { .. });
    let mut body = statement.children().filter(|child| is_guarded && child.is_statement());
    let action = body.next().filter(|_| body.next().is_none()).unwrap_or(statement);
    statement.is_assignment() || action.is_jump() || action.as_call().is_some_and(statements::is_directive)
}

#[test]
fn looks_past_modifiers() {
    RULE.test()
        .reports(
            "
            <% log a if b %>
            ^^^^^^^^^^^^^^^^
            ",
        )
        .accepts("<% a.each do %><% next if b %><% raise C unless d %><% end %><% # note\n %>");
}
