use herb_syntax::prism::Node::{IfNode, UnlessNode};

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-prefer-explicit-conditionals",
    category: Category::Style,
    summary: "Put a condition around an output tag, not at its end.",
    why: "At the end of a long call the condition is easily missed, and the tag seems to output always. Ternaries, and \
          modifiers in `<% %>`, are accepted.",
    bad: &["<%= link_to \"Edit\", edit_post_path(post) if editor? %>"],
    good: &["<% if editor? %><%= link_to \"Edit\", edit_post_path(post) %><% end %>"],
    fix: Some(Fixability {
        level: Safe,
        note: "The output is wrapped on its line. A tag that assigns, trims, or has a comment or a heredoc is left alone.",
    }),
    changes: Some("A modifier becomes a conditional around its output tag."),
    since: "0.11.0",
    enabled: false,
    checks: &[Check::Nodes(&[Kind::Erb, Kind::Yield], check)],
    ..Rule::DEFAULTS
};

fn check(node: Node, cx: &mut Context) {
    let Some(tag) = node.erb().filter(|tag| tag.is_output()) else { return };
    let Some(whole) = tag.expression() else { return };
    let keyword = match whole.prism() {
        IfNode { .. } => "if",
        UnlessNode { .. } => "unless",
        _ => return,
    };
    let mut parts = whole.children();
    let Some((test, value)) = parts.next().zip(parts.next()).filter(|(test, value)| value.span() < test.span()) else {
        return;
    };
    let after_value = cx.source()[value.span().end()..whole.span().end()].trim_start();
    let modifier = Span::at(whole.span().end() - after_value.len(), after_value.len());
    cx.report(modifier, format!("This `{keyword}` trails its output. Put the tag inside `<% {keyword} … %>`.")).fix(
        || {
            let is_plain = tag.closing() == "%>" && tag.ruby_comments().next().is_none() && !tag.code().contains("<<");
            (is_plain && !whole.subtree().any(RubyNode::is_assignment)).then(|| {
                let wrapped = format!("<% {keyword} {} %>{} {} %><% end %>", test.text(), tag.opening(), value.text());
                Fix::safe("Wrap the output in its condition").on_purpose().replace(tag.span(), wrapped)
            })
        },
    );
}

#[test]
fn wraps_the_output() {
    RULE.test()
        .reports(
            "
            <%= a unless b %><%= c ? d : e %><% f if g %><%= if h then i end %>
                  ^^^^^^^^
            ",
        )
        .fixes(Safe, "<hr class='<%== a if b %>'>", "<hr class='<% if b %><%== a %><% end %>'>")
        .cannot_fix("<%= a if b -%>\n<%= c if (c = d) %>");
}
