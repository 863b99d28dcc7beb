//! What a node stands inside of, on the page. Worked out once for all nodes, so that no rule walks up the tree for it.

use herb_syntax::prism::Node::BlockNode;
use herb_syntax::ruby::{Call, RubyNode};
use herb_syntax::{Kind, Node, Tree};

use crate::action_view;
use crate::html::facts;
use crate::ruby::effects::Effects;
use crate::ruby::variables;

/// A kind of element or block that matters to what it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Enclosure {
    Html,
    Head,
    Body,
    Link,
    /// A `<button>`, `<select>` or `<summary>`.
    Control,
    Form,
    Svg,
    Math,
    /// `<pre>`, `<code>` and their kin, which show source.
    Sample,
    /// An element in which `<` starts no tag.
    RawText,
    /// A `<template>`, or a block whose output is kept for another place. The page around it does not count.
    Elsewhere,
}

/// What a node stands inside of.
pub trait Enclosed: Copy {
    fn is_inside(self, enclosure: Enclosure) -> bool;
}

impl Enclosed for Node<'_> {
    fn is_inside(self, enclosure: Enclosure) -> bool {
        let inside = |parent: Node| self.tree().remembered(Insides::of).0[parent.id().0 as usize];
        self.parent().is_some_and(|parent| inside(parent) & enclosure.bit() != 0)
    }
}

/// For each node, a bit for each enclosure of its children.
struct Insides(Vec<u16>);

impl Insides {
    fn of(tree: &Tree) -> Self {
        let mut insides = Vec::with_capacity(tree.nodes().len() + 1);
        insides.push(0);
        for node in tree.nodes() {
            let outside = node.parent().map_or(0, |parent| insides[parent.id().0 as usize]);
            insides.push(match Enclosure::made_by(node) {
                None => outside,
                // What is captured inside an `<svg>` is still written for one.
                Some(Enclosure::Elsewhere) => outside & Enclosure::Svg.bit() | Enclosure::Elsewhere.bit(),
                Some(enclosure) => outside | enclosure.bit(),
            });
        }
        Self(insides)
    }
}

impl Enclosure {
    fn bit(self) -> u16 {
        1 << self as u16
    }

    /// The enclosure that an element or a block is.
    pub fn made_by(node: Node) -> Option<Self> {
        match node.kind() {
            Kind::Element => Self::of_element(node.name()),
            Kind::Block => Self::of_block(node.ruby()?),
            _ => None,
        }
    }

    fn of_element(name: &str) -> Option<Self> {
        match name {
            "a" => Some(Self::Link),
            "body" => Some(Self::Body),
            "button" | "select" | "summary" => Some(Self::Control),
            "code" | "kbd" | "pre" | "samp" => Some(Self::Sample),
            "form" => Some(Self::Form),
            "head" => Some(Self::Head),
            "html" => Some(Self::Html),
            "math" => Some(Self::Math),
            "svg" => Some(Self::Svg),
            "template" => Some(Self::Elsewhere),
            _ => facts::holds_no_markup(name).then_some(Self::RawText),
        }
    }

    fn of_block(block: RubyNode) -> Option<Self> {
        let call = block.parent().filter(|_| matches!(block.prism(), BlockNode { .. })).and_then(RubyNode::as_call);
        match call {
            Some(call) if renders_form(call) => Some(Self::Form),
            Some(call) if !keeps_output(call) => Self::of_element(action_view::element_around_block(block)?),
            _ => Some(Self::Elsewhere),
        }
    }
}

/// Whether it is one of the helpers that render a `<form>`. Those of gems and applications are named after Rails' own.
pub fn renders_form(call: Call) -> bool {
    let name = call.name();
    let is_named_so = ["form_for", "form_tag", "form_with"].iter().any(|it| name.ends_with(it)) || name == "button_to";
    is_named_so && call.is_on_view() && !call.prism().is_variable_call()
}

fn keeps_output(call: Call) -> bool {
    let is_assigned = call.node().parent().is_some_and(RubyNode::is_assignment);
    matches!(call.name(), "capture" | "content_for" | "lambda" | "proc" | "provide")
        || call.receiver().is_some_and(|receiver| receiver.text() == "turbo_stream" || fills_a_slot(call, receiver))
        || is_assigned && !call.node().is_statement()
}

/// A component puts what `card.with_footer do` renders wherever its own template says.
fn fills_a_slot(call: Call, receiver: RubyNode) -> bool {
    call.name().starts_with("with_") && variables::block_that_binds(receiver).is_some()
}
