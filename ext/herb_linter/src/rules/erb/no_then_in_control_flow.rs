use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-then-in-control-flow",
    category: Category::Style,
    summary: "Write no `then` in control flow that spans tags.",
    why: "The end of the tag already ends the condition. A value after `then` looks like output, but is thrown away.",
    bad: &["<% if post.draft? then %>\n  Draft\n<% end %>"],
    good: &["<% if post.draft? %>\n  Draft\n<% end %>"],
    fix: Some(Fixability { level: Safe, note: "A `then` at the end of its tag is removed." }),
    differences: &[Difference::Accepts(&["<%% if a then %><%% end %>"], "An escaped tag is text, not control flow.")],
    since: "0.9.0",
    severity: Severity::Warning,
    checks: &[Check::Nodes(&[Kind::If, Kind::Unless, Kind::Elsif, Kind::When, Kind::In], check)],
    ..Rule::DEFAULTS
};

fn check(branch: Node, cx: &mut Context) {
    let (Some(then), Some(tag)) = (branch.then_keyword(), branch.keyword_tag()) else { return };
    let source = cx.source();
    let condition = source[..then.start()].trim_end_matches([' ', '\t']);
    // After `in a:`, `in *` or `1..`, the `then` is what ends the condition.
    if condition.ends_with([':', '.', ',', '*']) {
        return;
    }
    let ends_tag = then.end() == tag.code_span().start() + tag.code().trim_end().len();
    let advice = if ends_tag { "Remove it" } else { "End the tag here, and output what follows with `<%=`" };
    cx.report(then, format!("`then` is not needed. {advice}."))
        .fix(|| ends_tag.then(|| Fix::safe("Remove `then`").delete(Span::new(condition.len(), then.end()))));
}

#[test]
fn removes_a_then_that_ends_its_tag() {
    RULE.test()
        .fixes(Safe, "<% if a then %>1<% elsif b then -%>2<% end %>", "<% if a %>1<% elsif b -%>2<% end %>")
        .cannot_fix("<% case a %>\n<% when 1 then b %>\n<% end %>")
        .accepts("<% case a %>\n<% when 1.. then %>\nb<% end %>")
        .accepts("<%= if a then b end %>");
}
