//! The steps in which a long line of Ruby is broken.

use herb_formatter::{IndentStyle, Options};

use crate::{assert_lines_with, assert_unchanged, format_with, narrow};

#[track_caller]
fn assert_wraps(limit: usize, source: &str, expected: &[&str]) {
    assert_lines_with(&Options { wrap_ruby: true, ..narrow(limit) }, source, expected);
}

const HASH: &str = "<% brew = { tea: :green, heat: { min: 70, max: 80 } } %>";

#[test]
fn is_off_by_default() {
    assert_unchanged(&format!("<%= brew({}) %>\n", ["leaves"; 20].join(", ")));
}

#[test]
fn moves_the_content_to_the_next_line() {
    assert_wraps(50, HASH, &["<% brew = {", "  tea: :green, heat: { min: 70, max: 80 } } %>"]);
}

#[test]
fn then_gives_the_closing_delimiter_a_line() {
    assert_wraps(44, HASH, &["<% brew = {", "  tea: :green, heat: { min: 70, max: 80 },", "} %>"]);
}

#[test]
fn then_gives_each_element_a_line() {
    assert_wraps(32, HASH, &["<% brew = {", "  tea: :green,", "  heat: { min: 70, max: 80 },", "} %>"]);
}

#[test]
fn then_breaks_nested_lists() {
    assert_wraps(24, HASH, &["<% brew = {", "  tea: :green,", "  heat: {", "    min: 70, max: 80 },", "} %>"]);
}

#[test]
fn groups_the_arguments_of_a_call_and_adds_no_comma() {
    let call = "<%= brew(pot, leaves, heat: 80, time: 3, &done) %>";

    assert_wraps(40, call, &["<%= brew(", "  pot, leaves,", "  heat: 80, time: 3, &done) %>"]);
    assert_wraps(16, call, &["<%= brew(", "  pot,", "  leaves,", "  heat: 80,", "  time: 3,", "  &done", ") %>"]);
}

#[test]
fn keeps_the_first_argument_beside_a_call_without_parentheses() {
    let block = "<%= link_to tea, shop, id: 1, rel: :next do %>\nBuy\n<% end %>";

    assert_wraps(30, block, &["<%= link_to tea, shop,", "  id: 1, rel: :next do %>", "  Buy", "<% end %>"]);
    assert_wraps(20, block, &["<%= link_to tea,", "  shop,", "  id: 1,", "  rel: :next do %>", "  Buy", "<% end %>"]);
}

#[test]
fn breaks_a_long_line_of_a_list_that_has_several() {
    let call = "<%= brew pot,\n    heat: 80, time: 3, milk: false,\n    sugar: 0 %>";

    assert_wraps(30, call, &["<%= brew pot,", "    heat: 80,", "    time: 3,", "    milk: false,", "    sugar: 0 %>"]);
}

#[test]
fn indents_from_the_tag() {
    let tabs = Options { wrap_ruby: true, indent_style: IndentStyle::Tab, ..narrow(20) };

    assert_lines_with(
        &tabs,
        "<p><%= brew(green, black) %></p>",
        &["<p>", "\t<%= brew(", "\t\tgreen, black) %>", "</p>"],
    );
}

#[test]
fn leaves_alone_what_a_line_break_would_change() {
    for code in ["\"#{brew(green, black)} tea\"", "%w[green black white]", "brew(<<~A, green, black)\n  tea\nA\n"] {
        let source = format!("<%= {code} %>");
        assert_wraps(16, &source, &[&source]);
    }
}

#[test]
fn keeps_a_comment_last() {
    assert_wraps(20, "<% brew(green, black) # both\n%>", &["<% brew(", "  green, black", ") # both", "%>"]);
}

#[test]
fn breaks_neither_one_short_argument_nor_a_line_that_silences_a_cop() {
    let options = Options { wrap_ruby: true, ..narrow(40) };
    for source in [
        "<%= shelf.teas.map(&:name).join(\", \").upcase %>\n",
        "<% brew(tea, water, minutes) # rubocop:disable Style\n%>\n",
    ] {
        assert_eq!(format_with(&options, source), source);
    }
}
