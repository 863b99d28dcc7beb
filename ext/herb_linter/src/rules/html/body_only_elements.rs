use herb_index::Enclosing;
use herb_semantic::html::vocabulary;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-body-only-elements",
    category: Category::Correctness,
    summary: "Keep content out of `<head>`.",
    why: "At the first element that does not belong there, a browser ends the head, and the `<meta>` and `<link>` \
          elements after it land in the body. What `<template>` and `<noscript>` hold, and what a block captures, is accepted.",
    bad: &["<head><h1>Shop</h1></head>"],
    good: &["<head><title>Shop</title></head>\n<body><h1>Shop</h1></body>"],
    since: "0.8.0",
    excludes: &["**/*.xml", "**/*.xml.erb"],
    needs_nesting: true,
    checks: &[Check::Elements(&["head"], check), Check::Template(check_partial)],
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

/// Only its outermost elements are reported.
fn check_partial(cx: &mut Context) {
    let question = |outer: &Enclosing| match outer.name.as_str() {
        "head" => Some(true),
        "body" | "noscript" => Some(false),
        _ => None,
    };
    if !cx.is_partial() || cx.callers(cx.tree.root()).find("head, unless in body", question).is_none() {
        return;
    }
    let is_outermost = |node: &Node| node.holders().all(|it| it.kind() != Kind::Element);
    let content = cx.tree.nodes().filter(|node| node.kind() == Kind::Element && is_content(node.name()));
    for node in content.filter(is_outermost) {
        if let Some(caller) = cx.callers(node).find("head, unless in body", question) {
            let message =
                format!("`<{}>` cannot stand in the `<head>` around {caller}. Move it to `<body>`.", node.name());
            cx.report(node.span(), message).about(node);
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

#[test]
fn looks_around_the_callers() {
    RULE.test()
        .path("app/views/layouts/_meta.html.erb")
        .file("app/views/layouts/application.html.erb", "<head><%= render 'layouts/meta' %></head>")
        .says("<title>A</title><div><hr></div>", "`<div>` cannot stand in the `<head>` around")
        .accepts("<noscript><img></noscript><% content_for :a do %><hr><% end %>");
}
