//! Generated templates keep their page, and settle in one run.

use herb_formatter::{IndentStyle, Layout, Options};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::{browser, format_with};

const GAPS: &[&str] = &["", "", "", " ", " ", "\n", "\n", "\n  ", "\n\t", " \n\n"];

#[rustfmt::skip]
const LEAVES: &[&str] = &[
    "tea", ".", "green tea with\n milk and some sugar", "<%= pot %>", "<%=cup-%>", "<% stir %>", "<%- pour -%>",
    "<%# note %>", "<%# two\nlines %>", "<%# herb:disable all %>", "<!-- aside -->", "<br>", "<img src='a' alt=b>",
    "<pre> a\n  b </pre>", "<code>x  y</code>", "\n<% wait # a while %>\n",
];

#[rustfmt::skip]
const ATTRIBUTES: &[&str] = &[
    "", "", "", " id='a'", " a b c d", " a<% if c0 %> b<% end %> c", " <% if c1 %>a<% else %>b<% end %>\nc",
    " class='a<% if c0 %>-b <% else %> <% end %>c  d'", " class=\"<% if c2 %>a<% end %>\n<%= b -%>\nc\"",
    " class='aaaaaaaaaaaaaaaaaaaa bbbbbbbbbbbbbbbbbbbb cccccccccccccccccccc ddddddddddddddd'",
];

fn template() -> impl Strategy<Value = String> {
    let node = select(LEAVES).prop_map(String::from).prop_recursive(4, 24, 3, |node| {
        let element = (select(&["div", "p", "b", "a", "x-tag"][..]), select(ATTRIBUTES), body(node.clone()));
        let control_flow = (0..4, 0..3, body(node.clone()), body(node));
        prop_oneof![
            element.prop_map(|(name, attributes, body)| format!("<{name}{attributes}>{body}</{name}>")),
            control_flow.prop_map(|(kind, flag, first, second)| match kind {
                0 => format!("<% if c{flag} %>{first}<% end %>"),
                1 => format!("<% if c{flag} %>{first}<% else %>{second}<% end %>"),
                2 => format!("<% case c{flag} %><% when true %>{first}<% else %>{second}<% end %>"),
                _ => format!("<% c{flag}.each do %>{first}<% end %>"),
            }),
        ]
    });
    body(node)
}

fn body(node: impl Strategy<Value = String>) -> impl Strategy<Value = String> {
    (select(GAPS), prop::collection::vec((node, select(GAPS)), 0..4))
        .prop_map(|(first, rest)| rest.into_iter().fold(first.to_owned(), |text, (node, gap)| text + &node + gap))
}

fn options() -> impl Strategy<Value = Options> {
    (select(&[20, 80][..]), any::<[bool; 3]>()).prop_map(|(max_line_length, [tabs, expanded, compact])| Options {
        max_line_length,
        indent_style: if tabs { IndentStyle::Tab } else { IndentStyle::Space },
        layout: if expanded { Layout::Expanded } else { Layout::Compact },
        compact_control_flow: compact,
        ..Options::default()
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn formatting_keeps_the_page_and_settles(source in template(), options in options()) {
        let formatted = format_with(&options, &source);

        for flags in 0..8 {
            prop_assert_eq!(browser::shown(&source, flags), browser::shown(&formatted, flags), "\n{}", formatted);
        }
    }
}
