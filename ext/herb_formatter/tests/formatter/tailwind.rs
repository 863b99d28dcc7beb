//! Class lists in Tailwind's order.

use std::sync::Arc;

use herb_formatter::{ClassOrder, Options};

use crate::format_with;

const VERSION_3: (&str, &str) = ("package.json", r#"{ "devDependencies": { "tailwindcss": "^3.4.0" } }"#);
const VERSION_4: (&str, &str) = ("app.css", "@import 'tailwindcss';");

fn order_of(files: &[(&str, &str)]) -> ClassOrder {
    ClassOrder::of_project(&|path| files.iter().find(|file| file.0 == path).map(|file| file.1.to_owned()))
}

fn format_by(order: ClassOrder, template: &str) -> String {
    format_with(&Options { class_order: Some(Arc::new(order)), max_line_length: 200, ..Options::default() }, template)
}

#[track_caller]
fn assert_sorts_in(files: &[(&str, &str)], list: &str, expected: &str) {
    assert_eq!(format_by(order_of(files), &format!("<hr class=\"{list}\">")), format!("<hr class=\"{expected}\">\n"));
}

#[track_caller]
fn assert_sorts(css: &str, list: &str, expected: &str) {
    assert_sorts_in(&[("app.css", &format!("@import 'tailwindcss'; {css}"))], list, expected);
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
}

#[test]
fn orders_breakpoints_by_width_and_arbitrary_properties_by_property() {
    let list = "3xl:p-1 max-sm:p-1 md:p-1 max-lg:p-1 p-1 [display:grid] m-1";
    assert_sorts(
        "@theme { --breakpoint-3xl: 120rem }",
        list,
        "m-1 [display:grid] p-1 max-lg:p-1 max-sm:p-1 md:p-1 3xl:p-1",
    );
}

#[test]
fn tells_the_version_by_what_the_project_has() {
    let (list, in_3, in_4) = ("mt-2 top-1 mb-5 right-1", "right-1 top-1 mb-5 mt-2", "top-1 right-1 mt-2 mb-5");
    assert_sorts_in(&[VERSION_3], list, in_3);
    assert_sorts_in(&[("app.css", "@tailwind base;")], list, in_3);
    assert_sorts_in(&[("Gemfile.lock", "GEM\n  specs:\n    tailwindcss-rails (2.7.9)\n")], list, in_3);
    assert_sorts_in(&[("Gemfile.lock", "GEM\n  specs:\n    tailwindcss-ruby (4.1.8)\n")], list, in_4);
    assert_sorts_in(&[VERSION_3, VERSION_4], list, in_4);
}

#[test]
fn reads_a_config_without_running_it() {
    let config = "const tea = { DEFAULT: '#0f0', 500: '#0a0' }
        export default { prefix: 'tw-', theme: { screens: { b: '9px', a: '10px' }, extend: { colors: { tea } } } } satisfies C";
    assert_sorts_in(
        &[VERSION_3, ("tailwind.config.ts", config)],
        "a:tw-flex b:tw-flex tw-text-tea tw-bg-tea-500 -tw-m-1 md:tw-flex flex",
        "md:tw-flex flex -tw-m-1 tw-bg-tea-500 tw-text-tea b:tw-flex a:tw-flex",
    );
}

#[test]
fn a_class_that_may_be_a_plugins_makes_no_list_unsorted() {
    let css = "@plugin 'daisyui';";
    assert_sorts(css, "flex btn p-2 tea:m-1", "flex btn p-2 tea:m-1");
    assert_sorts(css, "tea:m-1 p-2 btn flex", "btn flex p-2 tea:m-1");
}

#[test]
fn leaves_the_order_and_says_why_where_the_setup_cannot_be_read() {
    let config = |source| [VERSION_3, ("tailwind.config.js", source)];
    let too_deep = format!("module.exports = {}a", "!".repeat(200_000));
    let setups: [(&[_], &str); 6] = [
        (&[("package.json", r#"{ "tailwindcss": "2.2.0" }"#)], "not that of version 2"),
        (&[("tailwind.config.js", "module.exports = {}")], "tells Tailwind's version"),
        (&config("module.exports = {"), "tailwind.config.js has a syntax error"),
        (&config("module.exports = require('./other')"), "exports no plain object"),
        (&config(&too_deep), "too deeply nested"),
        (&config("module.exports = { prefix: process.env.PREFIX }"), "computes its prefix"),
    ];
    for (files, cause) in setups {
        assert!(order_of(files).warning().is_some_and(|warning| warning.contains(cause)), "{cause}");
        assert_sorts_in(files, "p-2 <%= a %> flex", "p-2 <%= a %> flex");
    }
}

#[test]
fn sorts_the_literal_class_of_action_views_helpers() {
    let sorted = |call: &str| {
        let mut order = order_of(&[VERSION_4]);
        order.sorts_in_helpers = true;
        format_by(order, &format!("<%= {} %>", call.replace("LIST", "'p-2 flex p-2'"))).contains("'flex p-2'")
    };
    for call in ["link_to a, b, class: LIST", "f.text_field :a, :class => LIST", "form_for a, html: { class: LIST }"] {
        assert!(sorted(call), "{call}");
    }
    for call in ["render 'a', class: LIST", "badge class: LIST", "tag.p title: LIST", "tag.p data: { class: LIST }"] {
        assert!(!sorted(call), "{call}");
    }
}
