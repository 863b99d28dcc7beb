use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-aria-role-heading-requires-level",
    category: Category::Accessibility,
    summary: "Give `role=\"heading\"` an `aria-level`.",
    why: "People move through a page by the levels of its headings, and the role alone has none.",
    bad: &["<div role=\"heading\">News</div>"],
    good: &["<div role=\"heading\" aria-level=\"2\">News</div>", "<h2>News</h2>"],
    since: "0.4.0",
    severity: Severity::Warning,
    checks: &[Check::Attributes(&["role"], check)],
    ..Rule::DEFAULTS
};

fn check(role: Attribute, cx: &mut Context) {
    if role.static_value() == Some("heading") && role.is_decisive() && role.element().lacks("aria-level") {
        cx.report(role.node().span(), "This heading has no level. Add `aria-level`, or use `<h1>` to `<h6>`.");
    }
}

#[test]
fn wants_a_level() {
    RULE.test()
        .reports(
            "
            <p role=\"heading\">A</p>
               ^^^^^^^^^^^^^^
            ",
        )
        .accepts("<p aria-level=\"<%= a %>\" role=\"heading\">A</p>");
}
