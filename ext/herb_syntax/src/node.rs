use std::fmt;

use crate::html::{Attribute, Element};
use crate::parser::control_flow::Keyword;
use crate::ruby::RubyNode;
use crate::source::Source;
use crate::{ErbTag, Kind, Span, Tree};

/// Stands for "no such index".
pub(crate) const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(crate) struct NodeData {
    pub(crate) kind: Kind,
    /// The lengths of the delimiters at either end: `<` and `/>`, the quotes of a value, `<!--` and `-->`.
    pub(crate) opening: u8,
    pub(crate) closing: u8,
    pub(crate) span: Span,
    /// The name of an element, a tag or an attribute. Empty for an attribute that has ERB in its name.
    pub(crate) name: Span,
    /// Rules ask for names so often that it pays to look only once.
    pub(crate) name_has_capitals: bool,
    pub(crate) parent: u32,
    pub(crate) holder: u32,
    /// The index after its last descendant.
    pub(crate) end: u32,
    /// Its close tag or `End`.
    pub(crate) closer: u32,
    pub(crate) tag: u32,
    pub(crate) keyword: u32,
}

impl NodeData {
    pub(crate) fn set_name(&mut self, name: Span, source: &Source) {
        self.name = name;
        self.name_has_capitals = source.has_capitals(name);
    }

    pub(crate) fn lowercase_name<'a>(&self, source: &'a Source) -> &'a str {
        if self.name_has_capitals { source.lowercase(self.name) } else { &source.text[self.name] }
    }

    pub(crate) fn new(kind: Kind, span: Span) -> Self {
        let name = Span::default();
        Self {
            kind,
            opening: 0,
            closing: 0,
            span,
            name,
            name_has_capitals: false,
            parent: NONE,
            holder: NONE,
            end: NONE,
            closer: NONE,
            tag: NONE,
            keyword: NONE,
        }
    }
}

/// A node's place in document order. Parsing the same text again gives the same ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub u32);

/// A handle on one node of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'t> {
    pub(crate) tree: &'t Tree<'t>,
    pub(crate) index: u32,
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

    /// The `=` of an `Attribute`, with any whitespace around it.
    pub fn equals(self) -> Option<Span> {
        let mut parts = self.as_attribute()?.node().children().map(Node::span);
        let equals = Span::new(parts.next()?.end(), parts.next().map_or(self.span().end(), Span::start));
        (!equals.is_empty()).then_some(equals)
    }

    /// The ERB tag that this node is, or starts with. Of several keywords in one tag, as in `<% end; end %>`, only the
    /// first one's node has it.
    pub fn erb(self) -> Option<ErbTag<'t>> {
        let index = self.data().tag;
        (index != NONE).then_some(ErbTag { tree: self.tree, index })
    }

    fn keyword(self) -> Option<&'t Keyword> {
        self.tree.flow.keywords.get(self.data().keyword as usize)
    }

    /// The `if`, `when`, `do`, `{`, `end` or other keyword that makes this node control flow.
    pub fn keyword_span(self) -> Option<Span> {
        self.keyword().map(|keyword| keyword.span)
    }

    /// The tag in which that keyword stands, whether or not this node holds it.
    pub fn keyword_tag(self) -> Option<ErbTag<'t>> {
        self.keyword().map(|keyword| ErbTag { tree: self.tree, index: keyword.tag })
    }

    pub fn then_keyword(self) -> Option<Span> {
        self.keyword()?.then
    }

    /// Prism's node for this control flow, or for this `elsif`, `when` or `in`. For a `Block` it is the block, whose
    /// parent is the call.
    pub fn ruby(self) -> Option<RubyNode<'t>> {
        self.tree.program.get(self.keyword()?.ruby)
    }

    /// The element that this `Element` is, or that this `OpenTag` opens.
    pub fn as_element(self) -> Option<Element<'t>> {
        Element::new(self)
    }

    pub fn as_attribute(self) -> Option<Attribute<'t>> {
        Attribute::new(self)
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
