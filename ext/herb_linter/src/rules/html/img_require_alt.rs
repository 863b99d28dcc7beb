use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-img-require-alt",
    category: Category::Accessibility,
    summary: "Give every image an `alt`.",
    why: "Without one, a screen reader falls back on the file name. An empty `alt=\"\"` says that the image only \
          decorates. An image that is hidden from screen readers, or named through ARIA, is accepted.",
    bad: &["<img src=\"fern.png\">", "<img src=\"fern.png\" alt>", "<%= image_tag \"fern.png\" %>"],
    good: &["<img src=\"fern.png\" alt=\"A fern\">", "<%= image_tag \"divider.png\", alt: \"\" %>"],
    fix: Some(Fixability {
        level: Unsafe,
        note: "A bare `alt` becomes `alt=\"\"`. That means the same, but a description may have been intended.",
    }),
    differences: &[
        Difference::Accepts(&["<img src=\"rule.png\" aria-hidden=\"true\">"], "A hidden image is not read out."),
        Difference::Reports(
            &["<%= tag.img \"fern.png\" %>"],
            "Content in a void element does not keep it from checking the file.",
        ),
    ],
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
        None if ["alt", "aria-label", "aria-labelledby"].iter().all(|name| image.lacks(name))
            && is_announced(image) =>
        {
            cx.report(
                image.name_span(),
                "This image has no `alt`. Describe it, or give it an empty one if it only decorates.",
            );
        }
        _ => {}
    }
}

fn is_announced(image: RenderedElement) -> bool {
    let is_hidden = |element: RenderedElement| {
        element.attribute("aria-hidden").is_some_and(|hidden| hidden.value() != Value::Static("false"))
    };
    let mut outwards = [image].into_iter().chain(image.ancestors().take(NEAR));
    !matches!(image.static_value("role"), Some("none" | "presentation")) && !outwards.any(is_hidden)
}

/// How far outwards a hiding element is looked for.
const NEAR: usize = 8;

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
        .accepts("<%= image_tag a, **options %><%= post.image_tag :small %><img :alt=\"name\"><img role=\"none\">")
        .accepts("<%= image_tag a, aria: { hidden: true } %><i aria-hidden=\"true\"><img></i>");
}
