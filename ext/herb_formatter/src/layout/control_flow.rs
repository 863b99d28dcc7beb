//! `if`, `case`, loops and blocks between elements.

use herb_semantic::action_view::erubi::ends_in_comment;
use herb_semantic::html::Display;
use herb_semantic::page::Verbatim;
use herb_semantic::page::{Bond, Gap};
use herb_syntax::{ErbTag, Kind, Node, Span};

use super::Builder;
use super::sibling::Shape;
use crate::ir::{Break, Flat};

impl<'t> Builder<'t, '_> {
    pub(super) fn control_flow(&mut self, node: Node<'t>, is_in_text: bool) -> Shape {
        if let Some(reason) = self.page.preserved(node) {
            return self.preserved_block(node, reason);
        }
        // Control flow that is part of a word stays as it was written.
        let ends_word = || is_in_text && self.page.gap_before(node).span.is_empty() && follows_text(node);
        if (self.is_glued(node) || ends_word()) && !node.text().contains('\n') {
            let group = self.document.start_group();
            self.branches(node, |gap| !gap.span.is_empty());
            let is_flat = self.document.end_group(group, Flat::IfPossible);
            if !self.is_in_text_element {
                self.document.prefer_break();
            }
            return if is_flat { Shape::Word } else { Shape::Block };
        }
        if self.is_in_text_element {
            self.branches(node, |_| false);
            return Shape::Block;
        }

        let group = self.document.start_group();
        match self.only_simple_child(node).filter(|_| self.options.compact_control_flow) {
            Some(child) => {
                self.compact(node, child);
                let threshold = self.options.max_line_length as f64 * self.options.single_line_threshold_ratio;
                self.document.end_group(group, Flat::Within(threshold as usize));
            }
            None => {
                self.branches(node, |_| false);
                self.document.end_group(group, Flat::Never);
            }
        }
        self.document.force_break();
        Shape::Block
    }

    fn branches(&mut self, node: Node<'t>, keeps_space: impl Fn(Gap) -> bool) {
        let mut parts = tags_of(node).peekable();
        while let Some(part) = parts.next() {
            self.keyword(part);
            match (part.kind(), parts.peek()) {
                (Kind::Case | Kind::CaseMatch, Some(&clause)) => self.before_first_clause(part, clause),
                (_, next) => self.indented_body(part, next.copied(), &keeps_space),
            }
        }
    }

    /// The body of control flow that has no other branch, if that is one node with no control flow or comment in it.
    fn only_simple_child(&self, node: Node<'t>) -> Option<Node<'t>> {
        let mut body = node.body().filter(|child| !child.is_blank());
        let child = body.next().filter(|_| body.next().is_none() && node.clauses().next().is_none())?;
        let is_simple = |part: Node| !part.kind().is_control_flow() && !part.erb().is_some_and(ends_in_comment);
        let is_whole = tags_of(node).all(|part| part.erb().is_some_and(|tag| tag.keyword_count() == 1));
        (is_whole && is_simple(child) && child.descendants().all(is_simple) && !self.is_glued(node)).then_some(child)
    }

    /// Lays out control flow so that it can stay on one line, even if `child` is an element that wants its own.
    fn compact(&mut self, node: Node<'t>, child: Node<'t>) {
        let end = node.closer().expect("control flow has an end");
        let is_block = child.kind() == Kind::Element && Display::of(child.name()) == Display::Block;
        self.keyword(node);
        self.document.indent();
        self.line(self.page.gap_before(child), false);
        if child.kind() == Kind::Element {
            self.element_in_line(child, false);
        } else {
            self.node(child, false);
        }
        self.document.dedent();
        // On one line `end` is not trimmed, so the line break after it gives the space. A loop still needs its own.
        let gap = self.page.gap_before(end);
        let is_spaced_anyway =
            is_block || node.kind().is_conditional() && self.newlines_in(self.page.gap_after_tag(end)) > 0;
        self.line(if is_spaced_anyway && !self.would_lose_newline(gap) { gap.freed() } else { gap }, false);
        self.keyword(end);
    }

    /// Output here is a syntax error, so either every tag is alone on its line, for Erubi to trim, or all are joined.
    fn before_first_clause(&mut self, case: Node<'t>, clause: Node<'t>) {
        let is_silent = |node: Node| node.kind() == Kind::Erb && !node.erb().is_some_and(ErbTag::is_output);
        if !case.body().all(|node| node.is_blank() || is_silent(node)) {
            return self.indented_body(case, Some(clause), |_| false);
        }
        let starts_line = self.will_break(self.page.gap_before(case));
        let is_trimmed = starts_line && self.will_break(self.page.gap_after_tag(clause));
        let line_before = |builder: &mut Self, node| {
            let gap = builder.page.gap_before(node);
            if is_trimmed || builder.kept.overlaps(gap.span) {
                builder.line(gap, false);
            } else if starts_line && builder.kept.borders_line(gap.span) {
                builder.copy_exactly(gap.span);
            }
        };
        self.document.indent();
        for node in case.body().filter(|node| !node.is_blank()) {
            line_before(self, node);
            self.keyword(node);
        }
        self.document.dedent();
        line_before(self, clause);
    }

    fn will_break(&self, gap: Gap) -> bool {
        let may_stay_in_line = gap.bond == Bond::Spaced && gap.follows_trimming_tag || self.kept.overlaps(gap.span);
        gap.bond != Bond::Glued && (!may_stay_in_line || self.newlines_in(gap) > 0)
    }

    /// Whether whitespace cannot be put on both sides of each of its tags.
    fn is_glued(&self, node: Node<'t>) -> bool {
        let mut gaps = tags_of(node).flat_map(|tag| [self.page.gap_before(tag), self.page.gap_after_tag(tag)]);
        gaps.any(|gap| gap.bond == Bond::Glued)
    }

    /// The block of a helper such as `javascript_tag`.
    fn preserved_block(&mut self, block: Node<'t>, reason: Verbatim) -> Shape {
        let (head, end) = block.keyword_tag().zip(block.closer()).expect("a block has a keyword and an end");
        let group = self.document.start_group();
        self.document.force_break();
        self.keyword(block);

        let own_line = end.erb().and_then(ErbTag::trimmed_line).filter(|_| !self.kept.overlaps(end.span()));
        let content_end = own_line.unwrap_or(end.span()).start().max(head.span().end());
        self.copy_preserved(Span::new(head.span().end(), content_end), reason);
        if own_line.is_some() {
            self.document.line(Break::Indentation, false);
        }
        self.keyword(end);
        let is_glued = self.page.gap_after_tag(end).bond == Bond::Glued;
        self.copies_next_gap = if own_line.is_some() { is_glued } else { reason != Verbatim::Code };
        self.document.end_group(group, Flat::Never);
        Shape::Block
    }
}

fn follows_text(node: Node) -> bool {
    node.previous_sibling().is_some_and(|previous| previous.kind() == Kind::Text)
}

/// The node itself, its clauses and its end.
pub(super) fn tags_of(control_flow: Node) -> impl Iterator<Item = Node> {
    [control_flow].into_iter().chain(control_flow.clauses()).chain(control_flow.closer())
}
