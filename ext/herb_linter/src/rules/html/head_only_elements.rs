use herb_semantic::html::vocabulary;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-head-only-elements",
    summary: "Keep metadata out of `<body>`.",
    why: "`<title>`, `<meta>`, `<base>`, `<link>` and `<style>` describe the whole page. In the body they come late, \
          or are overlooked. A `<meta itemprop>`, and the `<title>` and `<style>` of an SVG, are accepted.",
    bad: &["<body><title>Shop</title></body>"],
    good: &["<head><title>Shop</title></head>", "<body><svg><title>Cart</title></svg></body>"],
    since: "0.8.0",
    excludes: &["**/*.xml", "**/*.xml.erb"],
    checks: &[Check::Elements(vocabulary::HEAD_ONLY, check)],
    ..Rule::DEFAULTS
};

fn check(element: Element, cx: &mut Context) {
    let is_inside = |outer| element.node().enclosing_names().any(|name| name == outer);
    let has_a_use_there = || match element.name() {
        "meta" => !element.lacks("itemprop"),
        "style" | "title" => is_inside("svg"),
        _ => false,
    };
    if is_inside("body") && !is_inside("head") && !has_a_use_there() {
        cx.report(
            element.node().span(),
            format!("`<{}>` cannot stand in `<body>`. Move it to `<head>`.", element.name()),
        );
    }
}

#[test]
fn reports_metadata() {
    RULE.test()
        .reports(
            "
            <body><p><meta name=\"a\"><meta itemprop=\"b\"></p></body>
                     ^^^^^^^^^^^^^^^
            ",
        )
        .accepts("<style></style>");
}
