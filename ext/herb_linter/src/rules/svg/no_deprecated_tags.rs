use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "svg-no-deprecated-tags",
    category: Category::Style,
    summary: "Use none of the elements that SVG 2 has removed.",
    why: "Browsers have dropped SVG fonts, `<tref>` and `<cursor>`, and draw nothing for them.",
    bad: &["<svg><text><tref href=\"#name\" /></text></svg>"],
    good: &["<svg><text>Ada</text></svg>"],
    since: "0.11.0",
    checks: &[Check::RenderedElements(REMOVED, check)],
    ..Rule::DEFAULTS
};

/// From "Changes from SVG 1.1" in SVG 2.
#[rustfmt::skip]
const REMOVED: &[&str] = &[
    "altglyph", "altglyphdef", "altglyphitem", "cursor", "font", "font-face", "font-face-format", "font-face-name",
    "font-face-src", "font-face-uri", "glyph", "glyphref", "hkern", "missing-glyph", "tref", "vkern",
];

fn check(element: RenderedElement, cx: &mut Context) {
    let node = element.node();
    if node.is_inside(Enclosure::Svg) || cx.callers(node).all("svg", |outer| (outer.name == "svg").then_some(true)) {
        let advice = match element.name() {
            "cursor" => "Set the cursor in CSS",
            "tref" => "Write the text itself",
            _ => "Use a web font, or paths",
        };
        let name = element.spelling().map_or(element.name(), |spelling| &cx.source()[spelling]);
        cx.report(element.name_span(), format!("SVG no longer has `<{name}>`. {advice}."));
    }
}

#[test]
fn reports_them_inside_svg() {
    RULE.test()
        .reports(
            "
            <svg><hKern /><%= tag.missing_glyph d: a %></svg><font></font>
                  ^^^^^
                                  ^^^^^^^^^^^^^
            ",
        )
        .path("app/views/posts/_letter.html.erb")
        .file("app/views/posts/show.html.erb", "<svg><%= render 'letter' %></svg>")
        .cannot_fix("<glyph></glyph>");
}
