use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "a11y-no-redundant-image-alt",
    category: Category::Accessibility,
    summary: "Do not call an image an image in its `alt`.",
    why: "A screen reader has already said so when it reads the text. The words are \"image\" and \"picture\".",
    bad: &["<img src=\"fern.png\" alt=\"Picture of a fern\">"],
    good: &["<img src=\"fern.png\" alt=\"A fern in a clay pot\">"],
    since: "0.10.2",
    enabled: false,
    severity: Severity::Warning,
    checks: &[Check::RenderedElements(&["img"], check)],
    ..Rule::DEFAULTS
};

fn check(image: RenderedElement, cx: &mut Context) {
    let Some(alt) = image.attribute("alt") else { return };
    let is_redundant = |word: &&str| word.eq_ignore_ascii_case("image") || word.eq_ignore_ascii_case("picture");
    if let Some(word) = alt.static_value().and_then(|text| text.split_whitespace().find(is_redundant)) {
        cx.report(alt.span(), format!("\"{word}\" repeats what a screen reader announces. Say only what is shown."));
    }
}

#[test]
fn reports_whole_words() {
    RULE.test()
        .reports(
            "
            <%= image_tag 'a.png', alt: 'Cover IMAGE' %>
                                   ^^^^^^^^^^^^^^^^^^
            ",
        )
        .accepts("<img alt=\"Imagery\"><img alt=\"Image <%= a %>\"><img alt>");
}
