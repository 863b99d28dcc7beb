use herb_semantic::action_view::purity;

use super::statements;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-silent-statement",
    category: Category::Style,
    summary: "Keep work that outputs nothing out of templates.",
    why: "A call made for its effect is hard to find and to test in a view. Assignments, control flow, and helpers \
          such as `content_for` are accepted.",
    bad: &["<% post.mark_as_read %>"],
    good: &["<% title = post.title %>", "<% content_for :title, post.title %>"],
    since: "0.9.1",
    enabled: false,
    severity: Severity::Warning,

    options: &[HELPERS.key],
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

const HELPERS: RuleOption<[String]> =
    RuleOption::list("helpers", &[], "Names of further helpers that a template may call for their effect.");

fn check(tag: ErbTag, cx: &mut Context) {
    let Some(statement) = statements::discarded(tag).filter(|&it| !is_accepted(it, cx.option(&HELPERS))) else {
        return;
    };
    let message = match purity::only_gives_a_value(statement) {
        true => "This statement outputs nothing. Write `<%=` if its value is to be shown.",
        false => "This statement outputs nothing. Move it to a controller or a helper.",
    };
    cx.report(tag.span(), message);
}

fn is_accepted(statement: RubyNode, helpers: &[String]) -> bool {
    use herb_syntax::prism::Node::{IfNode, UnlessNode, UntilNode, WhileNode};

    let is_guarded =
        matches!(statement.prism(), IfNode { .. } | UnlessNode { .. } | WhileNode { .. } | UntilNode { .. });
    let mut body = statement.children().filter(|child| is_guarded && child.is_statement());
    let action = body.next().filter(|_| body.next().is_none()).unwrap_or(statement);
    let is_allowed = |call: Call| statements::is_directive(call) || helpers.iter().any(|name| name == call.name());
    statement.is_assignment() || action.is_jump() || action.as_call().is_some_and(is_allowed)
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
        .accepts("<% a.each do %><% next if b %><% raise C unless d %><% end %><% # note\n %>")
        .option(&HELPERS, ["title"])
        .accepts("<% title 'Teas' %>");
}
