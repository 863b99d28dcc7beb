use herb_syntax::prism::Node::{DefNode, LambdaNode, ReturnNode};

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-return",
    summary: "Do not `return` from a template.",
    why: "A template gives its output as the value of its method. `return` puts another value in its place, so all that \
          was rendered up to there is lost. In a lambda or a method it returns from that, and is accepted.",
    bad: &["<h2>Reviews</h2>\n<% return if reviews.empty? %>\n<%= render reviews %>"],
    good: &["<h2>Reviews</h2>\n<% if reviews.any? %>\n  <%= render reviews %>\n<% end %>"],
    since: "0.11.0",
    editor_severity: Some(Severity::Info),
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    let catches_it = |node: RubyNode| {
        matches!(node.prism(), DefNode { .. } | LambdaNode { .. })
            || node.as_call().is_some_and(|it| it.is_helper("lambda"))
    };
    let returns = cx.tree.ruby_nodes().filter(|node| matches!(node.prism(), ReturnNode { .. }));
    for exit in returns.filter(|node| !node.ancestors().any(catches_it)) {
        cx.report(exit.span(), "`return` leaves the template without its output. Put the rest under a condition.");
    }
}

#[test]
fn reports_what_leaves_the_template() {
    RULE.test().reports(
        "
        <% a.each { return 1 if it } %><% b = -> { return 2 } %>
                    ^^^^^^^^
        ",
    );
}
