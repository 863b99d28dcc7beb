use std::fmt;

use ruby_prism as prism;

use super::Program;
use super::entry::Entry;
use crate::Span;
use crate::node_data::NONE;

/// A handle on one of Prism's nodes that also knows its parent and its descendants.
///
/// The nodes that only group others are left out: a call's children are its receiver, arguments and block, and those
/// of an `if` are its condition, its statements, each `elsif`, and the statements of its `else`.
#[derive(Clone, Copy)]
pub struct RubyNode<'t> {
    pub(super) program: &'t Program,
    pub(super) index: u32,
}

impl Program {
    pub(crate) fn get(&self, index: u32) -> Option<RubyNode<'_>> {
        (index != NONE).then_some(RubyNode { program: self, index })
    }

    pub(crate) fn nodes(&self) -> impl Iterator<Item = RubyNode<'_>> + Clone {
        (0..self.entries().len() as u32).map(|index| RubyNode { program: self, index })
    }

    pub(crate) fn starting_in(&self, tag: usize) -> impl Iterator<Item = RubyNode<'_>> + Clone {
        self.entries_of(tag).iter().map(|&index| RubyNode { program: self, index })
    }
}

impl<'t> RubyNode<'t> {
    pub(super) fn entry(self) -> &'t Entry<'t> {
        &self.program.entries()[self.index as usize]
    }

    /// For [`Tree::ruby_node`](crate::Tree::ruby_node).
    pub fn index(self) -> u32 {
        self.index
    }

    /// Another node of the same program.
    pub fn at(self, index: u32) -> Self {
        Self { index, ..self }
    }

    pub fn prism(self) -> &'t prism::Node<'t> {
        &self.entry().node
    }

    pub fn span(self) -> Span {
        self.entry().span
    }

    /// Its code. Where it spans tags, the markup in between is blank.
    pub fn text(self) -> &'t str {
        self.text_at(self.span())
    }

    fn text_at(self, span: Span) -> &'t str {
        &self.program.text()[span]
    }

    /// Whether it stands in a list of statements, rather than as a condition, argument, receiver or operand.
    pub fn is_statement(self) -> bool {
        self.entry().is_statement
    }

    /// Whether it is a statement, and not the last of its list.
    pub fn is_followed(self) -> bool {
        self.entry().is_followed
    }

    /// Whether it is an `elsif`, a `when` or an `in`, with its statements.
    pub fn is_clause(self) -> bool {
        match self.prism() {
            prism::Node::IfNode { .. } => self.text().starts_with("elsif"),
            node => matches!(node, prism::Node::WhenNode { .. } | prism::Node::InNode { .. }),
        }
    }

    pub fn parent(self) -> Option<Self> {
        self.program.get(self.entry().parent)
    }

    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        std::iter::successors(self.parent(), |node| node.parent())
    }

    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let within = move |index| (index < self.entry().end).then_some(Self { index, ..self });
        std::iter::successors(within(self.index + 1), move |child| within(child.entry().end))
    }

    /// Itself and everything below it, outer nodes first.
    pub fn subtree(self) -> impl Iterator<Item = Self> + Clone {
        (self.index..self.entry().end).map(move |index| Self { index, ..self })
    }

    /// The value of a string or symbol that has neither interpolation nor escapes.
    pub fn literal(self) -> Option<&'t str> {
        self.literal_span().map(|span| self.text_at(span))
    }

    /// Where that value stands, without quotes or colon.
    pub fn literal_span(self) -> Option<Span> {
        self.entry().literal
    }

    /// Whether it is a hash, or a call's keyword arguments.
    pub fn is_hash(self) -> bool {
        matches!(self.prism(), prism::Node::HashNode { .. } | prism::Node::KeywordHashNode { .. })
    }

    /// The keys and values of a hash, or of a call's keyword arguments. Splats are passed over.
    pub fn pairs(self) -> impl Iterator<Item = (Self, Self)> + Clone {
        let is_hash = self.is_hash();
        let pairs = self.children().filter(move |child| is_hash && child.prism().as_assoc_node().is_some());
        pairs.filter_map(|pair| {
            let mut sides = pair.children();
            sides.next().zip(sides.next())
        })
    }
}

impl PartialEq for RubyNode<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index && std::ptr::eq(self.program, other.program)
    }
}

impl fmt::Debug for RubyNode<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "Ruby {:?}", self.text())
    }
}
