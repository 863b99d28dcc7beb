//! Where in its template's markup a render stands.

use herb_semantic::prelude::*;
use herb_semantic::rendered::RenderedElement;
use herb_syntax::prism::Node::{AndNode, DefinedNode, LocalVariableReadNode, OrNode, ParenthesesNode};
use herb_syntax::ruby::{Call, RubyNode};
use herb_syntax::{Kind, Node, Tree};

use super::contact::Contact;

/// An element that is open around a render.
#[derive(Clone, Debug, PartialEq)]
pub struct Enclosing {
    /// In lowercase. The block of `form_with` and its like is a `form`.
    pub name: String,
    /// The value of `class`, if all of it is known. Otherwise empty.
    pub class: String,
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
        let is_in_markup = |node: &Node| node.kind().is_erb() || node.kind() == Kind::Element;
        let around = tag.node().ancestors().take_while(|it| is_in_markup(it) && !is_output_elsewhere(*it));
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
        let of_element = |element: RenderedElement| Self {
            name: element.name().to_owned(),
            class: element.static_value("class").unwrap_or_default().to_owned(),
        };
        if node.kind() == Kind::Element {
            return node.as_element().map(|element| of_element(element.into()));
        }
        if matches!(call_with_block(node)?.name(), "form_for" | "form_tag" | "form_with" | "simple_form_for") {
            return Some(Self { name: "form".to_owned(), class: String::new() });
        }
        node.rendered_elements().next().map(of_element)
    }
}

/// Whether it does not matter to `node` where its template is rendered.
pub(crate) fn is_cut_off(node: Node) -> bool {
    node.ancestors().any(|it| match it.kind() {
        Kind::Element => matches!(it.name(), "html" | "head" | "body"),
        Kind::Document => false,
        kind => !kind.is_erb() || is_output_elsewhere(it),
    })
}

/// A block whose markup does not land where it is written.
fn is_output_elsewhere(node: Node) -> bool {
    if node.kind() != Kind::Block {
        return false;
    }
    call_with_block(node).is_none_or(|call| {
        let is_stream = call.receiver().is_some_and(|it| it.text() == "turbo_stream");
        is_stream || matches!(call.name(), "capture" | "content_for" | "lambda" | "proc" | "provide")
    })
}

fn call_with_block(node: Node<'_>) -> Option<Call<'_>> {
    let block = node.ruby().filter(|it| it.prism().as_block_node().is_some())?;
    block.parent()?.as_call()
}

/// Whether `node` stands under a condition such as `if linked`, by which a caller can have it left out.
pub(crate) fn is_switched(node: Node) -> bool {
    let conditionals = node.ancestors().filter(|it| it.kind().is_conditional());
    let branches = conditionals.flat_map(|it| std::iter::once(it).chain(it.clauses()));
    branches.filter_map(|it| it.ruby()?.children().next()).any(is_a_switch)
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
