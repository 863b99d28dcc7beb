use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-title-attribute",
    category: Category::Accessibility,
    summary: "Do not rely on the `title` attribute.",
    why: "Its tooltip never appears for people who use a keyboard or a touch screen. On `<iframe>` and `<link>` it \
          has another purpose, and is accepted.",
    bad: &["<button title=\"Delete\">×</button>"],
    good: &["<button aria-label=\"Delete\">×</button>", "<iframe src=\"/map\" title=\"Map\"></iframe>"],
    since: "0.6.0",
    enabled: false,
    severity: Severity::Warning,
    checks: &[Check::Attributes(&["title"], check)],
    ..Rule::DEFAULTS
};

fn check(title: Attribute, cx: &mut Context) {
    let element = title.element();
    if title.is_decisive() && !matches!(element.name(), "iframe" | "link") {
        cx.report(
            element.name_span(),
            "Only a mouse shows a `title`. Use visible text, `aria-label` or `aria-describedby`.",
        );
    }
}

#[test]
fn reports_the_element() {
    RULE.test()
        .reports(
            "
            <time title=\"<%= a %>\">Today</time>
             ^^^^
            ",
        )
        .accepts("<link title=\"Feed\">");
}
