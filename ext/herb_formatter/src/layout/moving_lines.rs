//! A tag that takes several lines and keeps their layout. When it moves, all of them move as far.

use herb_semantic::page::Verbatim;
use herb_semantic::prelude::*;
use herb_syntax::Span;

use super::Builder;
use super::copy::MAX_BLANK_LINES;
use crate::ir::Anchor;
use crate::text::last_line;

/// A line of a tag after its first.
struct Line {
    /// Without the indentation, if it has a margin.
    text: Span,
    /// In columns. None for a line that is blank, or starts within a string, a heredoc or a `=begin` comment.
    margin: Option<usize>,
}

impl<'t> Builder<'t, '_> {
    /// Writes `code`, a part of `tag` that starts right after `opening`.
    pub(super) fn moving_lines(&mut self, tag: Span, opening: String, code: Span) {
        let first_end = self.source[code].find('\n').map_or(code.end(), |at| code.start() + at);
        let lines = self.later_lines(Span::new(first_end, code.end()));
        let lowest = lines.iter().filter_map(|line| line.margin).min().unwrap_or(0);
        self.document.anchor(self.anchor_of(tag, lowest));
        self.document.text(opening);
        self.document.text(&self.source[code.start()..first_end]);

        let mut blank_lines = 0;
        for line in lines {
            let is_empty = line.text.is_empty() && line.margin.is_none() && !self.is_in_literal(line.text.start());
            blank_lines = if is_empty { blank_lines + 1 } else { 0 };
            if blank_lines <= MAX_BLANK_LINES {
                self.document.lines("\n");
                if let Some(margin) = line.margin {
                    self.document.margin(margin - lowest);
                }
                self.document.text(&self.source[line.text]);
            }
        }
    }

    /// Lines that stand to the right of the tag's `<` are aligned with something in it. Others hang from its line.
    fn anchor_of(&self, tag: Span, lowest_margin: usize) -> Anchor {
        let before = last_line(&self.source[..tag.start()]);
        let (column, indentation) = (self.options.columns(before), self.options.indentation_of(before));
        let from = |origin: usize| lowest_margin as isize - origin as isize;
        if lowest_margin >= column { Anchor::Column(from(column)) } else { Anchor::Indentation(from(indentation)) }
    }

    /// The lines of `span`, which starts with a newline unless it is empty.
    fn later_lines(&self, span: Span) -> Vec<Line> {
        let mut start = span.start();
        let lines = self.source[span].split('\n').skip(1).map(|text| {
            let line = Span::at(start + 1, text.len());
            start = line.end();
            let content = Span::new(line.end() - text.trim_start_matches([' ', '\t']).len(), line.end());
            // The closing quote of a string that ends in a newline lies outside it, and so does the code after a heredoc.
            let ends_string = content == line && text.starts_with(|it: char| it.is_ascii_punctuation());
            let is_blank = content.is_empty() && line.end() < span.end();
            if is_blank || self.is_in_literal(line.start()) || ends_string && self.is_in_literal(line.start() - 1) {
                return Line { text: line, margin: None };
            }
            Line { text: content, margin: Some(self.options.indentation_of(text)) }
        });
        lines.collect()
    }

    fn is_in_literal(&self, offset: usize) -> bool {
        self.tree.verbatim().covers(Verbatim::RubyLiteral, Span::at(offset, 1))
    }
}
