use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-case-node-children",
    category: Category::Correctness,
    summary: "Put nothing between `case` and its first `when` or `in`.",
    why: "That place belongs to no branch. Erubi compiles text there into Ruby that does not parse. ERB comments \
          are accepted.",
    bad: &["<% case post.state %>\n  State:\n<% when :draft %>\n  Draft\n<% end %>"],
    good: &["State:\n<% case post.state %>\n<% when :draft %>\n  Draft\n<% end %>"],
    since: "0.8.0",
    checks: &[Check::Nodes(&[Kind::Case, Kind::CaseMatch], check)],
    ..Rule::DEFAULTS
};

fn check(case: Node, cx: &mut Context) {
    let is_comment = |node: Node| node.erb().is_some_and(|tag| tag.kind() == ErbKind::Comment);
    for stray in case.body().filter(|&node| !node.is_blank() && !is_comment(node)) {
        let start = stray.span().end() - stray.text().trim_ascii_start().len();
        cx.report(
            Span::at(start, stray.text().trim_ascii().len()),
            "This belongs to no branch of the `case`. Move it into one, or before the `case`.",
        );
    }
}

#[test]
fn reports_content_before_the_first_clause() {
    RULE.test()
        .reports(
            "
            <% case a %><hr><% in [] %>none<% end %>
                        ^^^^
            ",
        )
        .accepts("<% case a %>\n<%# by size %>\n<% when 1 %>one<% end %>");
}
