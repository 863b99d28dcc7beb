//! Ruby over several lines moves as one.

use crate::{assert_lines, assert_unchanged};

#[test]
fn moves_every_line_as_far_as_the_first() {
    assert_lines("<p>\n<%= pour(\n  tea\n) %>\n</p>", &["<p>", "  <%= pour(", "    tea", "  ) %>", "</p>"]);
    assert_lines("      <%= pour tea,\n               milk %>", &["<%= pour tea,", "         milk %>"]);
    assert_lines("      <%= [a,\n  b,\n    c] %>", &["<%= [a,", "b,", "  c] %>"]);
}

#[test]
fn follows_the_tag_if_aligned_with_it_and_else_its_line() {
    assert_lines(
        "<div>\n<p><%= f(a,\n         b) %></p></div>",
        &["<div>", "  <p><%= f(a,", "           b) %></p>", "</div>"],
    );
    assert_lines("<div>\n<p><%= f(a,\n  b) %></p></div>", &["<div>", "  <p><%= f(a,", "    b) %></p>", "</div>"]);
}

#[test]
fn keeps_code_that_starts_below_its_opening() {
    assert_lines(
        "<p>\n<%\n  a = 1\n\n  b = 2\n%>\n</p>",
        &["<p>", "  <%", "    a = 1", "", "    b = 2", "  %>", "</p>"],
    );
    assert_lines("<%=\n  tea\n%>", &["<%= tea %>"]);
    assert_unchanged(&format!("<%=\n  {}\n%>\n", "t".repeat(76)));
}

#[test]
fn leaves_strings_and_heredocs_where_they_are() {
    assert_lines(
        "<p>\n<%= f(\"a\n b\n\", <<~C,\n  c\nC\n  d) %>\n</p>",
        &["<p>", "  <%= f(\"a", " b", "\", <<~C,", "  c", "C", "    d) %>", "</p>"],
    );
}

#[test]
fn keeps_a_tag_with_open_ended_code_off_a_line_of_its_own() {
    assert_unchanged("<% case cups %>\n<% when 2.. %>many\n<% end %>\n");
}
