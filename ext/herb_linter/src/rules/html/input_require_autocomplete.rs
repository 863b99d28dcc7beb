use herb_semantic::html::vocabulary;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-input-require-autocomplete",
    summary: "Say how a text field may be filled in, with `autocomplete`.",
    why: "A token such as `email` lets browsers and password managers do the typing, and `off` says that they should \
          not. Disabled and read-only inputs are accepted.",
    bad: &["<input type=\"email\" name=\"email\">"],
    good: &["<input type=\"email\" name=\"email\" autocomplete=\"email\">", "<input type=\"checkbox\" name=\"terms\">"],
    since: "0.8.0",
    severity: Severity::Warning,
    checks: &[Check::Elements(&["input"], check)],
    ..Rule::DEFAULTS
};

fn check(input: Element, cx: &mut Context) {
    if !input.static_value("type").is_some_and(|kind| vocabulary::AUTOCOMPLETED_INPUT_TYPES.contains(&kind)) {
        return;
    }
    let is_empty = |attribute: Attribute| attribute.written_value().is_none_or(str::is_empty);
    let is_unsaid = input.unconditional_attribute("autocomplete").map_or_else(|| input.lacks("autocomplete"), is_empty);
    if is_unsaid && input.lacks("disabled") && input.lacks("readonly") {
        cx.report(
            input.open_tag().span(),
            "This field has no `autocomplete`. Name what it holds, or write `on` or `off`.",
        );
    }
}

#[test]
fn wants_a_value() {
    RULE.test()
        .reports(
            "
            <input type=\"tel\" autocomplete=\"\">
            ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
            ",
        )
        .accepts(
            "<input type=\"tel\" disabled><input type=\"tel\" readonly><input type=\"<%= a %>\"><input type=\"url\" autocomplete=\"<%= b %>\">",
        );
}
