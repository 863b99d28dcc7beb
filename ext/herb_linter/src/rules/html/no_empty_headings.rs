use herb_semantic::html::vocabulary;

use herb_semantic::action_view::purity;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-empty-headings",
    category: Category::Accessibility,
    summary: "Give every heading some text.",
    why: "People who move through a page by its headings stop at an empty one and hear nothing. Text under \
          `aria-hidden=\"true\"` does not count. A heading that a script fills is accepted: one in a `<template>`, a Stimulus \
          target, or one with a binding such as `x-text`.",
    bad: &["<h2></h2>", "<h2><span aria-hidden=\"true\">★</span></h2>"],
    good: &["<h2>Reviews</h2>", "<h2><%= product.name %></h2>"],
    differences: &[Difference::Accepts(
        &["<h1><img src=\"logo.png\" alt=\"Shop\"></h1>"],
        "An image's `alt` is text, and so is what a `when` or `else` branch holds.",
    )],
    since: "0.4.0",
    severity: Severity::Warning,
    needs_nesting: true,
    checks: &[Check::Elements(vocabulary::HEADINGS, check), Check::Attributes(&["role"], check_role)],
    ..Rule::DEFAULTS
};

fn check(heading: Element, cx: &mut Context) {
    let node = heading.node();
    let has_lost_output =
        |node: Node| node.erb().is_some_and(|tag| tag.expression().is_some_and(purity::only_gives_a_value));
    let is_empty = node.kind() == Kind::Element && !is_named(heading) && !node.body().any(is_announced);
    let is_explained = || cx.has_run("erb-no-unused-expressions") && node.body().any(has_lost_output);
    if is_empty && !node.is_inside(Enclosure::Elsewhere) && !is_explained() {
        cx.report(node.span(), "This heading has no text that is announced. Add some, or remove the heading.");
    }
}

fn check_role(role: Attribute, cx: &mut Context) {
    let element = role.element();
    if role.static_value() == Some("heading") && role.is_decisive() && !vocabulary::HEADINGS.contains(&element.name()) {
        check(element, cx);
    }
}

/// Whether an element gets its text from an attribute, or from a script.
fn is_named(element: Element) -> bool {
    let gives_text = |name: &str| {
        matches!(
            name,
            "aria-label" | "aria-labelledby" | "data-bind" | "ng-bind" | "v-html" | "v-text" | "x-html" | "x-text"
        ) || name.starts_with("data-") && name.ends_with("target")
    };
    element.name().contains('-')
        || element.name() == "slot"
        || element.attributes().filter_map(Attribute::name).any(gives_text)
}

fn is_announced(node: Node) -> bool {
    let shows = |tag: ErbTag| tag.is_output() || tag.kind() == ErbKind::Escaped;
    match node.as_element() {
        Some(element) if element.static_value("aria-hidden") == Some("true") => false,
        Some(image) if image.name() == "img" => {
            image.attribute("alt").and_then(Attribute::written_value).is_some_and(|it| !it.is_empty())
        }
        Some(element) => is_named(element) || element.body().any(is_announced),
        None if node.kind().is_erb() => node.erb().is_some_and(shows) || node.children().any(is_announced),
        None => matches!(node.kind(), Kind::Text | Kind::Literal) && !node.is_blank(),
    }
}

#[test]
fn looks_for_text_at_any_depth() {
    RULE.test()
        .reports(
            "
            <h1> <!-- soon --><b></b><% a %></h1><p role=\"heading\"></p>
            ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
                                                 ^^^^^^^^^^^^^^^^^^^^^^
            ",
        )
        .accepts("<h1><% case a %><% when 1 %><b>One</b><% end %></h1><h1><img alt=\"Shop\"></h1>")
        .accepts("<template><h1></h1></template><h1><%% %></h1><h1 data-modal-target=\"title\"></h1>");
}
