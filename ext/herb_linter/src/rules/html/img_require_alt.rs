use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-img-require-alt",
    summary: "Give every image an `alt`.",
    why: "Without one, a screen reader falls back on the file name. An empty `alt=\"\"` says that the image only \
          decorates.",
    bad: &["<img src=\"fern.png\">", "<img src=\"fern.png\" alt>", "<%= image_tag \"fern.png\" %>"],
    good: &["<img src=\"fern.png\" alt=\"A fern\">", "<%= image_tag \"divider.png\", alt: \"\" %>"],
    fix: Some(Fixability {
        level: Unsafe,
        note: "A bare `alt` becomes `alt=\"\"`. That means the same, but a description may have been intended.",
    }),
    since: "0.4.0",
    severity: Severity::Warning,
    checks: &[Check::RenderedElements(&["img"], check)],
    ..Rule::DEFAULTS
};

fn check(image: RenderedElement, cx: &mut Context) {
    match image.attribute("alt") {
        Some(alt) if alt.value() == Value::Bare => {
            cx.report(
                alt.span(),
                "This `alt` has no value. Describe the image, or write `alt=\"\"` if it only decorates.",
            )
            .fix(|| Fix::new(Unsafe, "Mark the image as decoration").insert(alt.span().end(), "=\"\""));
        }
        None if image.lacks("alt") => {
            cx.report(
                image.name_span(),
                "This image has no `alt`. Describe it, or give it an empty one if it only decorates.",
            );
        }
        _ => {}
    }
}

#[test]
fn wants_a_value() {
    RULE.test()
        .reports(
            "
            <img> <img alt> <%= tag.img src: a %>
             ^^^
                       ^^^
                                    ^^^
            ",
        )
        .fixes(Unsafe, "<img alt src=a>", "<img alt=\"\" src=a>")
        .cannot_fix("<img>")
        .accepts("<%= image_tag a, **options %>");
}
