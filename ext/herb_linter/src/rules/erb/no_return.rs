use herb_syntax::prism::Node::{BlockNode, DefNode, LambdaNode, ReturnNode};

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-return",
    category: Category::Style,
    summary: "Do not `return` from a template.",
    why: "A template gives its output as the value of its method. `return` puts another value in its place, so all that \
          was rendered up to there is lost. In a lambda or a method it returns from that, and is accepted.",
    bad: &["<h2>Reviews</h2>\n<% return if reviews.empty? %>\n<%= render reviews %>"],
    good: &["<h2>Reviews</h2>\n<% if reviews.any? %>\n  <%= render reviews %>\n<% end %>"],
    differences: &[Difference::Accepts(
        &["<% first = -> { return 1 } %><%= first.call %>"],
        "It leaves the lambda, not the template.",
    )],
    since: "0.11.0",
    editor_severity: Some(Severity::Info),
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

const MESSAGE: &str = "`return` leaves the template without its output. Put the rest under a condition.";

fn check(cx: &mut Context) {
    let mut catcher = Span::default();
    for node in cx.tree.ruby_nodes() {
        match node.prism() {
            _ if catcher.contains(node.span()) => {}
            DefNode { .. } | LambdaNode { .. } => catcher = node.span(),
            BlockNode { .. } if node.parent().and_then(RubyNode::as_call).is_some_and(|it| it.is_helper("lambda")) => {
                catcher = node.span();
            }
            ReturnNode { .. } => _ = cx.report(node.span(), MESSAGE),
            _ => {}
        }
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
