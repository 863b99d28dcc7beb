use herb_semantic::html::vocabulary;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-body-only-elements",
    summary: "Keep content out of `<head>`.",
    why: "At the first element that does not belong there, a browser ends the head, and the `<meta>` and `<link>` \
          elements after it land in the body. What `<template>` and `<noscript>` hold, and what a block captures, is accepted.",
    bad: &["<head><h1>Shop</h1></head>"],
    good: &["<head><title>Shop</title></head>\n<body><h1>Shop</h1></body>"],
    since: "0.8.0",
    excludes: &["**/*.xml", "**/*.xml.erb"],
    checks: &[Check::Elements(&["head"], check)],
    ..Rule::DEFAULTS
};

fn check(head: Element, cx: &mut Context) {
    if head.node().is_inside(Enclosure::Head) || head.node().is_inside(Enclosure::Body) {
        return;
    }
    let open_tags = head.node().descendants().filter(|node| node.kind() == Kind::OpenTag);
    for element in open_tags.filter_map(Node::as_element).filter(|element| is_content(element.name())) {
        let node = element.node();
        let is_fallback = node.parent().is_some_and(|parent| parent.name() == "noscript");
        if node.is_inside(Enclosure::Head) && !node.is_inside(Enclosure::Body) && !is_fallback {
            cx.report(
                element.node().span(),
                format!("`<{}>` cannot stand in `<head>`. Move it to `<body>`.", element.name()),
            )
            .about(element.node());
        }
    }
}

fn is_content(name: &str) -> bool {
    !vocabulary::HEAD_ONLY.contains(&name)
        && !matches!(name, "" | "body" | "head" | "html" | "noscript" | "script" | "template")
}

#[test]
fn reports_content() {
    RULE.test()
        .reports(
            "
            <head><script></script><% if a %><hr><% end %></head>
                                             ^^^^
            ",
        )
        .accepts(
            "<hr><head><template><hr></template><% content_for :a do %><hr><% end %><noscript><img></noscript></head>",
        );
}
