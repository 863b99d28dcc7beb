//! Whitespace that a style makes visible.

use herb_formatter::Options;

use crate::{assert_unchanged, format_with};

fn keeps(before: &str, markup: &str) -> bool {
    format_with(&Options::default(), &format!("{before}\n{markup}\n")).contains(markup)
}

fn keeps_under(css: &str, markup: &str) -> bool {
    keeps(&format!("<style>{css}</style>"), markup)
}

#[test]
fn a_rule_that_sets_white_space_keeps_what_it_selects() {
    let selectors = [".a", "#b", "p.a", "nav .a:hover", ":is(.z, .a)", "[lang]", ".z, .outer > p", ".outer { & p"];
    let markup = "<div class=\"outer\"><p class=\"a\" id=\"b\" lang=\"en\">x  y</p></div>";
    let kept = |selector: &str, value: &str| {
        let css = format!("@media print {{ {selector} {{ white-space: {value} }} }}");
        format_with(&Options::default(), &format!("<style>{css}</style>{markup}")).contains("x  y")
    };
    for selector in selectors {
        assert!(kept(selector, "pre-line !important") && !kept(selector, "nowrap"), "{selector}");
    }
    for selector in [".z", "b.a", ".a.z", ".z p", ".a::after", ".a b", ":not(.a)"] {
        assert!(!kept(selector, "pre"), "{selector}");
    }
}

#[test]
fn follows_what_sass_and_tailwind_hand_on() {
    let sheets = [
        ".a { &-b { white-space: pre } }",
        ".a-b { @apply md:whitespace-pre-wrap; }",
        ".a-b { @include lines; } @mixin lines($c) { white-space: pre }",
        "%lines { white-space: pre } .a-b { @extend %lines; }",
        "@utility a-b { white-space: break-spaces }",
    ];
    for css in sheets {
        assert!(keeps_under(css, "<p class=\"a-b\">x  y</p>"), "{css}");
        assert!(keeps_under(css, "<%= tag.p class: %w[a-b c] do %>x  y<% end %>"), "{css}");
    }
}

#[test]
fn what_may_be_empty_gains_no_whitespace() {
    let body = "<% if hot %><p>Hot</p><% end %>";
    let is_glued = |before: &str, classes: &str| {
        let formatted = format_with(&Options::default(), &format!("{before}\n<div class=\"{classes}\">{body}</div>"));
        formatted.contains("\"><% if hot %>") && formatted.contains("<% end %></div>")
    };
    assert!(is_glued("", "md:empty:hidden") && is_glued("", "[&:not(:empty)]:p-2"));
    assert!(is_glued("<p class=\"peer-empty/a:flex\"></p>", "peer/a") && !is_glued("", "peer"));
    for selector in [".a:empty", ".a:not(:empty) + p", "main:has(.a:empty)"] {
        assert!(is_glued(&format!("<style>{selector} {{ margin: 0 }}</style>"), "a"), "{selector}");
    }
    assert!(!is_glued("<style>.a p:empty { margin: 0 }</style>", "a"));
    assert_unchanged("<div class=\"empty:hidden\"> </div>\n");
    for classes in ["*:empty:hidden", "has-[div:empty]:hidden", "[&>div:empty]:hidden"] {
        assert!(is_glued(&format!("<main class=\"{classes}\"></main>"), "a"), "{classes}");
    }
}

#[test]
fn neither_does_the_block_of_a_helper() {
    let is_glued = |before: &str, call: &str| {
        let block = format!("<%= {call} do %><% if hot %><p>Hot</p><% end %><% end %>");
        let formatted = format_with(&Options::default(), &format!("{before}\n{block}"));
        formatted.contains("do %><% if hot %>") && formatted.contains("<% end %><% end %>")
    };
    assert!(is_glued("", "tag.div class: 'empty:hidden'") && !is_glued("", "tag.div class: 'a'"));
    for selector in ["turbo-frame:empty", "#modal:empty"] {
        assert!(is_glued(&format!("<style>{selector} {{ margin: 0 }}</style>"), "turbo_frame_tag :modal"));
    }
}

#[test]
fn an_element_for_plain_text_keeps_it() {
    assert!(keeps("", "<div contenteditable=\"plaintext-only\">x  y</div>"));
}

#[test]
fn follows_a_class_or_a_style_through_variables() {
    let markup = "<p class=\"a <%= look %>\">x  y</p>";
    assert!(keeps("<% look = 'whitespace-pre' %>", markup) && !keeps("<% look = 'p-2' %>", markup));
    assert!(keeps("<% base = 'whitespace-pre'; look = [] %>\n<% look << base if a %>", markup));
    assert!(keeps("<%# locals: (look: 'whitespace-pre') %>", markup));
    assert!(keeps("<% style = 'white-space: pre' %>", "<%= tag.p(style:) do %>x  y<% end %>"));
    assert!(keeps("<% options = { class: 'whitespace-pre' } %>", "<%= content_tag :p, options do %>x  y<% end %>"));
}

#[test]
fn a_diagram_keeps_its_lines() {
    assert_unchanged("<div class=\"wide mermaid\">\n  pie\n  \"Tea\": 3\n</div>\n");
}
