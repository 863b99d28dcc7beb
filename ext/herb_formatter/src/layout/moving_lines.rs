//! A tag or a script that takes several lines and keeps their layout. When it moves, all of them move as far.

use herb_semantic::page::{self, Bond, Verbatim};
use herb_semantic::prelude::*;
use herb_syntax::{Node, Span};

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
        self.write_lines(lines, lowest);
    }

    /// Whether this is a script or a style sheet whose start tag gets another indentation, and whose end tag starts a line.
    pub(super) fn is_moving_script(&self, element: Node) -> bool {
        let Some(end_tag) = element.closer().filter(|_| page::holds_code(element)) else { return false };
        let ends_alone = self.source[..end_tag.span().start()].trim_end_matches([' ', '\t']).ends_with('\n');
        if !ends_alone || self.kept.overlaps(element.span()) || self.page.gap_before(element).bond == Bond::Glued {
            return false;
        }
        let line = last_line(&self.source[..element.span().start()]);
        let mut indentation = String::new();
        self.options.write_indentation(self.document.indentation(), &mut indentation);
        line[..line.len() - line.trim_ascii_start().len()] != indentation
    }

    /// Writes its content, and brings the end tag under the start tag. Code whose margins may matter stays behind.
    pub(super) fn moving_script(&mut self, element: Node, content: Span) {
        let text = &self.source[content];
        let [first_end, last_end] = [text.find('\n'), text.rfind('\n')].map(|at| content.start() + at.unwrap_or(0));
        self.document.anchor(Anchor::Indentation(0));
        if page::has_free_margins(element) {
            let lines = self.later_lines(Span::new(first_end, last_end));
            let of_start_tag = self.options.indentation_of(last_line(&self.source[..element.span().start()]));
            let margins = lines.iter().filter(|line| !line.text.is_empty()).filter_map(|line| line.margin);
            let lowest = margins.fold(of_start_tag, usize::min);
            self.copy_exactly(Span::new(content.start(), first_end));
            self.write_lines(lines, lowest);
        } else {
            self.copy_exactly(Span::new(content.start(), last_end));
        }
        self.document.lines("\n");
        self.document.margin(0);
    }

    /// Each stands as far from the last anchor as it stood from the column `origin`.
    fn write_lines(&mut self, lines: Vec<Line>, origin: usize) {
        let mut blank_lines = 0;
        for line in lines {
            let is_empty = line.text.is_empty() && line.margin.is_none() && !self.is_in_literal(line.text.start());
            blank_lines = if is_empty { blank_lines + 1 } else { 0 };
            if blank_lines <= MAX_BLANK_LINES {
                self.document.lines("\n");
                if let Some(margin) = line.margin {
                    self.document.margin(margin.saturating_sub(origin));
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
