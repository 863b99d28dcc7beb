use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-strict-locals-partial-only",
    category: Category::Style,
    summary: "Declare strict locals in partials only.",
    why: "A view gets its data from instance variables, so a declaration there usually means that the file was once a \
          partial, or should be one.",
    bad: &["<%# locals: (post:) %>\n<h1>Post</h1>\n"],
    good: &["<h1>Post</h1>\n"],
    fix: Some(Fixability { level: Unsafe, note: "The declaration is removed, and with it any defaults that it gave." }),
    since: "0.9.3",
    severity: Severity::Warning,
    for_action_view: true,
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    if cx.is_partial() {
        return;
    }
    for tag in cx.tree.strict_locals() {
        cx.report(tag.span(), "This file is no partial, but declares strict locals. Remove the declaration.")
            .fix(|| Fix::new(Unsafe, "Remove the declaration").remove_tag(tag));
    }
}

#[test]
fn removes_the_declaration() {
    RULE.test()
        .fixes(Unsafe, "<%# locals: (a: 1) %>\n<hr>", "<hr>")
        .path("app/views/posts/_post.html.erb")
        .accepts("<%# locals: (a: 1) %>");
}
