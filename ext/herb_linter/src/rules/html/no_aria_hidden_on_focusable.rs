use herb_semantic::html::vocabulary;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-aria-hidden-on-focusable",
    category: Category::Accessibility,
    summary: "Do not hide from screen readers what the keyboard can reach.",
    why: "The focus then lands on something that is not announced. Add `tabindex=\"-1\"` to an element that is to be \
          skipped by both.",
    bad: &["<button aria-hidden=\"true\">Close</button>"],
    good: &["<button aria-hidden=\"true\" tabindex=\"-1\">Close</button>", "<span aria-hidden=\"true\">★</span>"],
    since: "0.6.0",
    severity: Severity::Warning,
    checks: &[Check::Attributes(&["aria-hidden"], check)],
    ..Rule::DEFAULTS
};

fn check(attribute: Attribute, cx: &mut Context) {
    let element = attribute.element();
    if attribute.static_value() == Some("true") && attribute.is_decisive() && is_in_tab_order(element) {
        cx.report(
            element.name_span(),
            "This gets the focus but is not announced. Remove `aria-hidden`, or add `tabindex=\"-1\"`.",
        );
    }
}

fn is_in_tab_order(element: Element) -> bool {
    let is_out_of_reach = ["disabled", "hidden", "inert"].iter().any(|name| element.attribute(name).is_some())
        || element.static_value("type") == Some("hidden");
    match element.attribute("tabindex") {
        _ if is_out_of_reach => false,
        Some(index) => index.integer().is_some_and(|index| index >= 0),
        None if element.name() == "a" => element.unconditional_attribute("href").is_some(),
        None => vocabulary::FOCUSABLE.contains(&element.name()),
    }
}

#[test]
fn goes_by_the_tab_order() {
    RULE.test()
        .reports(
            "
            <a href=\"/\" aria-hidden=\"true\"></a><p tabindex=\"0\" aria-hidden=\"true\"></p>
             ^
                                                ^
            ",
        )
        .accepts("<a aria-hidden=\"true\"></a><input aria-hidden=\"false\">")
        .accepts("<input aria-hidden=\"true\" hidden><input aria-hidden=\"true\" tabindex=\"<%= a %>\">");
}
