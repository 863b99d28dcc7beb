//! Files as a whole: their bytes, their faults and their size.

use herb_formatter::{Error, Options, Skip, format_bytes, format_fragment, is_formatted};
use herb_semantic::page::{Conventions, Destination};
use herb_syntax::{MAX_DEPTH, Refusal, STACK_SIZE};

use crate::{assert_lines, format_with};

fn format(bytes: &[u8]) -> Result<Vec<u8>, Error> {
    format_bytes(bytes, &Destination::default(), &Options::default())
}

#[test]
fn keeps_the_encoding_the_mark_and_the_line_ends() {
    assert_eq!(
        format(b"\xEF\xBB\xBF<ul><li>a</li></ul>\r\n").unwrap(),
        b"\xEF\xBB\xBF<ul>\r\n  <li>a</li>\r\n</ul>\r\n"
    );
    assert_eq!(format(b"<p> th\xE9 </p>").unwrap(), b"<p>th\xE9</p>\n");
    assert_eq!(format(b"").unwrap(), b"");
}

#[test]
fn a_line_keeps_its_own_end_and_a_new_one_gets_the_usual() {
    assert_eq!(
        format(b"<ul><li>a</li></ul>\r\n<hr>\n<hr>\r\n  <hr>\n<hr>\r\n").unwrap().escape_ascii().to_string(),
        r"<ul>\r\n  <li>a</li>\r\n</ul>\r\n\r\n<hr>\n<hr>\r\n<hr>\n<hr>\r\n"
    );
}

#[test]
fn says_why_it_leaves_a_file_alone() {
    let error = format(b"<p>\n  <b>Tea\n</p>").unwrap_err();

    assert!(matches!(error, Error::Parse { position, .. } if (position.line, position.column) == (2, 2)));
    assert_eq!(format(b"\xFF\xFEa\0"), Err(Error::Refused(Refusal::WideEncoding)));
}

#[test]
fn tells_whether_a_file_is_formatted() {
    assert_eq!(is_formatted(b"<p>Tea</p>\r\n", &Destination::default(), &Options::default()), Ok(true));
    assert_eq!(is_formatted(b"<p>Tea</p>", &Destination::default(), &Options::default()), Ok(false));
}

#[test]
fn says_why_it_skips_a_template() {
    for (path, source, skip) in [
        ("a.html.erb", "<div><p>Tea</p></div><%# herb:formatter ignore %>", Skip::OptedOut),
        ("Rakefile", "<div><p>Tea</p></div>", Skip::NotMarkup),
        ("a.html.erb", "<div><%% if tea %><p>Tea</p><%% end %></div>", Skip::Generator),
        ("_a.html.erb", "// boil\nkettle.on = true", Skip::NotProse),
        ("_a.html.erb", "var cup = $('<div>Tea</div>');\nserve(cup)", Skip::NotProse),
        ("_a.html.erb", ".cup {\n  color: <%= color %>;\n}", Skip::NotProse),
        ("tea_mailer/a.html.erb", "Dear <%= name %>,\n\nYour tea\nis ready.", Skip::NotProse),
    ] {
        let destination = Destination::at(path, &Conventions::default());
        assert_eq!(format_bytes(source.as_bytes(), &destination, &Options::default()), Err(skip.into()), "{source}");
    }
}

#[test]
fn formats_a_page_that_only_shows_erb() {
    assert_lines("<div><%%=  name %><p>Tea</p></div>", &["<div>", "  <%%=  name %>", "", "  <p>Tea</p>", "</div>"]);
    assert_lines("<p> <code><%% end %></code></p>", &["<p><code><%% end %></code></p>"]);
}

#[test]
fn keeps_front_matter() {
    assert_lines(
        "---\ntitle:  Tea\nrank: 1\n---\n<p> Tea </p>",
        &["---", "title:  Tea", "rank: 1", "---", "<p>Tea</p>"],
    );
}

#[test]
fn keeps_the_ranges_that_it_is_given() {
    let (before, kept) = ("<div>\r\n<p> é </p>", "<p  id='a'>  b\r\n</p>");
    let source = format!("{before}{kept}</div>");
    let keep = before.len()..before.len() + kept.len();

    let formatted = format_fragment(source.as_bytes(), &[keep], &Options::default()).unwrap();

    assert_eq!(String::from_utf8(formatted).unwrap(), format!("<div>\r\n  <p>é</p>\r\n\r\n  {kept}\r\n</div>"));
}

#[test]
fn bounds_the_indentation_of_elements_opened_under_conditions() {
    let source = "<% if a %><div><% end %>".repeat(50) + &"<% if a %></div><% end %>".repeat(50);

    let formatted = format_with(&Options::default(), &source);

    assert_eq!(formatted.lines().map(|line| line.len() - line.trim_start().len()).max(), Some(18));
}

#[test]
fn formats_the_deepest_nesting() {
    let source = "<div><% if a %>".repeat(MAX_DEPTH) + &"<% end %></div>".repeat(MAX_DEPTH);

    let worker = std::thread::Builder::new().stack_size(STACK_SIZE);
    let formatted = worker.spawn(move || format_with(&Options::default(), &source)).unwrap().join().unwrap();

    assert_eq!(formatted.lines().count(), 4 * MAX_DEPTH);
}

#[test]
fn writes_no_file_that_it_would_refuse_to_read() {
    let options = Options { indent_width: 16, ..Options::default() };

    for lines in [7_000, 30_000] {
        let source = "<div>".repeat(100) + &"<p></p>".repeat(lines) + &"</div>".repeat(100);

        assert_eq!(format_bytes(source.as_bytes(), &Destination::default(), &options).err(), Some(Error::TooLarge));
    }
}

#[test]
fn writes_no_file_that_it_would_misread() {
    let nearly_binary = format!("a\0\0\0\0{}b", " ".repeat(100));

    for source in [b" \xFE\xFF", " \u{FEFF}a".as_bytes(), nearly_binary.as_bytes()] {
        assert_eq!(format(source), Err(Error::Misread));
    }
}
