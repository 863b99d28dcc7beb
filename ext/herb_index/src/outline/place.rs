//! Where in its template's markup a render stands.

use herb_semantic::prelude::*;
use herb_semantic::rendered::RenderedElement;
use herb_semantic::{Enclosure, action_view};
use herb_syntax::prism::Node::{AndNode, DefinedNode, LocalVariableReadNode, OrNode, ParenthesesNode};
use herb_syntax::ruby::RubyNode;
use herb_syntax::{Kind, Node, Span, Tree};

use super::contact::Contact;

/// An element that is open around a render.
#[derive(Clone, Debug, PartialEq)]
pub struct Enclosing {
    /// In lowercase. The block of `form_with` and its like is a `form`.
    pub name: String,
    /// The value of `class`, if all of it is known. Otherwise empty.
    pub class: String,
    pub enclosure: Option<Enclosure>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Place {
    /// 0 outside ERB.
    pub(crate) line: u32,
    /// From the inside out.
    pub(crate) enclosing: Vec<Enclosing>,
    /// Whether what is around its template is around it too.
    pub(crate) reaches_out: bool,
    /// Whether its template's callers can turn it off.
    pub(crate) is_switched: bool,
    pub(crate) contact: Contact,
}

impl Place {
    pub(super) fn of(tree: &Tree, call: RubyNode) -> Self {
        let start = call.span().start();
        let elsewhere = Self { line: tree.lines().line_at(start), ..Self::default() };
        let Some(tag) = tree.erb_tag_at(start).filter(|tag| tag.is_output() && tag.ends_in(call)) else {
            return Self { contact: Contact::of_argument(call), ..elsewhere };
        };
        let around = tag.node().ancestors().take_while(|&it| passes_output_on(it));
        Self {
            enclosing: around.filter_map(Enclosing::of).collect(),
            reaches_out: !is_cut_off(tag.node()),
            is_switched: is_switched(tag.node()),
            contact: Contact::of_output(tag),
            ..elsewhere
        }
    }
}

impl Enclosing {
    fn of(node: Node) -> Option<Self> {
        let element = node.as_element().map(RenderedElement::from).or_else(|| node.rendered_elements().next());
        let of_block = || action_view::element_of_block(node.ruby()?.parent()?.as_call()?);
        let enclosure = Enclosure::made_by(node);
        let name = match node.kind() {
            Kind::Element => node.name(),
            Kind::Block if enclosure == Some(Enclosure::Form) => "form",
            Kind::Block => of_block()?,
            _ => return None,
        };
        let class = element.and_then(|it| it.static_value("class")).unwrap_or_default();
        Some(Self { name: name.to_ascii_lowercase(), class: class.to_owned(), enclosure })
    }
}

/// Whether it does not matter to `node` where its template is rendered.
pub(crate) fn is_cut_off(node: Node) -> bool {
    let holder = node.holder();
    [Enclosure::Body, Enclosure::Elsewhere, Enclosure::Head, Enclosure::Html].into_iter().any(|it| node.is_inside(it))
        || holder.is_some_and(|holder| !passes_output_on(holder))
}

/// False for an attribute or a comment, and for a block such as that of `content_for`.
fn passes_output_on(node: Node) -> bool {
    let holds_markup = node.kind().is_erb() || matches!(node.kind(), Kind::Document | Kind::Element);
    holds_markup && Enclosure::made_by(node) != Some(Enclosure::Elsewhere)
}

/// Whether `node` stands under a condition such as `if linked`, by which a caller can have it left out.
pub(crate) fn is_switched(node: Node) -> bool {
    let switches = &node.tree().remembered(Switches::of).0;
    let last_started = switches[..switches.partition_point(|it| it.start() < node.span().start())].last();
    last_started.is_some_and(|switch| switch.contains(node.span()))
}

/// The outermost conditionals that have such a condition, in source order.
struct Switches(Vec<Span>);

impl Switches {
    fn of(tree: &Tree) -> Self {
        let has_a_switch = |conditional: &Node| {
            let branches = std::iter::once(*conditional).chain(conditional.clauses());
            branches.filter_map(|it| it.ruby()?.children().next()).any(is_a_switch)
        };
        let conditionals = tree.nodes().filter(|node| node.kind().is_conditional());
        let mut switches: Vec<_> = conditionals.filter(has_a_switch).map(Node::span).collect();
        switches.dedup_by(|inner, outer| outer.contains(*inner));
        Self(switches)
    }
}

fn is_a_switch(condition: RubyNode) -> bool {
    match (condition.prism(), condition.as_call()) {
        (LocalVariableReadNode { .. } | DefinedNode { .. }, _) => true,
        (AndNode { .. } | OrNode { .. } | ParenthesesNode { .. }, _) => condition.children().any(is_a_switch),
        (_, Some(call)) => {
            let asks_its_receiver = matches!(
                call.name(),
                "!" | "==" | "!=" | "[]" | "blank?" | "fetch" | "has_key?" | "key?" | "nil?" | "present?"
            );
            call.prism().is_variable_call() || asks_its_receiver && call.receiver().is_some_and(is_a_switch)
        }
        _ => false,
    }
}
