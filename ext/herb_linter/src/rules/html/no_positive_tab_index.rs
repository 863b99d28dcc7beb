use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-positive-tab-index",
    category: Category::Accessibility,
    summary: "Do not use a `tabindex` above zero.",
    why: "Such an element comes before all others on the page, so the focus jumps about. Order the markup instead.",
    bad: &["<input tabindex=\"2\">"],
    good: &["<div tabindex=\"0\"></div>", "<div tabindex=\"-1\"></div>"],
    fix: Some(Fixability { level: Dangerous, note: "The index becomes 0, which changes the order of the focus." }),
    since: "0.6.0",
    severity: Severity::Warning,
    checks: &[Check::Attributes(&["tabindex"], check)],
    ..Rule::DEFAULTS
};

fn check(attribute: Attribute, cx: &mut Context) {
    if attribute.integer().is_some_and(|index| index > 0) {
        cx.report(attribute.node().span(), "This `tabindex` jumps the queue. Write `0`, and order the markup.").fix(
            || {
                let value = attribute.static_value().and(attribute.value_node())?;
                Some(Fix::new(Dangerous, "Use the order of the markup").replace(value.inner(), "0"))
            },
        );
    }
}

#[test]
fn resets_the_index() {
    RULE.test()
        .reports(
            "
            <hr tabindex=\" +3\">
                ^^^^^^^^^^^^^^
            ",
        )
        .fixes(Dangerous, "<hr tabindex=12>", "<hr tabindex=0>")
        .accepts("<hr tabindex=\"<%= a %>\"><hr tabindex=\"first\">");
}
