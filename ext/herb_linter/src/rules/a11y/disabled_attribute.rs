use herb_semantic::html::vocabulary;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "a11y-disabled-attribute",
    category: Category::Accessibility,
    summary: "Put `disabled` on form controls only.",
    why: "Browsers ignore it anywhere else, so the element stays usable and nobody is told that it should not be. The \
          custom element `<task-lists>` has its own `disabled`, and is accepted.",
    bad: &["<a href=\"/next\" disabled>Next</a>"],
    good: &["<button disabled>Next</button>", "<a role=\"link\" aria-disabled=\"true\">Next</a>"],
    since: "0.10.2",
    enabled: false,
    severity: Severity::Warning,
    checks: &[Check::Attributes(&["disabled"], check)],
    ..Rule::DEFAULTS
};

fn check(attribute: Attribute, cx: &mut Context) {
    let (element, name) = (attribute.element(), attribute.element().name());
    if attribute.is_decisive() && !vocabulary::CAN_BE_DISABLED.contains(&name) && name != "task-lists" {
        cx.report(
            element.name_span(),
            format!("`disabled` does nothing on `<{name}>`. Use `aria-disabled` or a button."),
        );
    }
}

#[test]
fn reports_other_elements() {
    RULE.test()
        .reports(
            "
            <li disabled>Soon</li>
             ^^
            ",
        )
        .accepts("<fieldset disabled></fieldset><task-lists disabled></task-lists>");
}
