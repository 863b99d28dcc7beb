//! The inside of an open tag.

use super::tokenizer::Tokenizer;
use crate::{ErbKind, ErrorKind, Kind, Span};

/// How many adjoining ERB tags are looked past to see whether they begin an attribute's name. Keeps parsing linear.
const LOOKAHEAD: usize = 16;

impl<'a> Tokenizer<'a> {
    /// Reads up to the end of the tag, and returns the length of its `>` or `/>`, or 0 if it has none.
    pub(super) fn attributes(&mut self) -> usize {
        loop {
            self.whitespace();
            match self.segment() {
                [] if self.at_end() => return 0,
                [] if self.erb_begins_name() => self.attribute(),
                [] => self.erb(),
                [b'>', ..] => return 1,
                [b'/', b'>', ..] => return 2,
                [b'<', ..] => return 0,
                [b'/' | b'=', ..] => {
                    self.unexpected_character(self.offset);
                    self.leaf(Kind::Literal, 1);
                }
                _ => self.attribute(),
            }
        }
    }

    /// Reads the rest of a tag's name, if ERB follows what is written of it.
    pub(super) fn computed_name(&mut self) {
        if self.at_erb() {
            self.unquoted_run(ends_name);
        }
    }

    fn attribute(&mut self) {
        let attribute = self.start(Kind::Attribute, 0);
        let name = self.start(Kind::AttributeName, 0);
        self.unquoted_run(ends_name);
        self.finish(name, 0);
        if self.tokens[name + 1..].iter().all(|part| part.kind == Kind::Literal) {
            let span = self.tokens[name].span;
            self.tokens[attribute].set_name(span, self.source);
        }

        if let [b'=', after @ ..] = self.segment().trim_ascii_start() {
            self.offset = self.limit - after.trim_ascii_start().len();
            match self.peek() {
                Some(quote @ (b'"' | b'\'')) => self.quoted_value(quote),
                _ => self.unquoted_value(),
            }
        }
        self.finish(attribute, 0);
    }

    fn quoted_value(&mut self, quote: u8) {
        let opening = Span::at(self.offset, 1);
        let value = self.start(Kind::AttributeValue, 1);
        let is_closed = self.segments_ahead().any(|segment| memchr::memchr(quote, segment).is_some());
        if !is_closed {
            self.error(ErrorKind::UnclosedQuote, opening);
        }
        let terminator = if is_closed { quote } else { b'>' };
        self.content_until(Kind::Literal, |segment| Some((memchr::memchr(terminator, segment)?, 1)));
        self.finish(value, usize::from(is_closed));

        if self.reports_stray_closing {
            self.find_stray_closing(value);
        }

        let runs_on = self.peek().is_some_and(|next| next == b'=' || !ends_name(next));
        let is_before_erb = self.at_erb() && self.tags[self.next_tag].kind.is_output();
        // A quote after `=` was meant to open another value.
        let met_an_opening = self.bytes[..self.offset].ends_with(&[b'=', quote]);
        let swallowed_markup = || self.bytes[opening.end()..self.offset].contains(&b'>');
        if met_an_opening && (runs_on || self.peek() == Some(b'/') || is_before_erb) && (runs_on || swallowed_markup())
        {
            self.error(ErrorKind::UnclosedQuote, opening);
        } else if runs_on {
            self.error(ErrorKind::TextAfterAttributeValue, Span::at(self.offset - 1, 1));
        }
    }

    /// Without a space before it, `%>` may be the end of a percentage in a data URL.
    fn find_stray_closing(&mut self, value: usize) {
        let mut literals = self.tokens[value..].iter().filter(|part| part.kind == Kind::Literal).map(|part| part.span);
        if let Some(at) = literals.find_map(|span| Some(span.start() + self.source.text[span].find(" %>")? + 1)) {
            self.error(ErrorKind::StrayErbClosing, Span::at(at, 2));
        }
    }

    fn unquoted_value(&mut self) {
        let erb_extent = if self.at_erb() { self.flow.extent(self.next_tag) } else { None };
        if erb_extent.is_none() && self.peek().is_none_or(|next| next == b'>') {
            return self.error(ErrorKind::MissingAttributeValue, Span::empty(self.offset));
        }
        let value = self.start(Kind::AttributeValue, 0);
        // Control flow in this place brings its own quotes, if any: `class=<% if a %>"x y"<% else %>z<% end %>`.
        if let Some(last) = erb_extent {
            self.literals_through(last);
        }
        self.unquoted_run(|byte| byte.is_ascii_whitespace() || byte == b'>');
        self.finish(value, 0);
    }

    /// Reads a name or an unquoted value, with the ERB that is part of it.
    fn unquoted_run(&mut self, ends: impl Fn(u8) -> bool + Copy) {
        loop {
            let length = self.count_while(|byte| !ends(byte));
            if let Some(quote) = self.segment()[..length].iter().position(|byte| matches!(byte, b'"' | b'\'')) {
                self.unexpected_character(self.offset + quote);
            }
            self.leaf(Kind::Literal, length);
            match self.at_erb().then(|| self.unbroken_extent(self.next_tag, ends)).flatten() {
                Some(last) => self.literals_through(last),
                None => return,
            }
        }
    }

    /// The last tag of what `tag` starts, provided that no text in between holds a byte that `ends`.
    fn unbroken_extent(&self, tag: usize, ends: impl Fn(u8) -> bool) -> Option<usize> {
        let last = self.flow.extent(tag)?;
        let mut between =
            self.tags[tag..=last].windows(2).flat_map(|pair| &self.bytes[pair[0].span.end()..pair[1].span.start()]);
        (!between.any(|&byte| ends(byte))).then_some(last)
    }

    /// Tells `<%= kind %>-id="7"` from `<%= attributes %> id="7"`.
    fn erb_begins_name(&self) -> bool {
        let follows_tag_name = self.tokens.last().is_some_and(|token| token.kind == Kind::OpenTag);
        let mut tag = self.next_tag;
        if follows_tag_name || self.tags[tag].kind == ErbKind::Comment {
            return false;
        }
        for _ in 0..LOOKAHEAD {
            let Some(last) = self.unbroken_extent(tag, ends_name) else { return false };
            let end = self.tags[last].span.end();
            tag = last + 1;
            if self.tags.get(tag).is_none_or(|next| next.span.start() != end) {
                let rest = &self.bytes[end..];
                return rest.first().is_some_and(|&next| !ends_name(next)) || rest.trim_ascii_start().starts_with(b"=");
            }
        }
        false
    }

    /// All the text from here on that is outside ERB tags.
    fn segments_ahead(&self) -> impl Iterator<Item = &'a [u8]> {
        let (bytes, tags) = (self.bytes, &self.tags[self.next_tag..]);
        let starts = [self.offset].into_iter().chain(tags.iter().map(|tag| tag.span.end()));
        let ends = tags.iter().map(|tag| tag.span.start()).chain([bytes.len()]);
        starts.zip(ends).map(|(start, end)| &bytes[start..end])
    }

    fn unexpected_character(&mut self, offset: usize) {
        self.error(ErrorKind::UnexpectedCharacter(char::from(self.bytes[offset])), Span::at(offset, 1));
    }
}

fn ends_name(byte: u8) -> bool {
    byte.is_ascii_whitespace() || matches!(byte, b'/' | b'>' | b'=' | b'<')
}
