//! HTML and ERB comments.

use herb_semantic::Verbatim;
use herb_syntax::{ErbTag, Node, Span};

use super::siblings::Shape;
use super::{Builder, ends_in_comment};
use crate::ir::{Break, Flat};
use crate::width;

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
        let code = tag.code();
        let is_code = code.starts_with('=') || code.trim_ascii_start().starts_with("locals:");
        // What `<% # …` becomes when it is fixed.
        let mut later_lines = code.trim_ascii().lines().skip(1).filter(|line| !line.trim_ascii().is_empty()).peekable();
        let is_in_ruby_style =
            later_lines.peek().is_some() && later_lines.all(|it| it.trim_ascii_start().starts_with('#'));
        let is_code = is_code || is_in_ruby_style && !code.trim_ascii_start().starts_with('#');
        if !code.contains('\n') || is_code || self.kept.overlaps(tag.span()) {
            return self.erb(tag);
        }
        match self.lines_of(tag.code_span())[..] {
            [] => self.erb(tag),
            [line] if self.fits(&[tag.opening(), &self.source[line], tag.closing()]) => {
                self.document.text([tag.opening(), " ", &self.source[line], " ", tag.closing()].concat())
            }
            ref lines => self.tall_comment((tag.opening(), tag.closing()), lines, Self::copy_exactly),
        }
    }

    /// Whether the parts fit on a line of their own, with a space between each two.
    fn fits(&self, parts: &[&str]) -> bool {
        let width = parts.iter().map(|part| width::of(part) + 1).sum::<usize>() - 1;
        self.document.indentation() + width <= self.options.max_line_length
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
