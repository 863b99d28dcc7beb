//! Inline elements, whose edges no space may cross.

use crate::{assert_lines, assert_lines_with, assert_unchanged, narrow};

#[test]
fn keeps_content_on_its_tag_where_a_space_would_show_inside() {
    assert_lines("<p><a a b c d>x</a>\ny</p>", &["<p>", "  <a a b c d>x</a> y", "</p>"]);
    assert_lines("<a a b c d>x</a>\n<b>y</b>", &["<a", "  a", "  b", "  c", "  d", ">x</a>", "", "<b>y</b>"]);
    assert_unchanged("<%= link_to root do %>Home<% end %>\n");
}

#[test]
fn joins_no_line_past_the_limit() {
    let lines = ["<p>", "  Tea:", "  <b", "    title=\"green\"", "  >sencha</b>.", "</p>"];
    assert_lines_with(&narrow(24), &lines.join("\n"), &lines);

    let lines = ["<p>", "  Tea:", "  <b>", "    <% if hot %>", "      ready now", "    <% end %>", "  </b>", "</p>"];
    assert_lines_with(&narrow(24), &lines.join("\n"), &lines);

    let lines = ["<img", "  srcset=\"a.png 1x,", "          b.png 2x\"", ">"];
    assert_lines_with(&narrow(24), &lines.join("\n"), &lines);
}

#[test]
fn leaves_an_icon_on_its_own_line() {
    assert_unchanged("<a href=\"/\">\n  <i class=\"home\"></i>\n  Home\n</a>\n");
    assert_lines("<p>\n<i class=\"home\"></i> Home\n</p>", &["<p>", "  <i class=\"home\"></i> Home", "</p>"]);
}

#[test]
fn puts_no_blank_line_between_buttons_that_touch() {
    assert_unchanged("<%= button_tag do %>\n  A\n<% end %>\n<%= button_tag do %>\n  B\n<% end %>\n");
}

#[test]
fn keeps_line_breaks_next_to_a_zero_width_space() {
    assert_lines("<p>a\n&#8203;b &#8203;c\nd</p>", &["<p>", "  a", "  &#8203;b &#8203;c d", "</p>"]);
}

#[test]
fn lays_out_a_tag_whose_name_is_computed() {
    assert_lines("<<%=n%>  title='a  b'>x</<%=n%> >", &["<<%= n %> title=\"a  b\">x</<%= n %>>"]);
    assert_unchanged("<x-<%= n %>-y>a</x-<%= n %>-y>\n");
}

#[test]
fn keeps_what_the_node_formatter_leaves() {
    assert_unchanged("<option value=\"<%= tea %>\" <% if a %> selected=\"selected\" <% end %>><%= tea %></option>\n");
    assert_unchanged("<hr <% if a %> b <% else %>  c<% end %>>\n");
    assert_unchanged("<hr class=\"a<% if b %> c <% end %>  <%= d %>\">\n");
    assert_unchanged("<p>\n  a <b>b</b>\n\n\n  <%= c %>\n</p>\n");
    assert_unchanged("<p>\n  a\n  <b class=\"\n    b c\n  \">d</b>\n</p>\n");
}
