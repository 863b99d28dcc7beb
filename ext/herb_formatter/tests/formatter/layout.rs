//! Where lines break and how they are indented.

use herb_formatter::{IndentStyle, Layout, Options, format_fragment};

use crate::{assert_lines, assert_lines_with, assert_unchanged, narrow};

#[test]
fn indents_elements_and_control_flow() {
    assert_lines(
        "<ul><%teas.each do |tea|%><li><%=tea%></li><%end%></ul>",
        &["<ul>", "  <% teas.each do |tea| %>", "    <li><%= tea %></li>", "  <% end %>", "</ul>"],
    );
    assert_lines(
        "<% case size %><% when 1 %>Cup<% else %>Pot<% end %>",
        &["<% case size %>", "<% when 1 %>", "  Cup", "<% else %>", "  Pot", "<% end %>"],
    );
    assert_lines(
        "<% begin %><p>Hot</p><% rescue %><p>Cold</p><% ensure %><hr><% end %>",
        &["<% begin %>", "  <p>Hot</p>", "<% rescue %>", "  <p>Cold</p>", "<% ensure %>", "  <hr>", "<% end %>"],
    );
}

#[test]
fn lays_out_tags_that_hold_several_keywords() {
    assert_lines(
        "<% case size when 1 %><% if hot %><p>Cup</p><% end; end %>",
        &["<% case size when 1 %>", "  <% if hot %>", "    <p>Cup</p>", "  <% end; end %>"],
    );
}

#[test]
fn indents_with_tabs_or_any_number_of_spaces() {
    let source = "<ul><li>Tea</li></ul>";
    let tabs = Options { indent_style: IndentStyle::Tab, ..Options::default() };

    assert_lines_with(&tabs, source, &["<ul>", "\t<li>Tea</li>", "</ul>"]);
    assert_lines_with(
        &Options { indent_width: 4, ..Options::default() },
        source,
        &["<ul>", "    <li>Tea</li>", "</ul>"],
    );
}

#[test]
fn keeps_a_break_after_an_open_tag() {
    assert_lines("<p>  Tea </p>", &["<p>Tea</p>"]);
    assert_lines("<p>\nTea</p>", &["<p>", "  Tea", "</p>"]);
}

#[test]
fn gives_content_its_own_line_in_the_expanded_layout() {
    let expanded = Options { layout: Layout::Expanded, ..Options::default() };
    let format = |source: &str| String::from_utf8(format_fragment(source.as_bytes(), &[], &expanded).unwrap()).unwrap();

    assert_eq!(format("<div><p>Hello</p></div>"), "<div>\n  <p>\n    Hello\n  </p>\n</div>");
    assert_eq!(format("<pre>  preserved  </pre>"), "<pre>  preserved  </pre>");
    assert_eq!(format("<%=@user.name%>"), "<%= @user.name %>");
}

#[test]
fn fills_lines_with_text() {
    assert_lines_with(
        &narrow(24),
        "<p>Warm the <b>clay pot</b>, then add <%= spoons %> of leaves.<br>Wait.</p>",
        &["<p>", "  Warm the", "  <b>clay pot</b>, then", "  add <%= spoons %> of", "  leaves.<br>", "  Wait.", "</p>"],
    );
}

#[test]
fn gives_each_attribute_a_line_when_there_are_many_or_long_ones() {
    assert_lines("<input a b c d/>", &["<input", "  a", "  b", "  c", "  d", "/>"]);
    assert_lines_with(
        &narrow(20),
        "<p id=\"tea\" <% if hot %>hidden<% end %>>Tea</p>",
        &["<p", "  id=\"tea\"", "  <% if hot %>", "    hidden", "  <% end %>", ">", "  Tea", "</p>"],
    );
}

#[test]
fn wraps_a_long_class_list() {
    let [a, b, c] = ["a", "b", "c"].map(|letter| letter.repeat(30));

    assert_lines(
        &format!("<hr class='{a}  {b} {c}'>"),
        &["<hr", "  class=\"", &format!("    {a} {b}"), &format!("    {c}"), "  \"", ">"],
    );
}

#[test]
fn uses_double_quotes_where_that_is_safe() {
    assert_lines("<hr a = 'x' b=y c=<%= z %> >", &["<hr a=\"x\" b=\"y\" c=<%= z %>>"]);
    assert_unchanged("<hr a='\"x\"' b='<%= raw y %>' c=<%== z %>>\n");
}

#[test]
fn sets_tall_nodes_and_comments_apart() {
    assert_lines(
        "<h1>Teas</h1><ul><li>Green</li></ul>\n\n\n\n<hr><!--more teas--><p>Soon</p>",
        &[
            "<h1>Teas</h1>",
            "",
            "<ul>",
            "  <li>Green</li>",
            "</ul>",
            "",
            "<hr>",
            "",
            "<!-- more teas -->",
            "<p>Soon</p>",
        ],
    );
}

#[test]
fn indents_comments_of_several_lines() {
    assert_lines(
        "<div><%# Steps:\n   boil\n     pour %></div>",
        &["<div>", "  <%#", "    Steps:", "    boil", "      pour", "  %>", "</div>"],
    );
    assert_lines("<div><!-- one\ntwo --></div>", &["<div>", "  <!--", "    one", "    two", "  -->", "</div>"]);
}

#[test]
fn keeps_comments_that_programs_read() {
    assert_unchanged("<!--[if mso]>\n<table>\n<![endif]-->\n<!--#include virtual=\"/a\" -->\n");
    assert_unchanged("<%#locals: (tea:) %>\n<%#= tea %>\n");
}

#[test]
fn indents_the_content_of_an_element_opened_under_a_condition() {
    assert_lines(
        "<% if wide %><div id=\"a\"><% else %><div><% end %><p>Tea</p></div>",
        &["<% if wide %>", "  <div id=\"a\">", "<% else %>", "  <div>", "<% end %>", "  <p>Tea</p>", "</div>"],
    );
}

#[test]
fn adds_no_close_tag_that_was_left_out() {
    assert_lines("<ul><li>Green<li>Black</ul>", &["<ul>", "  <li>Green", "  <li>Black", "</ul>"]);
}

#[test]
fn tidies_line_ends_and_tags_in_scripts() {
    assert_lines(
        "<script>  \n let a = <%=a%>\n\n\n\n\n go()</script>",
        &["<script>", " let a = <%= a %>", "", "", " go()</script>"],
    );
    assert_unchanged("<script>let a = `  \n\n\n\n\n`</script>\n");
}

#[test]
fn compacts_short_control_flow_on_request() {
    let compact = Options { compact_control_flow: true, ..Options::default() };
    let source = "<% if hot %>\n  <p>Careful</p>\n<% end %>\n";

    assert_lines_with(&compact, source, &["<% if hot %><p>Careful</p><% end %>"]);
    assert_lines_with(&Options { single_line_threshold_ratio: 0.4, ..compact.clone() }, source, &[source.trim_end()]);
    assert_lines_with(&compact, "<% teas.each do %>\n<%= it %>\n<% end %>", &["<% teas.each do %><%= it %> <% end %>"]);
    assert_lines_with(&compact, "<% if a %><hr><hr><% end %>", &["<% if a %>", "  <hr><hr>", "<% end %>"]);
}

#[test]
fn a_comment_stays_at_the_end_of_the_line_that_it_labels() {
    assert_lines(
        "<nav><p>a</p></nav><!-- menu -->\n<p>b</p> <!-- c --> <p>d</p>",
        &["<nav>", "  <p>a</p>", "</nav><!-- menu -->", "", "<p>b</p>", "", "<!-- c -->", "<p>d</p>"],
    );
    assert_unchanged("<% if a %>\n  b\n<% end %> <!-- if a -->\nc\n");
}

#[test]
fn an_icon_keeps_its_own_line() {
    for icon in ["lucide_icon 'cup'", "render IconComponent.new(:cup)", "image_tag 'a.png' if b", "tag.i class: 'a'"] {
        assert_unchanged(&format!("<button>\n  <%= {icon} %>\n  Brew\n</button>\n"));
    }
    assert_lines("<p>\n<%= count %>\ncups\n</p>", &["<p>", "  <%= count %> cups", "</p>"]);
}

#[test]
fn line_breaks_in_a_row_share_their_line() {
    assert_unchanged("<p>\n  a<br><br>\n  b\n  <br> <br>\n  <br>\n  c\n</p>\n");
}

#[test]
fn a_script_moves_as_a_whole() {
    assert_lines(
        "<div>\n<style>\n  a {\n\n    b: <%= c %>\n  }\n</style>\n</div>",
        &["<div>", "  <style>", "    a {", "", "      b: <%= c %>", "    }", "  </style>", "</div>"],
    );
    assert_lines(
        "<div>\n<script>\n  a(`b\nc`)\n</script>\n</div>",
        &["<div>", "  <script>", "  a(`b", "c`)", "  </script>", "</div>"],
    );
    assert_lines(
        "<p>\n<script>\n<% if a %>\n  b()\n<% end %>\n</script>\n<script>\n'<%= c -%>\nd'\n</script>\n</p>",
        &[
            "<p>\n  <script>\n  <% if a %>\n    b()\n  <% end %>\n  </script>\n",
            "  <script>\n'<%= c -%>\nd'\n  </script>\n</p>",
        ],
    );
    assert_unchanged("<div>\n  <script>\na()\n</script>\n</div>\n");
}

#[test]
fn a_trailing_comment_for_rubocop_stays_with_its_ruby() {
    assert_unchanged("<ul><li><%= a 'b' %></li></ul> <%# rubocop:disable Style %>\n");
}
