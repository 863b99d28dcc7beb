//! Finds the ERB tags as Erubi does, without regard for HTML.

use std::sync::LazyLock;

use memchr::memmem::Finder;

use crate::node_data::NONE;
use crate::{ErrorKind, ParseError, Span};

/// What an ERB tag does, by its opening.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErbKind {
    /// `<%` and `<%-`
    Statement,
    /// `<%=`
    Output,
    /// `<%==`, which does not escape.
    RawOutput,
    /// `<%#`
    Comment,
    /// `<%%` and `<%%=`, which output the tag itself.
    Escaped,
    /// `<%graphql`, from the graphql-client gem.
    Graphql,
}

impl ErbKind {
    pub fn is_ruby(self) -> bool {
        matches!(self, Self::Statement | Self::Output | Self::RawOutput)
    }

    pub fn is_output(self) -> bool {
        matches!(self, Self::Output | Self::RawOutput)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct TagData {
    pub(crate) kind: ErbKind,
    pub(crate) span: Span,
    pub(crate) code: Span,
    /// The node that holds the tag, once there is a tree.
    pub(crate) node: u32,
}

impl TagData {
    pub(crate) fn is_closed(&self) -> bool {
        self.code.end() < self.span.end()
    }

    pub(crate) fn trims_newline(&self) -> bool {
        self.kind.is_output() && self.span.end() - self.code.end() > "%>".len()
    }

    pub(crate) fn has_ruby(&self) -> bool {
        self.kind.is_ruby() && self.is_closed()
    }
}

static OPENING: LazyLock<Finder> = LazyLock::new(|| Finder::new("<%"));
pub(crate) static CLOSING: LazyLock<Finder> = LazyLock::new(|| Finder::new("%>"));

/// As in Erubi, a tag ends at the first `%>`, even one in a Ruby string.
pub(crate) fn scan(text: &str, errors: &mut Vec<ParseError>) -> Vec<TagData> {
    let bytes = text.as_bytes();
    let mut tags = Vec::with_capacity(text.len() / 64);
    let mut offset = 0;

    while let Some(found) = OPENING.find(&bytes[offset..]) {
        let start = offset + found;
        let (kind, opening) = read_opening(&bytes[start..]);
        let code_start = start + opening;
        let (code_end, end) = match CLOSING.find(&bytes[code_start..]) {
            Some(length) => {
                let last = bytes[code_start..code_start + length].last();
                let is_marked = matches!((last, kind), (Some(b'-' | b'='), _) | (Some(b'%'), ErbKind::Escaped));
                (code_start + length - usize::from(is_marked), code_start + length + 2)
            }
            // Erubi leaves this as text, and in a generator's template the author means it to.
            None if kind == ErbKind::Escaped => break,
            None => {
                errors.push(never_ends(Span::new(start, code_start), &text[code_start..]));
                (text.len(), text.len())
            }
        };
        tags.push(TagData { kind, span: Span::new(start, end), code: Span::new(code_start, code_end), node: NONE });
        offset = end;
    }
    tags
}

fn read_opening(tag: &[u8]) -> (ErbKind, usize) {
    match &tag[2..] {
        [b'=', b'=', ..] => (ErbKind::RawOutput, 4),
        [b'=', ..] => (ErbKind::Output, 3),
        [b'-', ..] => (ErbKind::Statement, 3),
        [b'#', ..] => (ErbKind::Comment, 3),
        [b'%', b'=', ..] => (ErbKind::Escaped, 4),
        [b'%', ..] => (ErbKind::Escaped, 3),
        [b'g', b'r', b'a', b'p', b'h', b'q', b'l', next, ..] if next.is_ascii_whitespace() => (ErbKind::Graphql, 9),
        _ => (ErbKind::Statement, 2),
    }
}

/// The index of the last tag that starts at or before `offset`.
pub(crate) fn index_at(tags: &[TagData], offset: usize) -> usize {
    tags.partition_point(|tag| tag.span.start() <= offset).saturating_sub(1)
}

/// The whole line of a tag that is alone on it, newline included. Erubi outputs none of that line.
pub(crate) fn trimmed_line(text: &str, tag: &TagData) -> Option<Span> {
    if !matches!(tag.kind, ErbKind::Statement | ErbKind::Comment) {
        return None;
    }
    let before = text[..tag.span.start()].trim_end_matches([' ', '\t']);
    let after = text[tag.span.end()..].trim_start_matches([' ', '\t']).strip_prefix('\n')?;
    (before.is_empty() || before.ends_with('\n')).then(|| Span::new(before.len(), text.len() - after.len()))
}

/// The tag with what Erubi drops along with it: its line, or the newline after an output tag's `-%>`.
pub(crate) fn footprint(text: &str, tag: &TagData) -> Span {
    if !tag.trims_newline() {
        return trimmed_line(text, tag).unwrap_or(tag.span);
    }
    let next_line = text[tag.span.end()..].trim_start_matches([' ', '\t']).strip_prefix('\n');
    next_line.map_or(tag.span, |next_line| Span::new(tag.span.start(), text.len() - next_line.len()))
}

/// The error of a tag that has swallowed the next one's opening, on the line where its own `%>` belongs.
pub(crate) fn lost_closing(text: &str, tag: &TagData) -> Option<ParseError> {
    let (own, _) = text[tag.code].split_once("<%")?;
    if !own.contains('\n') {
        return Some(ErrorKind::NestedErbTag.at(Span::at(tag.code.start() + own.len(), 2)));
    }
    Some(never_ends(Span::new(tag.span.start(), tag.code.start()), own))
}

/// On the tag's opening, unless a later line has what is left of a mistyped closing: `%` or `>` after a space.
fn never_ends(opening: Span, code: &str) -> ParseError {
    let remnant = code.match_indices(['%', '>']).map(|(at, _)| at).find(|&at| {
        let after = code[at + 1..].trim_start_matches(' ');
        code[..at].ends_with([' ', '\n']) && (after.is_empty() || after.starts_with(['\n', '<', '>', '"', '\'']))
    });
    let later = remnant.filter(|&at| code[..at].contains('\n'));
    ErrorKind::UnclosedErbTag.at(later.map_or(opening, |at| Span::at(opening.end() + at, 1)))
}
