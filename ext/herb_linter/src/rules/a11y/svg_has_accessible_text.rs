use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "a11y-svg-has-accessible-text",
    category: Category::Accessibility,
    summary: "Name an `<svg>`, or hide it from screen readers.",
    why: "Without a `<title>`, `aria-label` or `aria-labelledby` it is announced as a nameless graphic. Mark one that \
          only decorates with `aria-hidden=\"true\"`.",
    bad: &["<svg><path d=\"M0 0h8\" /></svg>"],
    good: &[
        "<svg><title>Remove</title><path d=\"M0 0h8\" /></svg>",
        "<svg aria-hidden=\"true\"><path d=\"M0 0h8\" /></svg>",
    ],
    since: "0.10.2",
    enabled: false,
    severity: Severity::Warning,
    needs_nesting: true,
    checks: &[Check::RenderedElements(&["svg"], check)],
    ..Rule::DEFAULTS
};

fn check(svg: RenderedElement, cx: &mut Context) {
    let is_shown = svg.lacks("aria-hidden") || svg.static_value("aria-hidden").is_some_and(|value| value != "true");
    if is_shown && svg.lacks("aria-label") && svg.lacks("aria-labelledby") && !svg.has_child("title") {
        cx.report(
            svg.name_span(),
            "This `<svg>` has no name. Add a `<title>` or `aria-label`, or `aria-hidden=\"true\"`.",
        );
    }
}

#[test]
fn wants_a_name_for_the_whole() {
    RULE.test()
        .reports(
            "
            <svg aria-hidden=\"false\"><g><title>Part</title></g></svg>
             ^^^
            ",
        )
        .accepts("<%= tag.svg do %><%= tag.title name %><% end %><svg aria-hidden=\"<%= a %>\"></svg>");
}
