//! The elements that are open around a render.

use std::cell::RefCell;
use std::sync::Arc;

use herb_semantic::action_view;
use herb_semantic::html::Enclosure;
use herb_semantic::html::rendered::RenderedElement;
use herb_semantic::prelude::*;
use herb_syntax::{Kind, Node, NodeId};
use rustc_hash::FxHashMap;

/// An element that is open around a render.
#[derive(Clone, Debug, PartialEq)]
pub struct Enclosing {
    /// In lowercase. The block of `form_with` and its like is a `form`.
    pub name: String,
    /// The value of `class`, if all of it is known. Otherwise empty.
    pub class: String,
    pub enclosure: Option<Enclosure>,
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

/// An element and those around it. Renders share what they have in common, so deep templates cost no more than flat ones.
#[derive(Clone, Debug, Default)]
pub(super) struct Nesting(Option<Arc<(Enclosing, Nesting)>>);

/// What is open inside each node that has been asked about.
#[derive(Default)]
struct Known(RefCell<FxHashMap<NodeId, Nesting>>);

impl Nesting {
    pub(super) fn around(node: Node) -> Self {
        let mut known = node.tree().remembered(|_| Known::default()).0.borrow_mut();
        let is_new = |outer: &Node| !known.contains_key(&outer.id()) && passes_output_on(*outer);
        let new: Vec<_> = node.ancestors().take_while(is_new).collect();

        let beyond = new.last().unwrap_or(&node).parent();
        let mut nesting = beyond.and_then(|outer| known.get(&outer.id()).cloned()).unwrap_or_default();
        for outer in new.into_iter().rev() {
            if let Some(element) = Enclosing::of(outer) {
                nesting = Self(Some(Arc::new((element, nesting))));
            }
            known.insert(outer.id(), nesting.clone());
        }
        nesting
    }

    /// From the inside out.
    pub(super) fn iter(&self) -> impl Iterator<Item = &Enclosing> {
        let links = std::iter::successors(self.0.as_deref(), |(_, outer)| outer.0.as_deref());
        links.map(|(element, _)| element)
    }
}

/// False for an attribute or a comment, and for a block such as that of `content_for`.
pub(super) fn passes_output_on(node: Node) -> bool {
    let holds_markup = node.kind().is_erb() || matches!(node.kind(), Kind::Document | Kind::Element);
    holds_markup && Enclosure::made_by(node) != Some(Enclosure::Elsewhere)
}
