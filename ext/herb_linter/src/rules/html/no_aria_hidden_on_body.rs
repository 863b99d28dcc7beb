use crate::rules::attribute_removal;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-aria-hidden-on-body",
    category: Category::Accessibility,
    summary: "Do not hide `<body>` from screen readers.",
    why: "With `aria-hidden` there, the whole page is empty for the people who use one.",
    bad: &["<body aria-hidden=\"true\"></body>"],
    good: &["<body></body>"],
    fix: Some(Fixability { level: Dangerous, note: "The attribute is removed, so the page is announced." }),
    since: "0.9.0",
    severity: Severity::Warning,
    checks: &[Check::Elements(&["body"], check)],
    ..Rule::DEFAULTS
};

fn check(body: Element, cx: &mut Context) {
    let hides = |attribute: &Attribute| matches!(attribute.written_value(), None | Some("" | "true"));
    if let Some(attribute) = body.unconditional_attribute("aria-hidden").filter(hides) {
        cx.report(body.name_span(), "`aria-hidden` on `<body>` hides the whole page. Remove it.")
            .fix(|| attribute_removal::remove(attribute, Dangerous));
    }
}

#[test]
fn removes_it() {
    RULE.test()
        .reports(
            "
            <body aria-hidden></body>
             ^^^^
            ",
        )
        .fixes(Dangerous, "<body aria-hidden=true id=a></body>", "<body id=a></body>")
        .accepts("<body aria-hidden=\"false\"></body>");
}
