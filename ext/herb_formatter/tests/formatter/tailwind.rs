//! Class lists in Tailwind's order.

use std::sync::Arc;

use herb_formatter::{ClassOrder, Options, Theme};

use crate::format_with;

#[track_caller]
fn assert_sorts(css: &str, list: &str, expected: &str) {
    let mut theme = Theme::default();
    theme.read(css);
    let options = Options { class_order: Some(Arc::new(ClassOrder::new(theme))), ..Options::default() };

    assert_eq!(format_with(&options, &format!("<hr class=\"{list}\">")), format!("<hr class=\"{expected}\">\n"));
}

#[test]
fn sorts_by_variant_then_property_then_name() {
    assert_sorts("", "md:p-1 hover:p-1 p-10 p-2 flex", "flex p-2 p-10 hover:p-1 md:p-1");
}

#[test]
fn puts_unknown_classes_first_and_drops_repeats_of_known_ones() {
    assert_sorts("", "p-2 tea ... flex cup p-2 tea", "tea cup tea flex p-2 ...");
}

#[test]
fn parts_no_word_from_the_erb_that_it_touches() {
    assert_sorts("", "<%= a %> p-2 col<%= n %> md:<%= b %>x flex", "flex p-2 <%= a %> col<%= n %> md:<%= b %>x");
    assert_sorts("", "p-2 tab<% if a %>-on m-1 block <% end %>", "p-2 tab<% if a %>-on m-1 block <% end %>");
}

#[test]
fn sorts_each_branch_by_itself() {
    assert_sorts(
        "",
        "<% if a %> p-2 m-1 <% else %> p-1 flex <% end %> m-1",
        "m-1 <% if a %> m-1 p-2 <% else %> flex p-1 <% end %>",
    );
}

#[test]
fn leaves_another_template_language_alone() {
    assert_sorts("", "p-2 {{ a ? 'flex' : 'm-1' }}", "p-2 {{ a ? 'flex' : 'm-1' }}");
}

#[test]
fn knows_what_the_style_sheet_adds() {
    let css = r#"
        @source "app/**/*.erb";
        @custom-variant night (&:where(.night *));
        @theme { /* a; b */ --color-tea: green; --shadow-cup: 0 0 red }
        @utility saucer { @apply m-1; @variant night { margin: 0; } }
    "#;
    let list = "night:flex shadow-cup text-tea p-2 saucer";

    assert_sorts(css, list, "saucer p-2 text-tea shadow-cup night:flex");
    assert!(Theme::default().read("@import 'a.css' layer(b);") == ["a.css"]);
}
