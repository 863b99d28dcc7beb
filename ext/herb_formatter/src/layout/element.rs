//! An element, and whether its content stays between its tags.

use herb_semantic::page::sits_in_text;
use herb_syntax::{Kind, Node, Span};

use super::siblings::Shape;
use super::{Builder, first_in_body};
use crate::Layout;
use crate::ir::{Break, Flat};

impl<'t> Builder<'t, '_> {
    pub(super) fn element(&mut self, element: Node<'t>, is_in_text: bool) -> Shape {
        let start = self.document.mark();
        self.element_in_line(element, is_in_text);
        match element.name() {
            "br" | "hr" => Shape::LastWord,
            name if sits_in_text(name) && !self.document.is_forced_since(start) => Shape::Word,
            _ => {
                self.document.force_break();
                Shape::Block
            }
        }
    }

    /// Lays out an element, and leaves it to the caller whether that may share a line.
    pub(super) fn element_in_line(&mut self, element: Node<'t>, is_in_text: bool) {
        let open_tag = element.children().next().expect("an element starts with its open tag");
        let is_word = sits_in_text(element.name());
        let group = self.document.start_group();
        let as_its_tag = if self.open_tag(open_tag) { Flat::IfPossible } else { Flat::Never };

        let outer = std::mem::replace(&mut self.is_in_text_element, is_word);
        let flat = match first_in_body(element) {
            _ if self.page.preserved(element).is_some() => {
                let end = element.closer().map_or(element.span().end(), |tag| tag.span().start());
                self.copy(Span::new(open_tag.span().end(), end));
                if !is_word && end > open_tag.span().end() {
                    self.document.prefer_break();
                }
                as_its_tag
            }
            Some(first) if is_word => {
                let is_plain_text = element.body().all(is_words);
                self.indented_body(element, element.closer(), |gap| is_plain_text && !gap.span.is_empty());
                self.text_element_fit(element, first, as_its_tag)
            }
            Some(first) => {
                self.indented_body(element, element.closer(), |_| false);
                self.block_fit(element, first)
            }
            None => {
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

        self.document.end_group(group, if is_word && is_in_text { Flat::IfPossible } else { flat });
    }

    fn text_element_fit(&self, element: Node, first: Node, as_its_tag: Flat) -> Flat {
        if element.body().any(|node| matches!(node.name(), "br" | "hr")) {
            Flat::Never
        } else if self.newlines_in(self.page.gap_before(first)) == 0 {
            as_its_tag
        } else {
            Flat::Within(self.options.max_line_length)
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
        if breaks { Flat::Never } else { Flat::Within(self.options.max_line_length) }
    }
}

fn is_words(node: Node) -> bool {
    node.kind() == Kind::Text && !node.is_blank()
}
