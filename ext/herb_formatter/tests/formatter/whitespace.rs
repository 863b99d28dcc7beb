//! A space that a browser would show is never added or removed.

use crate::{assert_lines, assert_lines_with, assert_unchanged, narrow};

#[test]
fn breaks_inside_a_tag_that_touches_text() {
    assert_lines("(<button a b c d>Go</button>)", &["(<button", "  a", "  b", "  c", "  d>", "  Go", "</button>)"]);
    assert_lines_with(&narrow(10), "a<x-icon>bbbbbbbb</x-icon>c", &["a<x-icon>bbbbbbbb</x-icon>c"]);
}

#[test]
fn drops_the_padding_of_an_inline_element_only_where_it_does_not_show() {
    assert_lines("a <b>\n<%= x %>\n</b> c", &["a", "<b>", "  <%= x %>", "</b>", "c"]);
    assert_lines("<p>a <b>\n<%= x %>\n</b></p>", &["<p>a <b><%= x %></b></p>"]);
    assert_lines("a<b>\n<%= x %>\n</b>c", &["a<b>", "  <%= x %>", "</b>c"]);
    assert_lines("<b><%= x %> </b><i> <%= y %></i>", &["<b><%= x %> </b><i><%= y %></i>"]);
}

#[test]
fn keeps_the_rounds_of_a_loop_together() {
    assert_unchanged("<% letters.each do %><%= it %><% end %>\n");
}

#[test]
fn follows_what_erubi_trims() {
    assert_lines("<p>\n<%= dollars -%>\n<%= cents %>\n</p>", &["<p>", "  <%= dollars -%><%= cents %>", "</p>"]);
    assert_lines("<%= first -%>\n  <%= last %>", &["<%= first -%>", "", "<%= last %>"]);
}

#[test]
fn puts_no_output_between_case_and_when() {
    assert_lines("a<% case b %><% when 1 %>c\n<% end %>", &["a<% case b %><% when 1 %>c", "<% end %>"]);
}

#[test]
fn counts_no_space_that_is_commented_out() {
    assert_unchanged("a<%\n=begin\n%> <p>b</p> <%\n=end\n%><% c %>d\n");
}

#[test]
fn keeps_a_tag_name_and_its_erb_together() {
    assert_unchanged("<h<%= level %>>Tea</h<%= level %>>\n");
}

#[test]
fn keeps_preformatted_content() {
    assert_unchanged("<div class=\"whitespace-pre\">  a \n\n\n\n b</div>\n");
    assert_unchanged("<p><code>a   b</code></p>\n");
    assert_unchanged("<%= tag.pre do %>\n     a\n<% end %>\n");
    assert_unchanged("<% if a %>\n  <pre><% else %><pre id=\"b\"><% end %>a   b</pre>\n");
}

#[test]
fn keeps_a_line_that_a_directive_silences() {
    assert_lines(
        "<div><a a b c d>x</a> <%# herb:disable all %>\ny</div>",
        &["<div><a a b c d>x</a> <%# herb:disable all %>", "  y", "</div>"],
    );
    assert_lines("<%# herb:disable all %><a\n>x</a>", &["<%# herb:disable all %><a", ">x</a>"]);
    assert_unchanged("<%# herb:disable-next-line all %>\n<div><p a b c d>x</p></div>\n");
}
