mod browser;
mod elsewhere;
mod faults;
mod files;
mod inline;
mod layout;
mod long_ruby;
mod moving_lines;
mod properties;
mod settings;
mod style_sheets;
mod tailwind;
mod whitespace;

use herb_formatter::{Options, format_bytes, is_formatted};
use herb_semantic::page::Destination;

/// Formats, and checks that a second run has nothing to do.
#[track_caller]
fn format_with(options: &Options, source: &str) -> String {
    format_in(&Destination::default(), options, source)
}

#[track_caller]
fn format_in(destination: &Destination, options: &Options, source: &str) -> String {
    let formatted =
        format_bytes(source.as_bytes(), destination, options).unwrap_or_else(|error| panic!("{error}:\n{source}"));
    let text = String::from_utf8(formatted).unwrap();
    assert_eq!(is_formatted(text.as_bytes(), destination, options), Ok(true), "a second run changes:\n{text}");
    text
}

/// Each line of `expected` is given apart, without its newline.
#[track_caller]
fn assert_lines_with(options: &Options, source: &str, expected: &[&str]) {
    assert_eq!(format_with(options, source), expected.join("\n") + "\n");
}

#[track_caller]
fn assert_lines(source: &str, expected: &[&str]) {
    assert_lines_with(&Options::default(), source, expected);
}

#[track_caller]
fn assert_unchanged(source: &str) {
    assert_eq!(format_with(&Options::default(), source), source);
}

fn narrow(max_line_length: usize) -> Options {
    Options { max_line_length, ..Options::default() }
}
