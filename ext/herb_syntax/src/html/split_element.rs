use crate::{Node, NodeId, Span, Tree};

/// Bare `OpenTag` and `CloseTag` nodes of one name that belong together although control flow parts them.
#[derive(Clone, Copy)]
pub struct SplitElement<'t> {
    tree: &'t Tree<'t>,
    tags: &'t [u32],
}

impl<'t> SplitElement<'t> {
    /// In document order.
    pub fn tags(self) -> impl DoubleEndedIterator<Item = Node<'t>> + Clone {
        self.tags.iter().map(move |&index| self.tree.node(NodeId(index)))
    }

    /// From its first tag to its last.
    pub fn span(self) -> Span {
        self.tags().map(Node::span).reduce(Span::cover).unwrap_or_default()
    }
}

impl Tree<'_> {
    /// The elements whose open and close tags are in different branches of control flow.
    pub fn split_elements(&self) -> impl Iterator<Item = SplitElement<'_>> {
        self.splits.iter().map(|tags| SplitElement { tree: self, tags })
    }
}
