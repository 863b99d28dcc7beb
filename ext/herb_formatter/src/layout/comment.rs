//! HTML and ERB comments.

use herb_semantic::action_view::erubi::ends_in_comment;
use herb_semantic::page::Verbatim;
use herb_syntax::{ErbTag, Node, Span};

use super::Builder;
use super::sibling::Shape;
use crate::ir::{Break, Flat};

impl<'t> Builder<'t, '_> {
    pub(super) fn comment(&mut self, comment: Node<'t>) -> Shape {
        if !self.is_in_text_element {
            self.document.force_break();
        }
        let text = &self.source[comment.inner()];
        let is_directive = Verbatim::of(comment).is_some();
        let needs_its_lines =
            |tag: ErbTag| tag.text().contains('\n') || tag.keyword_count() > 0 || ends_in_comment(tag);
        let has_fragile_erb = comment.descendants().filter_map(Node::erb).any(needs_its_lines);
        let lines = self.lines_of(comment.inner());

        if self.kept.overlaps(comment.span()) {
            self.copy_exactly(comment.span());
        } else if is_directive || text.is_empty() || has_fragile_erb || comment.closing().len() != "-->".len() {
            self.copy(comment.span());
        } else if text.contains('\n') {
            self.tall_comment(("<!--", "-->"), &lines, Self::copy);
        } else {
            self.document.text("<!-- ");
            self.copy(lines[0]);
            self.document.text(" -->");
        }
        Shape::Block
    }

    pub(super) fn erb_comment(&mut self, tag: ErbTag<'t>) {
        if !tag.code().contains('\n') || is_more_than_prose(tag.code()) || self.kept.overlaps(tag.span()) {
            return self.erb(tag);
        }
        match self.lines_of(tag.code_span())[..] {
            [] => self.erb(tag),
            [line] if self.fit_on_a_line([tag.opening(), &self.source[line], tag.closing()]) => {
                self.document.text([tag.opening(), " ", &self.source[line], " ", tag.closing()].concat())
            }
            ref lines => self.tall_comment((tag.opening(), tag.closing()), lines, Self::copy_exactly),
        }
    }

    /// Puts the lines between the delimiters, one level deeper.
    fn tall_comment(&mut self, delimiters: (&'t str, &'t str), lines: &[Span], copy: impl Fn(&mut Self, Span)) {
        let group = self.document.start_group();
        self.document.text(delimiters.0);
        self.document.indent();
        let mut kind = Break::Newline;
        for &line in lines {
            if line.is_empty() {
                kind = Break::BlankLine;
            } else {
                self.document.hard_line(std::mem::replace(&mut kind, Break::Newline));
                copy(self, line);
            }
        }
        self.document.dedent();
        self.document.hard_line(Break::Newline);
        self.document.text(delimiters.1);
        self.document.end_group(group, Flat::Never);
    }

    /// The lines of a comment's text without the indentation that they share, and without blank ones at either end.
    fn lines_of(&self, text: Span) -> Vec<Span> {
        let margin_of = |line: &str| line.len() - line.trim_ascii_start().len();
        let later_lines = self.source[text].split('\n').skip(1).filter(|line| !line.trim_ascii().is_empty());
        let shared = later_lines.map(margin_of).min().unwrap_or(0);

        let mut offset = text.start();
        let mut lines = Vec::new();
        for line in self.source[text].split('\n') {
            let content = line.trim_ascii_end();
            let margin = if offset == text.start() { margin_of(content) } else { shared.min(content.len()) };
            if !content.is_empty() || !lines.is_empty() {
                lines.push(Span::new(offset + margin, offset + content.len()));
            }
            offset += line.len() + 1;
        }
        while lines.pop_if(|line| line.is_empty()).is_some() {}
        lines
    }
}

/// An output tag that is commented out, strict locals, or what `<% # …` of several lines becomes when it is fixed.
fn is_more_than_prose(comment: &str) -> bool {
    let has_hash = |line: &str| line.trim_ascii_start().starts_with('#');
    let mut later_lines = comment.trim_ascii().lines().skip(1).filter(|line| !line.trim_ascii().is_empty()).peekable();
    let is_in_ruby_style = !has_hash(comment) && later_lines.peek().is_some() && later_lines.all(has_hash);
    comment.starts_with('=') || comment.trim_ascii_start().starts_with("locals:") || is_in_ruby_style
}
