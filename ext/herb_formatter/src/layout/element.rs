//! An element, and whether its content stays between its tags.

use herb_semantic::page::{Bond, Gap, sits_in_text};
use herb_syntax::{Kind, Node, Span};

use super::sibling::Shape;
use super::{Builder, first_in_body, has_broken_line};
use crate::Layout;
use crate::ir::{Break, Flat};
use crate::width;

impl<'t> Builder<'t, '_> {
    pub(super) fn element(&mut self, element: Node<'t>, is_in_text: bool) -> Shape {
        let start = self.document.mark();
        let is_flat = self.element_in_line(element, is_in_text);
        match element.name() {
            "br" | "hr" => Shape::LastWord,
            name if !sits_in_text(name) || self.document.is_forced_since(start) => {
                self.document.force_break();
                Shape::Block
            }
            _ if is_flat || !is_in_text => Shape::Word,
            _ => Shape::Block,
        }
    }

    /// Lays out an element, and leaves it to the caller whether that may share a line. Returns whether it takes only one.
    pub(super) fn element_in_line(&mut self, element: Node<'t>, is_in_text: bool) -> bool {
        let open_tag = element.children().next().expect("an element starts with its open tag");
        let is_word = sits_in_text(element.name());
        let group = self.document.start_group();
        // In text, what its author wrote on one line is one word, however long.
        let is_one_word = is_word && is_in_text && !has_broken_line(element);
        let is_tag_flat = match is_one_word && open_tag.text().contains('\n') {
            true => self.open_tag_as_written(open_tag),
            false => self.open_tag(open_tag, self.width_glued_to(element, open_tag)),
        };
        let as_its_tag = if is_tag_flat { Flat::IfPossible } else { Flat::Never };

        let outer = std::mem::replace(&mut self.is_in_text_element, is_word);
        let flat = match (self.page.preserved(element), first_in_body(element)) {
            (Some(reason), _) => {
                let end = element.closer().map_or(element.span().end(), |tag| tag.span().start());
                let content = Span::new(open_tag.span().end(), end);
                if self.is_moving_script(element) {
                    self.moving_script(element, content);
                } else {
                    self.copy_preserved(content, reason);
                }
                if !is_word && end > open_tag.span().end() {
                    self.document.prefer_break();
                }
                as_its_tag
            }
            (None, Some(first)) if is_word => {
                let has_text = element.body().any(is_words);
                let source = self.source;
                let is_blank = |gap: Gap| !gap.span.is_empty() && !source[gap.span].contains('\n');
                self.indented_body(element, element.closer(), |gap| has_text && is_blank(gap));
                self.text_element_fit(element, first, as_its_tag)
            }
            (None, Some(first)) => {
                self.indented_body(element, element.closer(), |_| false);
                self.block_fit(element, first)
            }
            (None, None) => {
                if let Some(line) = element.closer().and_then(|tag| self.line(self.page.gap_before(tag), false)) {
                    self.document.set(line, Break::Never);
                }
                as_its_tag
            }
        };
        self.is_in_text_element = outer;
        if let Some(close_tag) = element.closer() {
            self.close_tag(close_tag);
        }

        self.document.end_group(group, if is_one_word { Flat::IfPossible } else { flat })
    }

    /// How much would have to follow the open tag on its line, if the author broke that tag and it were joined.
    fn width_glued_to(&self, element: Node, open_tag: Node) -> usize {
        if !has_broken_line(open_tag) {
            return 0;
        }
        let is_preserved = self.page.preserved(element).is_some();
        let is_glued = is_preserved || first_in_body(element).is_none() || self.hugs(element, element.closer());
        let rest = self.source[open_tag.span().end()..element.span().end()].split('\n').next();
        rest.filter(|_| is_glued).map_or(0, width::of)
    }

    /// Whether the body starts on the line of what opens it, since one of its ends can take no whitespace.
    pub(super) fn hugs(&self, parent: Node, closer: Option<Node>) -> bool {
        let (Some(first), Some(closer)) = (first_in_body(parent), closer) else { return false };
        let gaps = [self.page.gap_before(first), self.page.gap_before(closer)];
        parent.kind() == Kind::Element
            && gaps.iter().any(|gap| gap.bond == Bond::Glued)
            && gaps.iter().all(|&gap| self.newlines_in(gap) == 0)
    }

    fn text_element_fit(&self, element: Node, first: Node, as_its_tag: Flat) -> Flat {
        let starts_below = self.newlines_in(self.page.gap_before(first)) > 0;
        let has_line_break = element.body().any(|node| matches!(node.name(), "br" | "hr"));
        if has_line_break || starts_below && element.body().all(is_words) {
            Flat::Never
        } else if has_broken_line(element) {
            Flat::Within(self.options.max_line_length)
        } else {
            as_its_tag
        }
    }

    /// The author's choice to start the content on a new line, or to break its text, stands.
    fn block_fit(&self, element: Node, first: Node) -> Flat {
        // Without a close tag, the whitespace at the end only leads to the next element.
        let is_broken =
            |text: &str| if element.closer().is_some() { text } else { text.trim_ascii_end() }.contains('\n');
        let is_broken_text = |node: Node| is_words(node) && is_broken(node.text());
        let breaks = self.options.layout == Layout::Expanded
            || self.newlines_in(self.page.gap_before(first)) > 0
            || element.body().any(is_broken_text);
        if breaks { Flat::Never } else { Flat::Within(self.options.max_line_length + self.leeway_for(element)) }
    }

    /// Control flow among the attributes does not count against an element that its author wrote on one line.
    fn leeway_for(&self, element: Node) -> usize {
        let parts = element.children().take(1).flat_map(Node::children);
        let control_flow = parts.filter(|part| part.kind().is_control_flow() && !element.text().contains('\n'));
        control_flow.map(|part| width::of(part.text()) + " ".len()).sum()
    }
}

fn is_words(node: Node) -> bool {
    node.kind() == Kind::Text && !node.is_blank()
}
