use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-nested-links",
    category: Category::Correctness,
    summary: "Do not put a link inside a link.",
    why: "A browser ends the outer link where the inner one starts, so the page is not built as it is written.",
    bad: &["<a href=\"/post\">Post by <a href=\"/ada\">Ada</a></a>"],
    good: &["<a href=\"/post\">Post</a> by <a href=\"/ada\">Ada</a>"],
    differences: &[
        Difference::Accepts(&["<a name=\"top\" />"], "A self-closing link is not inside itself."),
        Difference::Accepts(
            &["<a href=\"/a\"><% content_for :side do %><a href=\"/b\">B</a><% end %></a>"],
            "Captured content, and that of a `<template>`, stands elsewhere.",
        ),
    ],
    since: "0.4.0",
    needs_nesting: true,
    checks: &[Check::RenderedElements(&["a"], check)],
    ..Rule::DEFAULTS
};

fn check(link: RenderedElement, cx: &mut Context) {
    // Before 0.11 both links had to be written in HTML.
    let is_link = |outer: Node| outer.kind() == Kind::Element && outer.name() == "a";
    let counts =
        || cx.has_reached(HerbVersion::V0_11) || link.as_html().is_some() && link.node().ancestors().any(is_link);
    if link.node().is_inside(Enclosure::Link) && counts() {
        cx.report(link.name_span(), "This link is inside another. Put the two side by side.");
    } else if let Some(caller) = cx.callers(link.node()).inside(&["a"]) {
        cx.report(link.name_span(), format!("This link is inside the one around {caller}. Put the two side by side."));
    }
}

#[test]
fn looks_at_any_depth() {
    RULE.test()
        .reports(
            "
            <a><b><% if c %><a></a><% end %></b></a>
                             ^
            ",
        )
        .cannot_fix("<%= link_to a do %><%= link_to 'B', b %><% end %>")
        .accepts("<a></a><a><template><a></a></template></a>");
}

#[test]
fn looks_around_the_callers() {
    RULE.test()
        .path("app/views/teas/_price.html.erb")
        .file("app/views/teas/_tea.html.erb", "<b><%= render 'price' %></b>")
        .file("app/views/teas/index.html.erb", "<h1>Teas</h1>\n<%= link_to teas_path do %><%= render @teas %><% end %>")
        .says("<a href='/buy'>Buy</a>", "the one around app/views/teas/index.html.erb:2")
        .says("<% if tea.in_stock? %><%= link_to 'Buy', tea %><% end %>", "index.html.erb:2")
        .accepts("<% if local_assigns[:linked] %><a></a><% end %><% content_for :menu do %><a></a><% end %>")
        .file("app/models/tea.rb", "class Tea; def to_partial_path = 'drinks/hot'; end")
        .accepts("<a href='/buy'>Buy</a>");
}
