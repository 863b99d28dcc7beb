use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-style-elements",
    category: Category::Style,
    summary: "Keep CSS in files, not in `<style>`.",
    why: "There it is cached, and needs no exception in a Content Security Policy. The `<style>` of an inline SVG \
          applies to the whole page too.",
    bad: &["<style>h1 { color: teal }</style>"],
    good: &["<%= stylesheet_link_tag \"headings\" %>"],
    since: "0.11.0",
    enabled: false,
    skips_mail: true,
    checks: &[Check::RenderedElements(&["style"], check)],
    ..Rule::DEFAULTS
};

fn check(style: RenderedElement, cx: &mut Context) {
    cx.report(style.name_span(), "These styles are inline. Move them to a style sheet.");
}

#[test]
fn reports_the_helper_too() {
    RULE.test().reports(
        "
        <svg><style></style></svg><%= tag.style a %>
              ^^^^^
                                          ^^^^^
        ",
    );
}
