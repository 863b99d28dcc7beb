//! What to do when a template's Ruby does not parse as a whole.
//!
//! After one error, Prism's tree and its later errors say little. So each tag is parsed by itself, completed with
//! whatever it needs, and the keywords found that way are matched up. One mistake then gives one error.

use ruby_prism::{Diagnostic, ParseOptions, ParseResult};

use super::matching;
use super::outline::Outline;
use crate::control_flow::Keyword;
use crate::erb_tags::{self, TagData};
use crate::node_data::NONE;
use crate::{ErbKind, ErrorKind, Kind, ParseError, Refusal, Span};

/// An invalid tag is parsed dozens of times over, so the search ends after this many of them.
const MAX_INVALID_TAGS: usize = 100;

const SUFFIXES: &[&str] = &["", "end", "}", "when x\nend", "end)", "})", "end\nend"];

/// What could stand before code that continues or ends control flow.
fn prefixes(code: &str) -> &'static [&'static str] {
    let code = code.trim_start();
    match code.split(|it: char| !it.is_alphanumeric() && it != '_').next() {
        Some("elsif" | "else") => &["if x"],
        Some("when" | "in") => &["case x"],
        Some("rescue" | "ensure") => &["begin"],
        _ if code.starts_with('}') => &["x {", "x(x {"],
        _ => &["", "begin", "x(begin", "begin\nbegin", "x {", "if x"],
    }
}

pub(super) fn recover(
    text: &str,
    tags: &[TagData],
    whole: &ParseResult,
    options: &ParseOptions,
    errors: &mut Vec<ParseError>,
) -> Result<Vec<Keyword>, Refusal> {
    let mut keywords = Vec::new();
    let mut invalid_tags = 0;
    // The tags whose `(` is still open.
    let mut open_brackets = Vec::new();
    for (index, tag) in tags.iter().enumerate().filter(|(_, tag)| tag.has_ruby()) {
        match part_of(&text[tag.code], options)? {
            Some(part) => {
                open_brackets.truncate(open_brackets.len().saturating_sub(usize::from(part.closes_bracket)));
                open_brackets.extend(part.opens_bracket.then_some(tag));
                keywords.extend(part.keywords.into_iter().map(|(kind, span)| {
                    let span = Span::at(tag.code.start() + span.start(), span.len());
                    Keyword { kind, span, tag: index as u32, construct: NONE, ruby: NONE, then: None }
                }));
            }
            None => {
                invalid_tags += 1;
                errors.push(syntax_error(text, tag, options));
            }
        }
        if invalid_tags == MAX_INVALID_TAGS {
            break;
        }
    }

    let unmatched = matching::match_up(&mut keywords, tags, text);
    // A tag that could not be read may well be the missing partner.
    if invalid_tags == 0 && tags.iter().all(TagData::is_closed) {
        errors.extend(unmatched);
    }
    if errors.is_empty() {
        let unclosed = |tag: &TagData| ErrorKind::RubySyntax("a `(` in this tag is never closed".into()).at(tag.code);
        errors.extend(open_brackets.into_iter().map(unclosed));
    }
    if errors.is_empty() {
        errors.extend(whole.errors().next().map(|error| {
            let tag = &tags[erb_tags::index_at(tags, error.location().start() as usize)];
            ruby_error(&error, 0, tag, text)
        }));
    }
    Ok(keywords)
}

/// What the code of one tag leaves for other tags to complete.
struct Part {
    keywords: Vec<(Kind, Span)>,
    opens_bracket: bool,
    closes_bracket: bool,
}

/// None if nothing makes the code valid.
fn part_of(code: &str, options: &ParseOptions) -> Result<Option<Part>, Refusal> {
    for (prefix, suffix) in prefixes(code).iter().flat_map(|prefix| SUFFIXES.iter().map(move |suffix| (prefix, suffix)))
    {
        let completed = format!("{prefix}\n{code}\n;{suffix}");
        let result = ruby_prism::parse_with_options(completed.as_bytes(), options);
        if result.is_failure() {
            continue;
        }
        let own = Span::at(prefix.len() + 1, code.len());
        let parts = [Span::new(0, own.start()), own, Span::new(own.end(), completed.len())];
        let parts = parts.map(|span| TagData { kind: ErbKind::Statement, span, code: span, node: NONE });
        let mut found = Outline::of(&result, &parts)?.keywords;
        found.retain(|keyword| own.contains(keyword.span));
        found.sort_by_key(|keyword| keyword.span.start());
        let keywords = found.iter().map(|it| (it.kind, Span::at(it.span.start() - own.start(), it.span.len())));
        let (opens_bracket, closes_bracket) = (suffix.ends_with(')'), prefix.contains('('));
        return Ok(Some(Part { keywords: keywords.collect(), opens_bracket, closes_bracket }));
    }
    Ok(None)
}

fn syntax_error(text: &str, tag: &TagData, options: &ParseOptions) -> ParseError {
    let code = &text[tag.code];
    if let Some(error) = erb_tags::lost_closing(text, tag) {
        return error;
    }
    if tag.kind == ErbKind::Statement && code.trim_start_matches(' ').starts_with("= ") {
        return ErrorKind::DetachedEquals.at(Span::at(tag.code.end() - code.trim_start().len(), 1));
    }
    let prefix = prefixes(code)[0];
    let completed = format!("{prefix}\n{code}");
    let result = ruby_prism::parse_with_options(completed.as_bytes(), options);
    let shift = tag.code.start() as isize - prefix.len() as isize - 1;
    let first = result.errors().next().map(|error| ruby_error(&error, shift, tag, text));
    first.unwrap_or_else(|| ErrorKind::RubySyntax("the code in this tag is incomplete".into()).at(tag.code))
}

/// Prism's error, moved by `shift` and kept within the tag's code.
fn ruby_error(error: &Diagnostic, shift: isize, tag: &TagData, text: &str) -> ParseError {
    let place = |offset: u32| {
        text.floor_char_boundary((offset as usize).saturating_add_signed(shift).clamp(tag.code.start(), tag.code.end()))
    };
    let span = Span::new(place(error.location().start()), place(error.location().end()));
    // Prism speaks of a file, and of how it carries on.
    let message = String::from_utf8_lossy(error.message()).replace(", ignoring it", "");
    ErrorKind::RubySyntax(message.replace("end-of-input", "end of tag").replace("end of file", "end of tag")).at(span)
}
