use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-output-control-flow",
    summary: "Put `if`, `unless`, `else` and `end` in `<% %>`, not in `<%= %>`.",
    why: "Erubi wraps the code of an output tag in parentheses, so with half a conditional in it the template does \
          not compile.",
    bad: &["<%= if post.draft? %>\n  Draft\n<% end %>"],
    good: &["<% if post.draft? %>\n  Draft\n<% end %>", "<%= \"Draft\" if post.draft? %>"],
    fix: Some(Fixability { level: Safe, note: "`<%=` becomes `<%`." }),
    changes: Some("A keyword is no longer output, so that the template compiles."),
    since: "0.4.0",
    checks: &[Check::Nodes(&[Kind::If, Kind::Unless, Kind::Elsif, Kind::Else, Kind::End], check)],
    ..Rule::DEFAULTS
};

fn check(node: Node, cx: &mut Context) {
    let Some(tag) = node.erb().filter(|tag| tag.kind() == ErbKind::Output) else { return };
    let keyword = &cx.source()[node.keyword_span().unwrap_or_default()];
    cx.report(tag.opening_span(), format!("`{keyword}` has no value to output. Write `<%`.")).fix(|| {
        (tag.keyword_count() == 1).then(|| Fix::safe("Write `<%`").on_purpose().replace(tag.opening_span(), "<%"))
    });
}

#[test]
fn makes_them_statements() {
    RULE.test()
        .reports(
            "
            <%= form do %><%= end %>
                          ^^^
            ",
        )
        .fixes(
            Safe,
            "<%= if a %>1<%= elsif b %>2<%= else %>3<%= end %>",
            "<% if a %>1<% elsif b %>2<% else %>3<% end %>",
        );
}
