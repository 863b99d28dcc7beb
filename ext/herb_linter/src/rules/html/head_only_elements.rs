use herb_index::Enclosing;
use herb_semantic::html::vocabulary;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-head-only-elements",
    category: Category::Style,
    summary: "Keep metadata out of `<body>`.",
    why: "`<title>`, `<meta>`, `<base>`, `<link>` and `<style>` describe the whole page. In the body they come late, \
          or are overlooked. Accepted is what HTML allows there: microdata, links such as `stylesheet` and \
          `preload`, and the `<title>` and `<style>` of an SVG. What a `<template>` holds or a block captures stands \
          elsewhere.",
    bad: &["<body><title>Shop</title></body>"],
    good: &["<head><title>Shop</title></head>", "<body><svg><title>Cart</title></svg></body>"],
    differences: &[Difference::Accepts(
        &["<body><link rel=\"stylesheet\" href=\"a.css\"></body>"],
        "HTML allows some links in the body.",
    )],
    since: "0.8.0",
    excludes: &["**/*.xml", "**/*.xml.erb"],
    skips_mail: true,
    needs_nesting: true,
    checks: &[Check::Elements(vocabulary::HEAD_ONLY, check)],
    ..Rule::DEFAULTS
};

fn check(element: Element, cx: &mut Context) {
    let (node, name) = (element.node(), element.name());
    if node.is_inside(Enclosure::Head) || has_a_use_in_body(element) {
        return;
    }
    let is_body = |outer: &Enclosing| match outer.name.as_str() {
        "body" => Some(true),
        "head" | "svg" => Some(false),
        _ => None,
    };
    if node.is_inside(Enclosure::Body) {
        cx.report(node.span(), format!("`<{name}>` cannot stand in `<body>`. Move it to `<head>`."));
    } else if let Some(caller) = cx.callers(node).find("body, unless in head", is_body) {
        let advice = "Pass it to `<head>` with `content_for`.";
        cx.report(node.span(), format!("`<{name}>` cannot stand in the `<body>` around {caller}. {advice}"));
    }
}

fn has_a_use_in_body(element: Element) -> bool {
    let is_data = || !element.lacks("itemprop") || !element.lacks("property") && element.name() == "link";
    let is_body_ok = |kind: &str| vocabulary::BODY_OK_LINKS.iter().any(|it| it.eq_ignore_ascii_case(kind));
    match (element.name(), element.static_value("rel")) {
        ("link", Some(kinds)) => is_data() || kinds.split_ascii_whitespace().all(is_body_ok),
        ("link", None) => is_data() || !element.lacks("rel"),
        ("meta", _) => is_data(),
        ("style" | "title", _) => element.node().is_inside(Enclosure::Svg),
        _ => false,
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
        .cannot_fix("<body><link rel=\"icon\"></body>")
        .accepts("<style></style><body><link rel=\"preload\"><template><style></style></template></body>")
        .accepts("<body><% provide :head do %><title>A</title><% end %></body>");
}

#[test]
fn a_page_stands_where_its_layout_yields() {
    RULE.test()
        .file("app/views/layouts/application.html.erb", "<head><%= yield :head %></head>\n<body><%= yield %></body>")
        .says("<title>A</title>", "the `<body>` around app/views/layouts/application.html.erb:2")
        .accepts("<% content_for :head do %><title>A</title><% end %>")
        .file("app/controllers/posts_controller.rb", "class PostsController < ApplicationController; layout false; end")
        .accepts("<title>A</title>");
}
