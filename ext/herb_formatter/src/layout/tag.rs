//! Open and close tags.

use herb_syntax::{Kind, Node, Span};

use super::control_flow::tags_of;
use super::{Builder, has_broken_line};
use crate::ir::{Break, Flat};
use crate::width;

impl<'t> Builder<'t, '_> {
    /// Returns whether the tag stays on one line, where `tail` more columns must fit.
    pub(super) fn open_tag(&mut self, tag: Node<'t>, tail: usize) -> bool {
        let is_bare = tag.span().len() == tag.name_span().len() + "<>".len();
        if is_bare || self.kept.overlaps(tag.span()) {
            self.copy_exactly(tag.span());
            let is_flat = is_bare || !tag.text().contains('\n');
            if !is_flat {
                self.document.prefer_break();
            }
            return is_flat;
        }

        let group = self.document.start_group();
        self.document.text(&self.source[tag.opening().cover(tag.name_span())]);
        self.document.indent();
        self.attributes(tag);
        self.document.dedent();
        let is_self_closing = tag.closing().len() == "/>".len();
        let may_end_in_comment = self.document.is_forced_since(group);
        self.document.line(if may_end_in_comment { Break::Newline } else { Break::UnderStart }, is_self_closing);
        self.document.text(&self.source[tag.closing()]);

        let mut parts = tag.children().filter(|part| !part.is_blank() && part.kind() != Kind::Erb);
        let has_no_better_layout = match (parts.next(), parts.next()) {
            (Some(only), None) => self.is_unwrapped_class(only) && !has_broken_line(tag),
            _ => tag.children().all(Node::is_blank),
        };
        let is_tall = self.document.has_newline_since(group)
            || tag.children().any(|part| part.kind().is_control_flow() && part.text().contains('\n'));
        let flat = if has_no_better_layout {
            Flat::IfPossible
        } else if attribute_count(tag) > self.options.max_attributes_per_line || is_tall {
            Flat::Never
        } else {
            Flat::Within(self.options.max_line_length.saturating_sub(tail))
        };
        self.document.end_group(group, flat)
    }

    /// Leaves the attributes on the tag's line, and lets only the lines within their values move along with it.
    pub(super) fn open_tag_as_written(&mut self, tag: Node<'t>) -> bool {
        if self.kept.overlaps(tag.span()) || tag.descendants().any(|part| part.erb().is_some()) {
            self.copy(tag.span());
        } else {
            self.moving_lines(tag.span(), String::new(), tag.span());
        }
        true
    }

    /// Lays out what `parent`, a tag or a branch within one, holds, each part after a line.
    fn attributes(&mut self, parent: Node<'t>) {
        for part in parent.body().filter(|part| !part.is_blank()) {
            self.line_in_tag(part);
            match part.kind() {
                Kind::Attribute => self.attribute(part),
                Kind::Literal => self.copy_exactly(part.span()),
                kind if kind.is_control_flow() && self.is_spaced_by_hand(part) => self.copy(part.span()),
                kind if kind.is_control_flow() => self.control_flow_in_tag(part),
                _ => self.keyword(part),
            }
        }
    }

    /// Whether control flow has spaces of its own, in a tag that is on one line and can stay so.
    fn is_spaced_by_hand(&self, control_flow: Node) -> bool {
        let Some(tag) = control_flow.parent().filter(|parent| parent.kind() == Kind::OpenTag) else { return false };
        let column = self.document.indentation() - self.options.indent();
        control_flow.descendants().any(|part| part.kind() == Kind::Whitespace)
            && !tag.text().contains('\n')
            && column + width::of(tag.text()) <= self.options.max_line_length
            && attribute_count(tag) <= self.options.max_attributes_per_line
    }

    fn control_flow_in_tag(&mut self, node: Node<'t>) {
        for branch in tags_of(node) {
            if branch != node {
                self.line_in_tag(branch);
            }
            self.keyword(branch);
            self.document.indent();
            self.attributes(branch);
            self.document.dedent();
        }
    }

    fn line_in_tag(&mut self, next: Node<'t>) {
        let gap = self.page.gap_before(next);
        if !gap.awaits_clause {
            self.line(gap, true);
        }
    }

    pub(super) fn close_tag(&mut self, tag: Node<'t>) {
        if tag.children().next().is_none() || self.kept.overlaps(tag.span()) {
            return self.copy_exactly(tag.span());
        }
        self.document.text("</");
        self.document.text(&self.source[tag.name_span()]);
        if let Some(rest) = tag.children().filter(|part| !part.is_blank()).map(Node::span).reduce(Span::cover) {
            self.copy(rest);
        }
        self.document.text(">");
    }
}

fn attribute_count(tag: Node) -> usize {
    tag.descendants().filter(|node| node.kind() == Kind::Attribute).count()
}
