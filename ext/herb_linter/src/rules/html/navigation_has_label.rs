use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-navigation-has-label",
    category: Category::Accessibility,
    summary: "Give each navigation landmark a name.",
    why: "A screen reader lists the landmarks of a page, and unnamed ones are all just \"navigation\".",
    bad: &["<nav></nav>", "<div role=\"navigation\"></div>"],
    good: &["<nav aria-label=\"Account\"></nav>"],
    since: "0.6.0",
    enabled: false,
    severity: Severity::Warning,
    checks: &[Check::Elements(&["nav"], check), Check::Attributes(&["role"], check_role)],
    ..Rule::DEFAULTS
};

fn check(landmark: Element, cx: &mut Context) {
    if landmark.lacks("aria-label") && landmark.lacks("aria-labelledby") {
        cx.report(landmark.name_span(), "This navigation has no name. Add `aria-label` or `aria-labelledby`.");
    }
}

fn check_role(role: Attribute, cx: &mut Context) {
    if role.static_value() == Some("navigation") && role.is_decisive() && role.element().name() != "nav" {
        check(role.element(), cx);
    }
}

#[test]
fn reports_a_landmark_once() {
    RULE.test()
        .reports(
            "
            <nav role=\"navigation\"></nav><ul role=\"navigation\"></ul>
             ^^^
                                          ^^
            ",
        )
        .accepts("<nav aria-labelledby=\"<%= a %>\"></nav>");
}
