//! What Prism reads: the template with everything but its Ruby blanked out, so that offsets are kept.
//!
//! Erubi ends most code with a semicolon, but that of a tag alone on its line with the newline alone. Such code runs on
//! into what follows if it can, as `when 2..` and `f key:` do. Where that is output, a stand-in takes its place.

use crate::erb_tags::{self, TagData};
use crate::{ErbKind, Span};

/// Like the `@output_buffer` that Action View has there.
const STAND_IN: &[u8] = b"@_;";

/// With `stand_ins` off, output is nothing, even between `case` and `when`.
pub(super) fn ruby_of(text: &str, tags: &[TagData], stand_ins: bool) -> String {
    let Some(last) = tags.iter().rfind(|tag| tag.has_ruby()) else { return String::new() };
    let mut ruby = vec![b' '; last.span.end() + STAND_IN.len()];
    for (index, tag) in tags.iter().enumerate().filter(|(_, tag)| tag.has_ruby()) {
        ruby[tag.code.range()].copy_from_slice(text[tag.code].as_bytes());
        // Here a trailing comment always ends with its tag, so that rules can name the mistake where it does not.
        let mut end = tag.code.end();
        let line = erb_tags::trimmed_line(text, tag);
        if line.is_some() || ruby[end - 1] != b'\n' {
            ruby[end] = b'\n';
            end += 1;
        }
        let ending: &[u8] = match sequel(text, tag, line, &tags[index + 1..]) {
            Sequel::Code => b"",
            Sequel::Output if stand_ins => STAND_IN,
            Sequel::Output | Sequel::Semicolon => b";",
        };
        ruby[end..end + ending.len()].copy_from_slice(ending);
    }
    String::from_utf8(ruby).expect("whole characters were copied")
}

/// Whether `span`, which is that of an instance variable, lies outside the tags' code.
pub(super) fn is_stand_in(span: Span, tags: &[TagData]) -> bool {
    span.start() >= tags[erb_tags::index_at(tags, span.start())].code.end()
}

/// What comes next in the compiled template, after a tag's code and its newline.
enum Sequel {
    Semicolon,
    Code,
    Output,
}

fn sequel(text: &str, tag: &TagData, line: Option<Span>, later: &[TagData]) -> Sequel {
    if tag.kind != ErbKind::Statement || line.is_none() && !text[tag.code].ends_with('\n') {
        return Sequel::Semicolon;
    }
    let mut end = line.unwrap_or(tag.span).end();
    for next in later {
        let line = erb_tags::trimmed_line(text, next);
        let footprint = line.unwrap_or(next.span);
        match next.kind {
            _ if footprint.start() > end => break,
            ErbKind::Statement => return Sequel::Code,
            ErbKind::Comment if line.is_some() || text[next.code].contains('\n') => end = footprint.end(),
            ErbKind::Comment | ErbKind::Graphql => return Sequel::Semicolon,
            ErbKind::Output | ErbKind::RawOutput | ErbKind::Escaped => break,
        }
    }
    Sequel::Output
}
