//! What is kept of a node that has been laid out, until the lines between it and its neighbours are decided.

use herb_semantic::page::{Gap, sits_in_text};
use herb_syntax::Node;

use super::split::SplitEdge;
use crate::ir::Slot;

/// How a node stands among its neighbours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Text,
    /// It can be a word in a line of text.
    Word,
    /// It can be the last word of a line, as `<br>` is.
    LastWord,
    /// It wants lines of its own.
    Block,
}

#[derive(Clone, Copy)]
pub(super) struct Sibling<'t> {
    pub(super) node: Node<'t>,
    pub(super) shape: Shape,
    pub(super) spans_lines: bool,
    /// Whether it is an icon or the like that its author gave a line of its own.
    pub(super) stands_alone: bool,
    /// Whether its author started a line with it.
    pub(super) starts_line: bool,
    pub(super) gap: Gap,
    /// The line before it, if that is free to change.
    pub(super) line: Option<Slot>,
    pub(super) split_edge: Option<SplitEdge>,
}

impl Sibling<'_> {
    pub(super) fn starts_or_holds_space(&self) -> bool {
        !self.gap.span.is_empty()
            || self.shape == Shape::Text && self.node.text().split_ascii_whitespace().nth(1).is_some()
    }

    /// Whether this is text written right after `<% end %>` or `</a>`, as a full stop is.
    pub(super) fn continues(self, previous: Self) -> bool {
        let is_in_text = previous.node.kind().is_control_flow()
            || previous.shape == Shape::Block && sits_in_text(previous.node.name());
        self.shape == Shape::Text && self.gap.span.is_empty() && is_in_text
    }
}
