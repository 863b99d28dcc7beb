use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-style-attributes",
    category: Category::Style,
    summary: "Style an element through a class, not a `style` attribute.",
    why: "A Content Security Policy without `unsafe-inline` blocks the attribute, and no style sheet can overrule it.",
    bad: &["<p style=\"color: red\">Overdue</p>"],
    good: &["<p class=\"overdue\">Overdue</p>"],
    since: "0.11.0",
    enabled: false,
    skips_mail: true,
    checks: &[Check::RenderedAttributes(&["style"], check)],
    ..Rule::DEFAULTS
};

fn check(style: RenderedAttribute, cx: &mut Context) {
    cx.report(style.name_span(), "This style is inline. Move it to a style sheet, under a class.");
}

#[test]
fn reports_the_option_too() {
    RULE.test().reports(
        "
        <%= image_tag a, style: b %>
                         ^^^^^
        ",
    );
}
