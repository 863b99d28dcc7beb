//! Content that keeps its own layout.

use std::borrow::Cow;

use herb_semantic::action_view::erubi;
use herb_semantic::page::Verbatim;
use herb_semantic::prelude::*;
use herb_syntax::Span;

use super::Builder;

/// The linter reports a longer run of blank lines.
pub(super) const MAX_BLANK_LINES: usize = 2;

impl<'t> Builder<'t, '_> {
    pub(super) fn copy_exactly(&mut self, span: Span) {
        self.document.lines(&self.source[span]);
    }

    /// Copies the content of a node that keeps its whitespace.
    pub(super) fn copy_preserved(&mut self, span: Span, reason: Verbatim) {
        if matches!(reason, Verbatim::Preserved | Verbatim::Foreign) {
            self.copy_exactly(span)
        } else {
            self.copy(span)
        }
    }

    /// Copies `span`. Only its ERB tags and the ends of its lines are tidied.
    pub(super) fn copy(&mut self, span: Span) {
        let mut start = span.start();
        for tag in erubi::tags_within(self.tree, span) {
            self.copy_text(Span::new(start, tag.span().start()));
            self.erb(tag);
            start = tag.span().end();
        }
        self.copy_text(Span::new(start, span.end()));
    }

    fn copy_text(&mut self, span: Span) {
        if !span.is_empty() {
            let text = self.tidied(span);
            self.document.lines(text);
        }
    }

    /// The source without trailing whitespace and long runs of blank lines, except where those are content.
    fn tidied(&self, span: Span) -> Cow<'t, str> {
        let text = &self.source[span];
        let is_protected = |span| self.kept.overlaps(span) || self.tree.verbatim().protects_line_edge(span);
        let mut tidied = String::new();
        let (mut copied, mut line_start, mut blank_lines) = (0, 0, 0);

        for newline in memchr::memchr_iter(b'\n', text.as_bytes()) {
            let content_end = line_start + text[line_start..newline].trim_end_matches([' ', '\t']).len();
            blank_lines = if content_end == line_start && line_start > 0 { blank_lines + 1 } else { 0 };
            let end = newline + usize::from(blank_lines > MAX_BLANK_LINES);
            if content_end < end && !is_protected(Span::new(span.start() + content_end, span.start() + end)) {
                tidied.push_str(&text[copied..content_end]);
                copied = end;
            }
            line_start = newline + 1;
        }
        if copied == 0 { text.into() } else { (tidied + &text[copied..]).into() }
    }
}
