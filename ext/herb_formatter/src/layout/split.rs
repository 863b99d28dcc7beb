//! Elements whose open tag stands under control flow. Their content is indented like any element's.

use herb_syntax::{Kind, Node};

use crate::ir::Break;

/// To the parser these elements are siblings, so nothing else bounds how deep they nest, or the size of the output.
const MAX_LEVELS: usize = 8;

/// Where the content of such an element starts or ends.
#[derive(Clone, Copy)]
pub(super) struct SplitEdge {
    pub(super) offset: usize,
    pub(super) opens: bool,
    /// Whether the close tag stands under control flow too.
    is_conditional: bool,
}

impl SplitEdge {
    pub(super) fn line(self) -> Break {
        if self.is_conditional { Break::BlankLine } else { Break::Newline }
    }
}

/// The edges in the body of `parent`, in order.
pub(super) fn edges_in(parent: Node) -> Vec<SplitEdge> {
    let mut edges = Vec::new();
    if parent.tree().split_elements().next().is_none() {
        return edges;
    }
    let mut open = Vec::new();
    for node in parent.body() {
        let is_conditional = node.kind().is_conditional();
        let holds = |kind| is_conditional && node.branches().any(|branch| branch.body().any(|tag| tag.kind() == kind));
        let (opens, closes) = (holds(Kind::OpenTag), holds(Kind::CloseTag) || node.kind() == Kind::CloseTag);
        if opens && !closes {
            open.push(node.span().end());
        } else if let Some(start) = open.pop_if(|_| closes && !opens).filter(|_| open.len() < MAX_LEVELS) {
            edges.push(SplitEdge { offset: start, opens: true, is_conditional });
            edges.push(SplitEdge { offset: node.span().start(), opens: false, is_conditional });
        }
    }
    edges.sort_by_key(|edge| edge.offset);
    edges
}
