use std::fmt;

use crate::control_flow::Keyword;
use crate::node_data::{NONE, NodeData};
use crate::ruby::RubyNode;
use crate::{Kind, Span, Tree};

/// A node's place in document order. Parsing the same text again gives the same ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub u32);

/// A handle on one node of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'t> {
    pub(crate) tree: &'t Tree<'t>,
    pub(crate) index: u32,
}

impl Tree<'_> {
    pub fn root(&self) -> Node<'_> {
        self.node(NodeId(0))
    }

    pub fn node(&self, id: NodeId) -> Node<'_> {
        Node { tree: self, index: id.0 }
    }

    /// Every node but the root, in document order.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node<'_>> + ExactSizeIterator + Clone {
        self.root().descendants()
    }

    /// The innermost node that covers `span`.
    pub fn node_covering(&self, span: Span) -> Node<'_> {
        let last_started = self.nodes.partition_point(|node| node.span.start() <= span.start()) - 1;
        let outwards = std::iter::successors(Some(self.node(NodeId(last_started as u32))), |node| node.parent());
        outwards.into_iter().find(|node| node.span().contains(span)).unwrap_or(self.root())
    }
}

impl<'t> Node<'t> {
    pub(crate) fn data(self) -> &'t NodeData {
        &self.tree.nodes[self.index as usize]
    }

    fn at(self, index: u32) -> Option<Self> {
        (index != NONE).then_some(Self { index, ..self })
    }

    pub fn tree(self) -> &'t Tree<'t> {
        self.tree
    }

    pub fn id(self) -> NodeId {
        NodeId(self.index)
    }

    pub fn kind(self) -> Kind {
        self.data().kind
    }

    /// All that the node covers, its children included.
    pub fn span(self) -> Span {
        self.data().span
    }

    pub fn text(self) -> &'t str {
        &self.tree.source()[self.span()]
    }

    /// Whether this is text that holds nothing but HTML's whitespace.
    pub fn is_blank(self) -> bool {
        matches!(self.kind(), Kind::Text | Kind::Literal | Kind::Whitespace) && self.text().trim_ascii().is_empty()
    }

    pub fn parent(self) -> Option<Self> {
        self.at(self.data().parent)
    }

    /// The piece of HTML that this stands in, however many branches and blocks lie between.
    pub fn holder(self) -> Option<Self> {
        self.at(self.data().holder)
    }

    /// The ancestors that are HTML, from the nearest outwards.
    pub fn holders(self) -> impl Iterator<Item = Self> {
        std::iter::successors(self.holder(), |node| node.holder())
    }

    /// From the parent outwards.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        std::iter::successors(self.parent(), |node| node.parent())
    }

    /// Everything below this node, in document order.
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (self.index + 1..self.data().end).map(move |index| Self { index, ..self })
    }

    pub fn children(self) -> Siblings<'t> {
        Siblings { tree: self.tree, next: self.index + 1, end: self.data().end }
    }

    pub fn following_siblings(self) -> Siblings<'t> {
        Siblings { tree: self.tree, next: self.data().end, end: self.parent().map_or(0, |parent| parent.data().end) }
    }

    pub fn next_sibling(self) -> Option<Self> {
        self.following_siblings().next()
    }

    pub fn previous_sibling(self) -> Option<Self> {
        let before = Self { index: self.index.checked_sub(1)?, ..self };
        let mut outwards = std::iter::successors(Some(before), |node| node.parent());
        outwards
            .find(|node| node.data().parent == self.data().parent || node.index == self.data().parent)
            .filter(|node| node.index != self.data().parent)
    }

    /// The content: the children without an element's own tags, and without the clauses and `End` of control flow.
    pub fn body(self) -> Siblings<'t> {
        let mut body = self.children();
        if self.kind() == Kind::Element {
            body.next();
            body.end = body.end.min(self.data().closer);
        } else if self.kind().is_control_flow() {
            body.end = self.clauses().next().map_or(self.data().closer, |clause| clause.index);
        }
        body
    }

    /// The `elsif`, `else`, `when`, `in`, `rescue` and `ensure` branches of control flow. They are siblings.
    pub fn clauses(self) -> impl Iterator<Item = Self> + Clone {
        self.children().filter(|child| child.kind().is_clause())
    }

    /// Each node whose [`body`](Self::body) is one way through this control flow: itself, unless it is a `case`, and
    /// its clauses.
    pub fn branches(self) -> impl Iterator<Item = Self> + Clone {
        let first = (!matches!(self.kind(), Kind::Case | Kind::CaseMatch)).then_some(self);
        first.into_iter().chain(self.clauses())
    }

    /// The `End` of control flow, or the close tag of an element.
    pub fn closer(self) -> Option<Self> {
        self.at(self.data().closer)
    }

    /// The delimiter that starts a tag, a quoted value, a comment or a declaration. Empty if there is none.
    pub fn opening(self) -> Span {
        Span::at(self.span().start(), self.data().opening.into())
    }

    /// The delimiter that ends it. Empty if there is none.
    pub fn closing(self) -> Span {
        Span::new(self.span().end() - usize::from(self.data().closing), self.span().end())
    }

    /// What stands between [`opening`](Self::opening) and [`closing`](Self::closing).
    pub fn inner(self) -> Span {
        Span::new(self.opening().end(), self.closing().start())
    }

    /// The name of an `Element`, `OpenTag` or `CloseTag`.
    pub fn name_span(self) -> Span {
        self.data().name
    }

    /// That name in lowercase. Empty for other nodes.
    pub fn name(self) -> &'t str {
        if self.kind() == Kind::Attribute { "" } else { self.data().lowercase_name(&self.tree.source) }
    }

    pub(crate) fn keyword(self) -> Option<&'t Keyword> {
        self.tree.flow.keywords.get(self.data().keyword as usize)
    }

    /// The `if`, `when`, `do`, `{`, `end` or other keyword that makes this node control flow.
    pub fn keyword_span(self) -> Option<Span> {
        self.keyword().map(|keyword| keyword.span)
    }

    pub fn then_keyword(self) -> Option<Span> {
        self.keyword()?.then
    }

    /// Prism's node for this control flow, or for this `elsif`, `when` or `in`. For a `Block` it is the block, whose
    /// parent is the call.
    pub fn ruby(self) -> Option<RubyNode<'t>> {
        self.tree.program.get(self.keyword()?.ruby)
    }
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index && std::ptr::eq(self.tree, other.tree)
    }
}

impl Eq for Node<'_> {}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{:?} {:?}", self.kind(), self.text())
    }
}

/// A run of nodes with the same parent.
#[derive(Clone)]
pub struct Siblings<'t> {
    tree: &'t Tree<'t>,
    next: u32,
    end: u32,
}

impl<'t> Iterator for Siblings<'t> {
    type Item = Node<'t>;

    fn next(&mut self) -> Option<Node<'t>> {
        let node = (self.next < self.end).then_some(Node { tree: self.tree, index: self.next })?;
        self.next = node.data().end;
        Some(node)
    }
}
