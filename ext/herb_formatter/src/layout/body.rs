//! A run of nodes with one parent: which of them share a line, and which flow as text.

use herb_semantic::page::{Gap, unbroken_line};
use herb_syntax::{ErbKind, Kind, Node, Span};

use super::Builder;
use super::blank_lines::Spacing;
use super::sibling::{self, Shape, Sibling};
use super::split;
use crate::ir::Break;
use crate::text::words_in;

impl<'t> Builder<'t, '_> {
    /// Lays out the body of `parent`, without the gaps at its two ends.
    pub(super) fn body(&mut self, parent: Node<'t>) {
        if let Some(line) = unbroken_line(parent) {
            return self.copy(line);
        }
        let base = self.siblings.len();
        let has_text = parent.body().any(|node| node.kind() == Kind::Text && !node.is_blank());
        let mut edges = split::edges_in(parent).into_iter().peekable();

        for node in parent.body().filter(|node| !node.is_blank()) {
            let mut split_edge = None;
            while let Some(edge) = edges.next_if(|edge| edge.offset <= node.span().start()) {
                if edge.opens {
                    self.document.indent()
                } else {
                    self.document.dedent()
                }
                split_edge = Some(edge);
            }
            let gap = self.page.gap_before(node);
            let previous_shape = self.siblings[base..].last().map(|previous| previous.shape);
            let line = previous_shape.and_then(|_| self.line(gap, !gap.span.is_empty()));
            let start = self.document.mark();
            let shape = self.node(node, has_text);
            let spans_lines = self.document.has_newline_since(start)
                || self.document.broke_since(start) && !(has_text && shape == Shape::Word)
                || self.is_in_text_element && node.kind().is_control_flow();
            let is_joined =
                previous_shape.is_some_and(|it| it != Shape::LastWord) && gap.span.is_empty() && split_edge.is_none();
            self.follows_joined_statement = is_joined
                && (shape, node.kind()) == (Shape::Word, Kind::Erb)
                && node.erb().is_some_and(|tag| !tag.trims_newline());
            let stands_alone = sibling::is_icon_on_own_line(node);
            if stands_alone {
                self.document.prefer_break();
            }
            let starts_line = self.newlines_in(gap) > 0;
            self.siblings.push(Sibling { node, shape, spans_lines, stands_alone, starts_line, gap, line, split_edge });
        }

        if has_text {
            self.flow_as_text(base)
        } else {
            self.stack(parent, base)
        }
        self.siblings.truncate(base);
    }

    pub(super) fn node(&mut self, node: Node<'t>, is_in_text: bool) -> Shape {
        match node.kind() {
            Kind::Text | Kind::Literal => self.words(node),
            Kind::Element => self.element(node, is_in_text),
            Kind::OpenTag => self.on_its_own(|builder| _ = builder.open_tag(node, 0)),
            Kind::CloseTag => self.on_its_own(|builder| builder.close_tag(node)),
            Kind::Comment => self.comment(node),
            Kind::Erb | Kind::Yield => self.erb_in_body(node),
            kind if kind.is_control_flow() => self.control_flow(node, is_in_text),
            _ => self.on_its_own(|builder| builder.copy(node.span())),
        }
    }

    fn on_its_own(&mut self, lay_out: impl FnOnce(&mut Self)) -> Shape {
        self.document.force_break();
        lay_out(self);
        Shape::Block
    }

    fn words(&mut self, text: Node<'t>) -> Shape {
        // A comma right after `<% end %>` may end its line.
        let first = text.text().split([' ', '\n']).next().unwrap_or_default();
        let is_after_end =
            is_closing_punctuation(first) && text.previous_sibling().is_some_and(|it| it.kind().is_control_flow());
        let comma_end = is_after_end.then(|| text.span().start() + first.len());

        let mut previous_end = None;
        for word in words_in(self.source, text.span()) {
            let gap = previous_end.map(|end| Gap::between_words(self.source, Span::new(end, word.start())));
            if let Some(gap) = gap
                && let Some(line) = self.line(gap, true)
            {
                let kind = match self.newlines_in(gap) {
                    0 if is_closing_punctuation(&self.source[word]) => Break::Overflow,
                    1.. if previous_end == comma_end => Break::Newline,
                    _ => Break::Fill,
                };
                self.document.set(line, kind);
            }
            self.document.text(&self.source[word]);
            previous_end = Some(word.end());
        }
        Shape::Text
    }

    /// Fills lines with each run of words, and puts everything else on lines of its own.
    fn flow_as_text(&mut self, base: usize) {
        let mut start = base;
        let mut previous_run_is_plain = false;
        while start < self.siblings.len() {
            let rest = &self.siblings[start..];
            let run = &rest[..rest.iter().take_while(|it| it.shape != Shape::Block).count().max(1)];
            let has_text = run.iter().any(|it| it.shape == Shape::Text);
            let is_plain = has_text && run.len() == 1;
            let last_space = run.iter().rposition(Sibling::starts_or_holds_space);

            for (index, &sibling) in run.iter().enumerate() {
                let Some(line) = sibling.line else { continue };
                let previous = self.siblings[start + index - 1];
                let kind = match sibling.split_edge {
                    Some(edge) => edge.line(),
                    None if sibling.continues(previous) || sibling.labels(previous) => Break::Never,
                    None if index == 0 && (is_plain || previous_run_is_plain) => Break::Newline,
                    None if index > 0 && has_text => {
                        self.break_in_text(previous, sibling, last_space.is_some_and(|last| index < last))
                    }
                    None => self.break_in_stack(previous, sibling),
                };
                self.document.set(line, kind);
            }
            previous_run_is_plain = is_plain;
            start += run.len();
        }
    }

    fn break_in_text(&self, previous: Sibling, next: Sibling, is_followed: bool) -> Break {
        let follows_comment = previous.node.erb().is_some_and(|tag| tag.kind() == ErbKind::Comment);
        let has_newline = self.newlines_in(next.gap) > 0;
        let starts_with_punctuation =
            || next.node.text().split_ascii_whitespace().next().is_some_and(is_closing_punctuation);
        match (previous.shape, next.shape) {
            _ if next.repeats_break(previous) => Break::Never,
            (Shape::LastWord, _) => Break::Newline,
            _ if next.gap.span.is_empty() => Break::Never,
            (Shape::Word, Shape::Word) if self.newlines_in(next.gap) > 2 => Break::TwoBlankLines,
            (Shape::Word, Shape::Word) if self.has_blank_line(next.gap) => Break::BlankLine,
            (_, Shape::LastWord) => Break::Newline,
            _ if previous.stands_alone || next.stands_alone => Break::Newline,
            _ if (follows_comment || previous.spans_lines || next.spans_lines) && has_newline => Break::Newline,
            (_, Shape::Text) if !has_newline && starts_with_punctuation() => Break::Overflow,
            (_, Shape::Word) if is_followed => Break::FillBeforeSpace,
            _ => Break::Fill,
        }
    }

    /// Puts each node on its own line, and blank lines between those that do not belong together.
    fn stack(&mut self, parent: Node<'t>, base: usize) {
        let siblings = &self.siblings[base..];
        let spacing = Spacing::new(parent, siblings);
        for (index, &sibling) in siblings.iter().enumerate().skip(1) {
            let Some(line) = sibling.line else { continue };
            let kind = match (self.break_in_stack(siblings[index - 1], sibling), sibling.split_edge) {
                (_, Some(edge)) => edge.line(),
                (Break::Newline, None) if spacing.wants_blank_line_before(index) => Break::BlankLine,
                (kind, None) => kind,
            };
            self.document.set(line, kind);
        }
    }

    fn break_in_stack(&self, previous: Sibling, next: Sibling) -> Break {
        let is_word = |sibling: Sibling| sibling.shape != Shape::Block;
        match self.newlines_in(next.gap) {
            0 if next.labels(previous) || next.repeats_break(previous) => Break::Never,
            0 if next.node.kind() == Kind::Erb && is_word(next) => Break::Never,
            0 if next.gap.span.is_empty() && is_word(previous) && is_word(next) => Break::Never,
            0 | 1 => Break::Newline,
            _ => Break::BlankLine,
        }
    }
}

/// A word that should not start a line.
fn is_closing_punctuation(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| b".,;:!?)]".contains(&byte))
}
