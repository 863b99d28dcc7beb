//! What to do when a template's Ruby does not parse as a whole.
//!
//! After one error, Prism's tree and its later errors say little. So each tag is parsed by itself, completed with
//! whatever it needs, and the keywords found that way are matched up. One mistake then gives one error.

use ruby_prism::{Diagnostic, ParseOptions, ParseResult};

use super::outline::Outline;
use crate::node::NONE;
use crate::parser::blame::{Bracket, Indentation};
use crate::parser::control_flow::Keyword;
use crate::parser::erb_tags::{self, TagData};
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
    for (index, tag) in tags.iter().enumerate().filter(|(_, tag)| tag.has_ruby()) {
        match keywords_of(&text[tag.code], options)? {
            Some(found) => keywords.extend(found.into_iter().map(|(kind, span)| {
                let span = Span::at(tag.code.start() + span.start(), span.len());
                Keyword { kind, span, tag: index as u32, construct: NONE, ruby: NONE, then: None }
            })),
            None => {
                invalid_tags += 1;
                errors.push(syntax_error(text, tag, options));
            }
        }
        if invalid_tags == MAX_INVALID_TAGS {
            break;
        }
    }

    let unmatched = match_up(&mut keywords, tags, text);
    // A tag that could not be read may well be the missing partner.
    if invalid_tags == 0 && tags.iter().all(TagData::is_closed) {
        errors.extend(unmatched);
    }
    if errors.is_empty() {
        errors.extend(whole.errors().next().map(|error| {
            let tag = &tags[erb_tags::index_at(tags, error.location().start() as usize)];
            ruby_error(&error, 0, tag, text)
        }));
    }
    Ok(keywords)
}

/// The keywords of control flow that `code` leaves for other tags to complete. None if nothing makes it valid.
fn keywords_of(code: &str, options: &ParseOptions) -> Result<Option<Vec<(Kind, Span)>>, Refusal> {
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
        return Ok(Some(
            found.iter().map(|it| (it.kind, Span::at(it.span.start() - own.start(), it.span.len()))).collect(),
        ));
    }
    Ok(None)
}

/// Numbers the constructs, and removes and reports the keywords that are not part of a complete one.
fn match_up(keywords: &mut Vec<Keyword>, tags: &[TagData], text: &str) -> Vec<ParseError> {
    let count = |wanted: fn(Kind) -> bool| keywords.iter().filter(|keyword| wanted(keyword.kind)).count();
    let mut missing_ends = count(Kind::is_control_flow) as isize - count(|kind| kind == Kind::End) as isize;
    // The opening keyword of each unfinished construct, and the kind of its latest one.
    let mut open: Vec<(usize, Kind)> = Vec::new();
    let mut is_complete = vec![false; keywords.len()];
    let mut strays = Vec::new();

    for index in 0..keywords.len() {
        let kind = keywords[index].kind;
        let fits = |open: &[(usize, Kind)]| open.last().is_some_and(|&(_, latest)| may_follow(latest, kind));
        if kind.is_clause() && !fits(&open) {
            if missing_ends > 0 && open.split_last().is_some_and(|(_, outer)| fits(outer)) {
                // An `else` in an unfinished loop belongs to the `if` around it.
                missing_ends -= 1;
                open.pop();
            } else {
                strays.push(tags[keywords[index].tag as usize].span);
                // Where the `if` is what was lost, the rest of its construct is no further mistake.
                if missing_ends < 0 {
                    missing_ends += 1;
                    open.push((index, kind));
                }
                keywords[index].construct = index as u32;
                continue;
            }
        }
        if kind.is_control_flow() {
            open.push((index, kind));
        }
        let Some((opener, latest)) = open.last_mut() else { continue };
        if (*latest, kind) == (Kind::Case, Kind::In) {
            keywords[*opener].kind = Kind::CaseMatch;
        }
        keywords[index].construct = *opener as u32;
        *latest = kind;
        if kind == Kind::End {
            is_complete[*opener] = keywords[*opener].kind.is_control_flow();
            open.pop();
        }
    }

    let is_matched = |keyword: &Keyword| is_complete.get(keyword.construct as usize) == Some(&true);
    let ends_a_stray =
        |keyword: &Keyword| keyword.kind == Kind::End && keyword.construct != NONE && !is_matched(keyword);
    let brackets = keywords.iter().filter(|it| !it.kind.is_clause() && !ends_a_stray(it)).map(|keyword| Bracket {
        name: "",
        opens: keyword.kind != Kind::End,
        is_matched: is_matched(keyword),
        span: tags[keyword.tag as usize].span,
    });
    let unmatched = Indentation::of(text).blame(&brackets.collect::<Vec<_>>());
    keywords.retain(is_matched);

    let error = |it: Bracket| if it.opens { ErrorKind::MissingEnd } else { ErrorKind::StrayKeyword }.at(it.span);
    unmatched.into_iter().map(error).chain(strays.into_iter().map(|tag| ErrorKind::StrayKeyword.at(tag))).collect()
}

fn may_follow(latest: Kind, next: Kind) -> bool {
    use Kind::*;
    matches!(
        (latest, next),
        (_, End)
            | (If | Elsif, Elsif | Else)
            | (Unless | When | In | Rescue, Else)
            | (Case | When, When)
            | (Case | CaseMatch | In, In)
            | (Begin | Block | Rescue, Rescue | Ensure)
            | (Else, Ensure)
    )
}

fn syntax_error(text: &str, tag: &TagData, options: &ParseOptions) -> ParseError {
    let code = &text[tag.code];
    if let Some(error) = erb_tags::lost_closing(text, tag) {
        return error;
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
    ErrorKind::RubySyntax(String::from_utf8_lossy(error.message()).into_owned()).at(span)
}
