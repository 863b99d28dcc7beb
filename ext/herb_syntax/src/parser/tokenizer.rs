//! Reads the HTML between ERB tags, as the HTML standard's tokenizer does.
//!
//! The result is a pre-order list like the final tree's, in which tags, attributes and comments have their children but
//! elements and control flow do not exist yet.

use crate::control_flow::ControlFlow;
use crate::erb_tags::{CLOSING, TagData};
use crate::node_data::{NONE, NodeData};
use crate::ruby::Program;
use crate::source::Source;
use crate::{ErbKind, ErrorKind, Kind, ParseError, Span};

pub(super) fn tokenize(
    source: &Source,
    tags: &[TagData],
    program: &Program,
    flow: &ControlFlow,
    errors: &mut Vec<ParseError>,
) -> Vec<NodeData> {
    let bytes = source.text.as_bytes();
    let mut tokenizer = Tokenizer {
        source,
        bytes,
        tags,
        program,
        flow,
        errors,
        tokens: Vec::with_capacity(bytes.len() / 8 + 8),
        parent: NONE,
        offset: 0,
        next_tag: 0,
        limit: tags.first().map_or(bytes.len(), |tag| tag.span.start()),
        foreign_depth: 0,
        errors_before_tag: None,
        reports_stray_closing: CLOSING
            .find_iter(bytes)
            .nth(tags.iter().filter(|tag| tag.is_closed()).count())
            .is_some()
            && tags.iter().all(|tag| tag.kind != ErbKind::Escaped),
    };
    tokenizer.document();
    tokenizer.tokens
}

pub(super) struct Tokenizer<'a> {
    pub(super) source: &'a Source<'a>,
    pub(super) bytes: &'a [u8],
    pub(super) tags: &'a [TagData],
    pub(super) program: &'a Program,
    pub(super) flow: &'a ControlFlow,
    pub(super) errors: &'a mut Vec<ParseError>,
    pub(super) tokens: Vec<NodeData>,
    parent: u32,
    pub(super) offset: usize,
    pub(super) next_tag: usize,
    /// Where the next ERB tag starts, or the text ends.
    pub(super) limit: usize,
    /// How many `<svg>` and `<math>` elements are open.
    pub(super) foreign_depth: usize,
    /// How many errors there were when the open tag that is being read began. A tag gets one at most.
    errors_before_tag: Option<usize>,
    /// False if every `%>` ends a tag, or if the template generates another, where a loose one is no mistake.
    pub(super) reports_stray_closing: bool,
}

#[derive(Clone, Copy)]
enum Markup {
    OpenTag,
    CloseTag,
    /// Its kind, and the length of its opening.
    Delimited(Kind, usize),
}

impl<'a> Tokenizer<'a> {
    fn document(&mut self) {
        while !self.at_end() {
            let segment = self.segment();
            let found = memchr::memchr_iter(b'<', segment).find_map(|at| Some((at, markup_at(&segment[at..])?)));
            let found = found.or_else(|| self.computed_tag());
            self.text(found.map_or(segment.len(), |(at, _)| at));
            match found {
                Some((_, Markup::OpenTag)) => self.open_tag(),
                Some((_, Markup::CloseTag)) => self.close_tag(),
                Some((_, Markup::Delimited(kind, opening))) => self.delimited(kind, opening),
                None if self.at_erb() => self.erb_in_body(),
                None => {}
            }
        }
    }

    /// The `<` or `</` at the end of the segment, if ERB gives it a name and the tag ends as tags do.
    fn computed_tag(&mut self) -> Option<(usize, Markup)> {
        let next = self.tags.get(self.next_tag)?;
        let segment = self.segment();
        let (opening, markup) = match segment {
            [.., b'<'] => (1, Markup::OpenTag),
            [.., b'<', b'/'] => (2, Markup::CloseTag),
            _ => return None,
        };
        let starts_branch = self.flow.of(self.next_tag).first().is_some_and(|keyword| keyword.kind.is_conditional());
        if !next.kind.is_output() && !starts_branch {
            return None;
        }

        // `a <<%= b %>` may also be a comparison, so the tag is read on trial.
        let (tokens, errors, place) = (self.tokens.len(), self.errors.len(), (self.offset, self.next_tag, self.limit));
        self.offset = self.limit - opening;
        match markup {
            Markup::OpenTag => self.open_tag(),
            _ => self.close_tag(),
        }
        let has_name = self.tokens.get(tokens + 1).is_some_and(|name| name.kind == Kind::Erb);
        let is_tag = self.errors.len() == errors && has_name;
        self.tokens.truncate(tokens);
        self.errors.truncate(errors);
        (self.offset, self.next_tag, self.limit) = place;
        is_tag.then_some((segment.len() - opening, markup))
    }

    fn text(&mut self, length: usize) {
        if self.reports_stray_closing
            && let Some(at) = CLOSING.find(&self.segment()[..length])
        {
            self.error(ErrorKind::StrayErbClosing, Span::at(self.offset + at, 2));
        }
        self.leaf(Kind::Text, length);
    }

    fn open_tag(&mut self) {
        let token = self.start(Kind::OpenTag, 1);
        self.errors_before_tag = Some(self.errors.len());
        let name = self.tag_name(token);
        // After any other start, as in `<li<%= extra %>>`, ERB more likely adds attributes.
        if name.is_empty() || self.source.text[name].ends_with(['-', ':']) {
            self.computed_name();
        }
        let closing = self.attributes();
        if closing == 0 {
            self.error(ErrorKind::UnclosedOpenTag, name);
        }
        self.errors_before_tag = None;
        self.finish(token, closing);

        if closing == 1 {
            let name = self.tokens[token].lowercase_name(self.source);
            self.foreign_depth += usize::from(matches!(name, "svg" | "math"));
            self.raw_text_of(name);
        }
    }

    fn close_tag(&mut self) {
        let token = self.start(Kind::CloseTag, 2);
        self.whitespace();
        let name = self.tag_name(token);
        self.computed_name();
        while self.at_erb() {
            self.erb();
        }
        self.whitespace();
        let closed = self.peek() == Some(b'>');
        if !closed {
            self.error(ErrorKind::UnclosedCloseTag, Span::new(self.tokens[token].span.start(), name.end()));
        }
        self.finish(token, usize::from(closed));

        if matches!(self.tokens[token].lowercase_name(self.source), "svg" | "math") {
            self.foreign_depth = self.foreign_depth.saturating_sub(1);
        }
    }

    fn tag_name(&mut self, token: usize) -> Span {
        let length = self.count_while(|byte| !byte.is_ascii_whitespace() && !matches!(byte, b'/' | b'>' | b'<'));
        let name = Span::at(self.offset, length);
        self.tokens[token].set_name(name, self.source);
        self.offset += length;
        name
    }

    fn delimited(&mut self, kind: Kind, opening: usize) {
        let opening_span = Span::at(self.offset, opening);
        let token = self.start(kind, opening);
        let terminator = match kind {
            Kind::Comment => "-->",
            Kind::Cdata => "]]>",
            Kind::XmlDeclaration => "?>",
            _ => ">",
        };
        let closing = match (kind, self.segment()) {
            (Kind::Comment, [b'>', ..]) => Some(1),
            (Kind::Comment, [b'-', b'>', ..]) => Some(2),
            _ => self.content_until(Kind::Literal, |segment| {
                memchr::memchr_iter(b'>', segment).find_map(|at| {
                    let before = &segment[..=at];
                    let length = if kind == Kind::Comment && before.ends_with(b"--!>") { 4 } else { terminator.len() };
                    (length == 4 || before.ends_with(terminator.as_bytes())).then(|| (at + 1 - length, length))
                })
            }),
        };
        if closing.is_none() {
            self.error(ErrorKind::Unterminated(terminator), opening_span);
        }
        self.finish(token, closing.unwrap_or(0));
    }

    /// Reads text and ERB up to the terminator whose offset and length `find` gives, and returns that length.
    pub(super) fn content_until(
        &mut self,
        kind: Kind,
        mut find: impl FnMut(&[u8]) -> Option<(usize, usize)>,
    ) -> Option<usize> {
        loop {
            let segment = self.segment();
            let found = find(segment);
            self.leaf(kind, found.map_or(segment.len(), |(at, _)| at));
            if found.is_some() || self.at_end() {
                return found.map(|(_, length)| length);
            }
            self.erb();
        }
    }

    /// Reads everything up to and including the ERB tag `last`, with no regard for markup.
    pub(super) fn literals_through(&mut self, last: usize) {
        while self.next_tag <= last {
            self.leaf(Kind::Literal, self.segment().len());
            self.erb();
        }
    }

    pub(super) fn whitespace(&mut self) {
        while let Some(first) = self.peek().filter(u8::is_ascii_whitespace) {
            let run = self.count_while(|byte| byte != b'\n' && byte.is_ascii_whitespace());
            self.leaf(Kind::Whitespace, if first == b'\n' { 1 } else { run });
        }
    }

    pub(super) fn erb(&mut self) {
        let (index, length) = (self.tokens.len(), self.tags[self.next_tag].span.len());
        self.leaf(Kind::Erb, length);
        self.tokens[index].tag = self.next_tag as u32;
        self.next_tag += 1;
        self.limit = self.tags.get(self.next_tag).map_or(self.bytes.len(), |tag| tag.span.start());
    }

    pub(super) fn leaf(&mut self, kind: Kind, length: usize) {
        if length > 0 {
            let end = self.tokens.len() as u32 + 1;
            self.tokens.push(NodeData {
                parent: self.parent,
                end,
                ..NodeData::new(kind, Span::at(self.offset, length))
            });
            self.offset += length;
        }
    }

    /// Opens a token that has children, and steps over its opening delimiter.
    pub(super) fn start(&mut self, kind: Kind, opening: usize) -> usize {
        let token = self.tokens.len();
        let data = NodeData::new(kind, Span::empty(self.offset));
        self.tokens.push(NodeData { parent: self.parent, opening: opening as u8, ..data });
        self.parent = token as u32;
        self.offset += opening;
        token
    }

    pub(super) fn finish(&mut self, token: usize, closing: usize) {
        self.offset += closing;
        let end = self.tokens.len() as u32;
        let data = &mut self.tokens[token];
        data.span = Span::new(data.span.start(), self.offset);
        data.closing = closing as u8;
        data.end = end;
        self.parent = data.parent;
    }

    pub(super) fn error(&mut self, kind: ErrorKind, span: Span) {
        if self.errors_before_tag.is_none_or(|count| count == self.errors.len()) {
            self.errors.push(kind.at(span));
        }
    }

    /// What is left before the next ERB tag.
    pub(super) fn segment(&self) -> &'a [u8] {
        &self.bytes[self.offset..self.limit]
    }

    pub(super) fn peek(&self) -> Option<u8> {
        self.segment().first().copied()
    }

    pub(super) fn count_while(&self, wanted: impl Fn(u8) -> bool) -> usize {
        let segment = self.segment();
        segment.iter().position(|&byte| !wanted(byte)).unwrap_or(segment.len())
    }

    pub(super) fn at_erb(&self) -> bool {
        self.offset == self.limit && self.next_tag < self.tags.len()
    }

    pub(super) fn at_end(&self) -> bool {
        self.offset == self.bytes.len()
    }
}

/// What the `<` that `bytes` start with begins. Anything else, such as `<3` or `<?php`, is text.
fn markup_at(bytes: &[u8]) -> Option<Markup> {
    let starts_with =
        |prefix: &str| bytes.get(..prefix.len()).is_some_and(|it| it.eq_ignore_ascii_case(prefix.as_bytes()));
    match bytes.get(1)? {
        letter if letter.is_ascii_alphabetic() => Some(Markup::OpenTag),
        b'/' => bytes[2..].trim_ascii_start().first()?.is_ascii_alphabetic().then_some(Markup::CloseTag),
        _ => [
            (Kind::Comment, "<!--"),
            (Kind::Doctype, "<!doctype"),
            (Kind::Cdata, "<![CDATA["),
            (Kind::XmlDeclaration, "<?xml"),
        ]
        .into_iter()
        .find(|(_, opening)| starts_with(opening))
        .map(|(kind, opening)| Markup::Delimited(kind, opening.len())),
    }
}
