//! What a project or a template says about things that the formatter cannot see.

use std::sync::Arc;

use herb_formatter::Options;
use herb_semantic::page::{Conventions, Destination, Preserve, Surroundings, Whitespace};

use crate::{assert_lines, assert_lines_with, format_in};

fn format_by(conventions: Conventions, source: &str) -> String {
    format_in(&Destination::at("show.html.erb", &conventions), &Options::default(), source)
}

#[test]
fn strict_whitespace_takes_every_element_for_inline() {
    let strict = Conventions { whitespace: Whitespace::Strict, ..Conventions::default() };

    assert_eq!(format_by(strict, "<ul>\n<li>a</li><li>b</li>\n</ul>"), "<ul>\n  <li>a</li><li>b</li>\n</ul>\n");
}

#[test]
fn preserves_what_the_project_names() {
    let names = |name: &str| vec![name.to_owned()];
    let preserve = Preserve { classes: names("poem"), elements: names("x-poem"), helpers: names("poem") };
    let conventions = Conventions { preserved: Arc::new(preserve), ..Conventions::default() };

    for (opening, closing) in
        [("<p class=\"a poem\">", "</p>"), ("<x-poem>", "</x-poem>"), ("<%= poem do %>", "<% end %>")]
    {
        let source = format!("{opening} a  \n<B><%=b%></B>{closing}\n");
        assert_eq!(format_by(conventions.clone(), &source), source);
    }
}

#[test]
fn keeps_the_ends_of_a_partial_that_touches_text() {
    let surroundings = Surroundings { touches_before: true, touches_after: true, ..Surroundings::default() };
    let destination = Destination { surroundings, ..Destination::default() };

    assert_eq!(format_in(&destination, &Options::default(), " <b><%=a%></b>"), " <b><%= a %></b>");
    assert_eq!(format_in(&destination, &Options::default(), "<% if a %>b<% end %>"), "<% if a %>b<% end %>");
    assert_eq!(format_in(&destination, &Options::default(), "<p>a</p>"), "<p>a</p>\n");
}

#[test]
fn gives_each_attribute_a_line_from_the_number_that_is_set() {
    let at_most = |max_attributes_per_line| Options { max_attributes_per_line, ..Options::default() };

    assert_lines_with(&at_most(1), "<hr a b>", &["<hr", "  a", "  b", ">"]);
    assert_lines_with(&at_most(4), "<hr a b c d>", &["<hr a b c d>"]);
}

#[test]
fn leaves_a_region_that_comments_turn_off() {
    assert_lines(
        "<div><p> a </p>\n<%# herb:formatter off %>\n <p> <%=b%> </p>\n<%# herb:formatter on %>\n<p> c </p></div>",
        &[
            "<div>",
            "  <p>a</p>",
            "  <%# herb:formatter off %>",
            " <p> <%=b%> </p>",
            "<%# herb:formatter on %>",
            "  <p>c</p>",
            "</div>",
        ],
    );
}
