use std::any::Any;
use std::cell::OnceCell;

use crate::memo::Memo;
use crate::node::NodeData;
use crate::parser::control_flow::ControlFlow;
use crate::parser::erb_tags::{self, TagData};
use crate::ruby::{Program, RubyNode};
use crate::source::Source;
use crate::{
    EncodingComment, ErbTag, Kind, Lines, LocalsComment, Node, NodeId, ParseError, Position, Refusal, Span,
    compilation, parser,
};

/// A parsed template.
pub struct Tree<'s> {
    pub(crate) source: Source<'s>,
    /// In document order, so that a node's descendants are the nodes that follow it.
    pub(crate) nodes: Vec<NodeData>,
    pub(crate) tags: Vec<TagData>,
    pub(crate) flow: ControlFlow,
    pub(crate) program: Program,
    pub(crate) signature: Option<LocalsComment>,
    pub(crate) errors: Vec<ParseError>,
    pub(crate) splits: Vec<Vec<u32>>,
    pub(crate) lines: OnceCell<Lines>,
    pub(crate) memo: Memo,
}

impl<'s> Tree<'s> {
    /// Parses any text, however broken, up to the limits on nesting. Needs a stack of [`STACK_SIZE`](crate::STACK_SIZE).
    pub fn parse(text: &'s str) -> Result<Self, Refusal> {
        parser::parse(text)
    }

    pub fn source(&self) -> &'s str {
        self.source.text
    }

    /// A part of the source in ASCII lowercase.
    pub fn lowercase(&self, span: Span) -> &str {
        self.source.lowercase(span)
    }

    /// In source order.
    pub fn errors(&self) -> &[ParseError] {
        &self.errors
    }

    /// Why Action View cannot compile a template that has no [`errors`](Self::errors). These leave the tree whole.
    pub fn compile_errors(&self) -> &[ParseError] {
        &self.remembered(compilation::errors).0
    }

    /// Its strict locals, as Rails finds them. They are variables in its Ruby.
    pub fn locals_comment(&self) -> Option<LocalsComment> {
        self.signature
    }

    pub fn encoding_comment(&self) -> Option<EncodingComment> {
        EncodingComment::find(self.source())
    }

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

    pub fn erb_tags(&self) -> impl DoubleEndedIterator<Item = ErbTag<'_>> + ExactSizeIterator + Clone {
        (0..self.tags.len() as u32).map(|index| ErbTag { tree: self, index })
    }

    /// The ERB tag that holds the byte at `offset`.
    pub fn erb_tag_at(&self, offset: usize) -> Option<ErbTag<'_>> {
        let index = erb_tags::index_at(&self.tags, offset);
        self.tags.get(index)?.span.range().contains(&offset).then_some(ErbTag { tree: self, index: index as u32 })
    }

    /// What Prism read: the template with everything but its Ruby blanked out.
    pub fn ruby_source(&self) -> &str {
        self.program.text()
    }

    /// Every node of the template's Ruby, outer ones first. None if the Ruby has a syntax error.
    pub fn ruby_nodes(&self) -> impl Iterator<Item = RubyNode<'_>> + Clone {
        self.program.nodes()
    }

    pub fn ruby_node(&self, index: u32) -> Option<RubyNode<'_>> {
        self.program.get(index)
    }

    /// The `#` and `=begin` comments in the template's Ruby.
    pub fn ruby_comments(&self) -> impl Iterator<Item = Span> {
        self.program.comments()
    }

    /// The elements whose open and close tags are in different branches of control flow.
    pub fn split_elements(&self) -> impl Iterator<Item = SplitElement<'_>> {
        self.splits.iter().map(|tags| SplitElement { tree: self, tags })
    }

    pub fn lines(&self) -> &Lines {
        self.lines.get_or_init(|| Lines::new(self.source()))
    }

    pub fn position(&self, offset: usize) -> Position {
        self.lines().position(self.source(), offset)
    }

    /// What `find` makes of this tree. It is called once, however often a value of its type is asked for.
    pub fn remembered<T: Any>(&self, find: impl FnOnce(&Self) -> T) -> &T {
        self.memo.get_or_init(|| find(self))
    }

    /// The tree's tokens, one after the other. They always add up to the source.
    pub fn print(&self) -> String {
        let mut printed = String::with_capacity(self.source().len());
        print(self.root(), &mut printed);
        printed
    }
}

fn print(node: Node, printed: &mut String) {
    let source = node.tree().source();
    if matches!(node.kind(), Kind::Text | Kind::Literal | Kind::Whitespace) {
        return printed.push_str(node.text());
    }
    printed.push_str(node.erb().map_or(&source[node.opening()], ErbTag::text));
    let is_tag = matches!(node.kind(), Kind::OpenTag | Kind::CloseTag);
    let mut inner_token = node.equals().or(is_tag.then(|| node.name_span()));
    for child in node.children() {
        printed.extend(inner_token.take_if(|token| token.end() <= child.span().start()).map(|token| &source[token]));
        print(child, printed);
    }
    printed.extend(inner_token.map(|token| &source[token]));
    printed.push_str(&source[node.closing()]);
}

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
