use herb_semantic::html::vocabulary;

use crate::rules::attribute_removal;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-avoid-both-disabled-and-aria-disabled",
    category: Category::Accessibility,
    summary: "Use `disabled` or `aria-disabled`, not both.",
    why: "`disabled` takes a control out of the tab order, and `aria-disabled` is there to keep it in. Values with \
          ERB are accepted.",
    bad: &["<button disabled aria-disabled=\"true\">Send</button>"],
    good: &["<button disabled>Send</button>", "<button aria-disabled=\"true\">Send</button>"],
    fix: Some(Fixability {
        level: Unsafe,
        note: "`aria-disabled` is removed, since the control is disabled either way. A selector may have relied on \
               it.",
    }),
    since: "0.6.0",
    severity: Severity::Warning,
    checks: &[Check::Elements(vocabulary::CAN_BE_DISABLED, check)],
    ..Rule::DEFAULTS
};

fn check(control: Element, cx: &mut Context) {
    let is_static = |attribute: &Attribute| attribute.value_node().is_none() || attribute.static_value().is_some();
    let find = |name| control.unconditional_attribute(name).filter(is_static);
    if let Some(aria) = find("disabled").and_then(|_| find("aria-disabled")) {
        cx.report(control.name_span(), "`disabled` overrules `aria-disabled`. Keep one of the two.")
            .fix(|| attribute_removal::remove(aria, Unsafe));
    }
}

#[test]
fn keeps_the_one_that_wins() {
    RULE.test()
        .reports(
            "
            <input aria-disabled=\"true\" disabled>
             ^^^^^
            ",
        )
        .fixes(Unsafe, "<input aria-disabled=\"true\" disabled>", "<input disabled>")
        .accepts("<input disabled aria-disabled=\"<%= a %>\"><p disabled aria-disabled=\"true\"></p>");
}
