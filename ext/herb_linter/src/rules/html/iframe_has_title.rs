use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-iframe-has-title",
    category: Category::Accessibility,
    summary: "Give an `<iframe>` a `title`.",
    why: "A screen reader announces the title, so that people can decide whether to enter the frame. One that \
          is hidden, by `aria-hidden=\"true\"` or by `display: none` in its `style`, is accepted.",
    bad: &["<iframe src=\"/map\"></iframe>"],
    good: &["<iframe src=\"/map\" title=\"Map of our shops\"></iframe>"],
    since: "0.6.0",
    severity: Severity::Warning,
    checks: &[Check::Elements(&["iframe"], check)],
    ..Rule::DEFAULTS
};

fn check(frame: Element, cx: &mut Context) {
    let is_blank = |title: Attribute| title.written_value().is_none_or(|text| text.trim().is_empty());
    let is_untitled = frame.unconditional_attribute("title").map_or_else(|| frame.lacks("title"), is_blank);
    let is_hidden = frame.static_value("aria-hidden") == Some("true")
        || frame.static_value("style").is_some_and(|style| style.replace(' ', "").contains("display:none"));
    if is_untitled && !is_hidden {
        cx.report(frame.open_tag().span(), "This frame has no title. Add a `title` that says what it shows.");
    }
}

#[test]
fn wants_some_text() {
    RULE.test()
        .reports(
            "
            <iframe title=\" \"></iframe>
            ^^^^^^^^^^^^^^^^^^
            ",
        )
        .accepts("<iframe title=\"<%= a %>\"></iframe><iframe aria-hidden=\"true\"></iframe>")
        .accepts("<iframe style=\"width: 0; display: none\"></iframe>");
}
