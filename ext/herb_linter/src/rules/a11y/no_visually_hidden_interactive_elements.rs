use herb_semantic::html::vocabulary;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "a11y-no-visually-hidden-interactive-elements",
    category: Category::Accessibility,
    summary: "Do not hide a control with `sr-only` unless the focus shows it.",
    why: "People who use a keyboard and can see then tab to something invisible. Accepted are inputs, which a label \
          stands in for, and controls that are disabled or out of the tab order.",
    bad: &["<button class=\"sr-only\">Search</button>"],
    good: &["<a href=\"#content\" class=\"sr-only focus:not-sr-only\">Skip to the content</a>"],
    since: "0.11.0",
    enabled: false,
    severity: Severity::Warning,
    needs_nesting: true,
    checks: &[Check::RenderedElements(ANY, check)],
    ..Rule::DEFAULTS
};

/// How far outwards a hiding element is looked for.
const REACH: usize = 64;

fn check(control: RenderedElement, cx: &mut Context) {
    if !is_in_tab_order(control) {
        return;
    }
    let has_hiding_class = |it: RenderedElement, variant| it.static_value("class").is_some_and(|it| hides(it, variant));
    let is_hidden = has_hiding_class(control, "focus")
        || control.ancestors().take(REACH).any(|outer| has_hiding_class(outer, "focus-within"))
        || cx
            .callers(control.node())
            .find("hidden", |outer| hides(&outer.class, "focus-within").then_some(true))
            .is_some();
    if is_hidden {
        let advice = "Add `focus:not-sr-only` to it, or `focus-within:not-sr-only` to what hides it";
        cx.report(
            control.name_span(),
            format!("`sr-only` keeps this control hidden while it has the focus. {advice}."),
        );
    }
}

fn is_in_tab_order(control: RenderedElement) -> bool {
    let is_reached = match (control.name(), control.attribute("tabindex")) {
        ("input", _) => false,
        (_, Some(index)) => index.static_value().is_some_and(|index| !index.trim().starts_with('-')),
        ("a", None) => control.attribute("href").is_some(),
        (name, None) => vocabulary::FOCUSABLE.contains(&name),
    };
    is_reached && control.lacks("disabled")
}

/// Whether the classes hide an element, and no class with the `variant` shows it again.
fn hides(classes: &str, variant: &str) -> bool {
    let shows = |class: &str| class.strip_suffix("not-sr-only").is_some_and(|it| it.is_empty() || it.contains(variant));
    classes.split_ascii_whitespace().any(|class| class == "sr-only") && !classes.split_ascii_whitespace().any(shows)
}

#[test]
fn wants_the_focus_to_show_it() {
    RULE.test()
        .reports(
            "
            <nav class='sr-only focus:not-sr-only'><%= link_to 'A', a %></nav><p class='sr-only' tabindex='0'></p>
                                                       ^^^^^^^
                                                                               ^
            ",
        )
        .accepts("<nav class='sr-only lg:focus-within:not-sr-only'><a href='/'>A</a></nav><input class='sr-only'>")
        .accepts("<button class='sr-only' disabled></button><button class='sr-only <%= a %>'></button>");
}
