use std::any::Any;
use std::cell::OnceCell;

use crate::control_flow::ControlFlow;
use crate::damage::Damage;
use crate::erb_tags::TagData;
use crate::memo::Memo;
use crate::node_data::NodeData;
use crate::ruby::{Program, RubyNode};
use crate::source::Source;
use crate::{EncodingComment, Lines, LocalsComment, ParseError, Position, Span};

/// A parsed template. Its nodes, ERB tags and elements each add the methods that lead to them.
pub struct Tree<'s> {
    pub(crate) source: Source<'s>,
    /// In document order, so that a node's descendants are the nodes that follow it.
    pub(crate) nodes: Vec<NodeData>,
    pub(crate) tags: Vec<TagData>,
    pub(crate) flow: ControlFlow,
    pub(crate) program: Program,
    pub(crate) signature: Option<LocalsComment>,
    pub(crate) errors: Vec<ParseError>,
    pub(crate) damage: Damage,
    pub(crate) splits: Vec<Vec<u32>>,
    pub(crate) lines: OnceCell<Lines>,
    pub(crate) memo: Memo,
}

impl<'s> Tree<'s> {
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

    /// Its strict locals, as Rails finds them. They are variables in its Ruby.
    pub fn locals_comment(&self) -> Option<LocalsComment> {
        self.signature
    }

    pub fn encoding_comment(&self) -> Option<EncodingComment> {
        EncodingComment::find(self.source())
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
}
