use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-statement-in-comment",
    category: Category::Style,
    summary: "Use no `<% %>` inside an HTML comment.",
    why: "An HTML comment hides markup from the browser, but the Ruby in it still runs. Conditional comments and those \
          that a proxy reads are accepted.",
    bad: &["<!-- <% post.publish! %> -->"],
    good: &["<%# post.publish! %>", "<!-- Rendered at <%= Time.current %> -->"],
    since: "0.11.0",
    enabled: false,
    severity: Severity::Warning,
    checks: &[Check::Nodes(&[Kind::Comment], check)],
    ..Rule::DEFAULTS
};

fn check(comment: Node, cx: &mut Context) {
    if ["[if", "esi", "#"].iter().any(|start| cx.source()[comment.inner()].starts_with(start)) {
        return;
    }
    let statements = comment.children().filter_map(Node::erb).filter(|tag| tag.kind() == ErbKind::Statement);
    for tag in statements.filter(|tag| tag.ruby_nodes().next().is_some()) {
        cx.report(tag.span(), "This Ruby runs although it is in an HTML comment. Remove it, or write `<%#`.");
    }
}

#[test]
fn reports_the_outermost_statement() {
    RULE.test()
        .reports(
            "
            <!-- <% if a %><% b %><% end %> <% # c %> -->
                 ^^^^^^^^^^
            ",
        )
        .accepts("<!--[if mso]><% if a %><table><% end %><![endif]-->");
}
