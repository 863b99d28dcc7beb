use herb_semantic::action_view::purity;

use super::statements;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-unused-literals",
    category: Category::Correctness,
    summary: "Do not write a literal in `<% %>` that nothing uses.",
    why: "It is never shown. Most often the `=` of `<%=` was forgotten. The last value of a block whose result is \
          taken is accepted.",
    bad: &["<% \"Draft\" if post.draft? %>"],
    good: &["<%= \"Draft\" if post.draft? %>", "<% label = \"Draft\" %>"],
    differences: &[Difference::Accepts(&["<% %w[a b].each { concat _1 } %>"], "The literal is used.")],
    since: "0.9.3",
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

fn check(tag: ErbTag, cx: &mut Context) {
    for value in statements::dropped(tag) {
        // `nil` fills a branch that is meant to do nothing.
        let is_filler = value.prism().as_nil_node().is_some() && tag.expression() != Some(value);
        if let Some(literal) = source_of(value).filter(|_| !is_filler) {
            cx.report(literal.span(), "This literal is thrown away. Output it with `<%=`, or remove it.");
        }
    }
}

/// The literal that a value is, or is computed from.
fn source_of(value: RubyNode<'_>) -> Option<RubyNode<'_>> {
    let receivers = std::iter::successors(Some(value), |value| value.as_call()?.receiver());
    receivers.take_while(|&it| purity::only_gives_a_value(it)).find(|it| it.is_literal())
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
        .accepts("<% %w[a b].each { concat it } %><% a('b') if 1 == c %><% return 1 %>")
        .accepts("<% a = fetch do %>\n  <% { b: 1 } %>\n<% end %><% c ? d! : nil %><% [e].push f %>");
}
