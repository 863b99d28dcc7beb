//! Templates that formatters are known to damage.

use herb_formatter::Options;

use crate::{assert_unchanged, format_with};

#[track_caller]
fn assert_formats(source: &str, expected: &str) {
    assert_eq!(format_with(&Options::default(), source), expected);
}

/// The heredoc terminator must stay alone on its line.
#[test]
fn heredoc_as_argument() {
    assert_formats(
        "<p>\n<%= pick(<<~TXT)\n  Welcome\nTXT\n%>\n</p>\n",
        "<p>\n  <%= pick(<<~TXT)\n  Welcome\nTXT\n  %>\n</p>\n",
    );
}

/// The =begin and =end markers must stay at the start of their lines.
#[test]
fn begin_end_block_comment() {
    assert_formats(
        "<%\n=begin\n%>\n<p>Retired</p>\n<%\n=end\n%>\n<p>Current</p>\n",
        "<%\n=begin\n%>\n<p>Retired</p>\n<%\n=end\n%>\n\n<p>Current</p>\n",
    );
}

/// The closing delimiter must not join a Ruby comment line, which makes the compiled template a syntax error.
#[test]
fn output_ending_in_ruby_comment() {
    assert_formats("<%=\n  name # shown as is\n%>\n", "<%= name # shown as is\n%>\n");
}

/// Spaces inside a Ruby string literal must not be collapsed as if they were class separators.
#[test]
fn ruby_string_in_class_attribute() {
    assert_unchanged("<div class=\"box <%= kind.split('  ').first %>\">Hi</div>\n");
}

/// A conditional suffix must stay glued to the class name it extends.
#[test]
fn class_name_glued_to_if() {
    assert_unchanged("<div class=\"tab<% if flag %>-active<% end %>\">Hi</div>\n");
}

/// Single quotes around unescaped output must stay because the output may hold double quotes.
#[test]
fn single_quoted_raw_json() {
    assert_unchanged("<div data-opts='<%== json %>'></div>\n");
}

/// Markup inside a conditional in pre must keep the space between tag name and attribute.
#[test]
fn attribute_inside_if_inside_pre() {
    assert_unchanged("<pre><% if flag %><mark title=\"hit\">word</mark><% end %></pre>\n");
}

/// The space between the text and the output tag in the else branch must still render.
#[test]
fn space_in_inline_else() {
    assert_unchanged("<span><% if flag %>online<% else %>away since <%= num %><% end %></span>\n");
}

/// No whitespace may appear between the link text and the full stop.
#[test]
fn link_block_before_full_stop() {
    assert_formats(
        "<p>Read the <%= link_to \"/faq\" do %>guide<% end %>.</p>\n",
        "<p>\n  Read the <%= link_to \"/faq\" do %>guide<% end %>.\n</p>\n",
    );
}

/// A button is inline, so no whitespace may be added between it and the brackets.
#[test]
fn button_glued_to_text() {
    assert_formats("<p>(<button>Undo</button>)</p>\n", "<p>\n  (<button>Undo</button>)\n</p>\n");
}

/// Ideographic and no-break spaces are content even at the edge of an element.
#[test]
fn unicode_spaces_at_edges() {
    assert_unchanged("<h2>\u{3000}見出し</h2>\n<p>\u{A0}</p>\n");
}

/// The disable comment must stay on the line it silences, and a second run must change nothing.
#[test]
fn disable_comment_stays_put() {
    assert_unchanged(
        "<aside id=\"tip\">\n  <%= name %>\n</aside>\n\n<aside id=\"tip\"> <%# herb:disable html-no-duplicate-ids %>\n  <%= kind %>\n</aside>\n",
    );
}

/// Line breaks inside a javascript_tag block end comments and statements and must stay.
#[test]
fn javascript_tag_block_lines() {
    assert_formats(
        "<div>\n<%= javascript_tag do %>\n  // start up\n  let n = 1\n  boot(n)\n<% end %>\n</div>\n",
        "<div>\n  <%= javascript_tag do %>\n  // start up\n  let n = 1\n  boot(n)\n  <% end %>\n</div>\n",
    );
}

/// The content of a textarea must stay byte for byte, ERB included.
#[test]
fn textarea_with_loop() {
    assert_formats(
        "<div><textarea name=\"list\"><% items.each do |item| %><%= item %>\n<% end %></textarea></div>\n",
        "<div>\n  <textarea name=\"list\"><% items.each do |item| %><%= item %>\n<% end %></textarea>\n</div>\n",
    );
}

/// An output tag in attribute position on an inline element must not be dropped.
#[test]
fn erb_in_attribute_position_inline() {
    assert_unchanged("<p><b <%= attrs %>>Left</b> or right</p>\n");
}
