use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-silent-tag-in-attribute-name",
    category: Category::Correctness,
    summary: "Put no silent ERB tag in an attribute's name.",
    why: "It adds nothing to the name, so an `=` has most likely been forgotten.",
    bad: &["<div data-<% kind %>-id=\"7\"></div>"],
    good: &["<div data-post-id=\"7\"></div>"],
    since: "0.6.0",
    checks: &[Check::Nodes(&[Kind::Erb], check)],
    ..Rule::DEFAULTS
};

fn check(node: Node, cx: &mut Context) {
    let is_silent = node.erb().is_some_and(|tag| matches!(tag.kind(), ErbKind::Statement | ErbKind::Comment));
    if is_silent && node.parent().is_some_and(|parent| parent.kind() == Kind::AttributeName) {
        cx.report(node.span(), "This tag adds nothing to the attribute's name. Move it out, or write `<%=`.");
    }
}

#[test]
fn reports_statements_and_comments() {
    RULE.test()
        .reports(
            "
            <hr a-<%# b %>-<%- c %>=1 <% d %>>
                  ^^^^^^^^
                           ^^^^^^^^
            ",
        )
        .accepts("<hr a-<% if b %>c<% end %>=1>");
}
