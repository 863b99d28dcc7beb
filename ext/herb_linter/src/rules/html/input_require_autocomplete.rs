use herb_semantic::html::vocabulary;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-input-require-autocomplete",
    category: Category::Accessibility,
    summary: "Say how a text field may be filled in, with `autocomplete`.",
    why: "A token such as `email` lets browsers and password managers do the typing, and `off` says that they should \
          not. Disabled and read-only inputs are accepted. From `version: 0.11.0` on, `text_field_tag` and its kin are \
          checked too.",
    bad: &["<input type=\"email\" name=\"email\">"],
    good: &["<input type=\"email\" name=\"email\" autocomplete=\"email\">", "<input type=\"checkbox\" name=\"terms\">"],
    differences: &[Difference::Accepts(&["<input type=\"text\" readonly>"], "Nothing can be filled in.")],
    since: "0.8.0",
    severity: Severity::Warning,
    checks: &[Check::Elements(&["input"], check), Check::Calls(FIELD_HELPERS, check_helper)],
    ..Rule::DEFAULTS
};

/// Each takes a name, a value and options.
const FIELD_HELPERS: &[&str] = &[
    "color_field_tag",
    "date_field_tag",
    "email_field_tag",
    "month_field_tag",
    "number_field_tag",
    "password_field_tag",
    "phone_field_tag",
    "search_field_tag",
    "telephone_field_tag",
    "text_field_tag",
    "time_field_tag",
    "url_field_tag",
    "week_field_tag",
];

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

fn check_helper(field: Call, cx: &mut Context) {
    let is_unsaid = || ["autocomplete", "disabled", "readonly"].iter().all(|option| field.lacks_keyword(option, 2));
    if cx.has_reached(HerbVersion::V0_11) && field.is_on_view() && is_unsaid() {
        let message = "This field has no `autocomplete:`. Name what it holds, or pass `\"on\"` or `\"off\"`.";
        cx.report(field.name_span(), message);
    }
}

#[test]
fn wants_the_option_of_a_helper() {
    RULE.test()
        .reports(
            "
            <%= text_field_tag :q, params[:q], size: 9 %>
                ^^^^^^^^^^^^^^
            ",
        )
        .accepts("<%= url_field_tag :a, b, options %><%= url_field_tag :a, b, **c %><%= url_field_tag(*a) %>")
        .accepts("<%= url_field_tag :a, b, :autocomplete => c %><%= url_field_tag :a, b, readonly: true %>");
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
