use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-prefer-image-tag-helper",
    category: Category::Style,
    summary: "Use `image_tag` for an image whose path comes from Ruby.",
    why: "It finds the asset, with its digest and host. A `src` that starts as a full URL or as `data:` is accepted.",
    bad: &["<img src=\"<%= post.cover_url %>\" alt=\"\">"],
    good: &["<%= image_tag post.cover_url, alt: \"\" %>"],
    since: "0.4.3",
    severity: Severity::Warning,
    for_action_view: true,
    checks: &[Check::Elements(&["img"], check)],
    ..Rule::DEFAULTS
};

fn check(image: Element, cx: &mut Context) {
    let Some(source) = image.attribute("src") else { return };
    let Some(value) = source.value_node().filter(|value| value.children().filter_map(Node::erb).any(ErbTag::is_output))
    else {
        return;
    };
    let written = cx.source()[value.inner()].trim_start();
    if !["data:", "http://", "https://", "//", "cid:"].iter().any(|scheme| written.starts_with(scheme)) {
        cx.report(source.node().span(), "This image's path comes from Ruby. Pass that path to `image_tag`, and the other attributes as its options.");
    }
}

#[test]
fn reports_dynamic_paths() {
    RULE.test()
        .reports(
            "
            <img src='/a/<%= b %>.png'>
                 ^^^^^^^^^^^^^^^^^^^^^
            ",
        )
        .accepts("<img src='a.png'><img src='data:image/png;base64,<%= b %>'>");
}
