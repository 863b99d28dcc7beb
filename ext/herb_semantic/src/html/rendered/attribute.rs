use herb_syntax::html::Attribute;
use herb_syntax::ruby::RubyNode;
use herb_syntax::{Node, Span, Tree};

use super::calls::{HelperAttribute, HelperCalls, HelperValue};
use crate::html::occurrence::{self, Occurrence};
use crate::ruby::conditions::Conditions;

/// An attribute in an open tag, or an argument of a helper that becomes one.
#[derive(Clone, Copy)]
pub struct RenderedAttribute<'t>(Origin<'t>);

#[derive(Clone, Copy)]
enum Origin<'t> {
    Html(Attribute<'t>),
    Helper(&'t Tree<'t>, &'t HelperAttribute),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value<'t> {
    /// The name stands alone.
    Bare,
    Static(&'t str),
    /// It is not known before the template runs.
    Dynamic,
}

impl<'t> From<Attribute<'t>> for RenderedAttribute<'t> {
    fn from(attribute: Attribute<'t>) -> Self {
        Self(Origin::Html(attribute))
    }
}

impl<'t> RenderedAttribute<'t> {
    /// Those that a template's helpers are given, in document order.
    pub fn of_helpers_in(tree: &'t Tree) -> impl Iterator<Item = Self> + Clone {
        Self::all(tree, &HelperCalls::of(tree).attributes)
    }

    pub(super) fn all(tree: &'t Tree<'t>, attributes: &'t [HelperAttribute]) -> impl Iterator<Item = Self> + Clone {
        attributes.iter().map(move |attribute| Self(Origin::Helper(tree, attribute)))
    }

    pub fn as_html(self) -> Option<Attribute<'t>> {
        match self.0 {
            Origin::Html(attribute) => Some(attribute),
            Origin::Helper(..) => None,
        }
    }

    /// The Ruby that a helper is given as the value.
    pub fn ruby(self) -> Option<RubyNode<'t>> {
        match self.0 {
            Origin::Html(_) => None,
            Origin::Helper(tree, attribute) => tree.ruby_node(attribute.ruby),
        }
    }

    /// The `Attribute` node, or the ERB that calls the helper.
    pub fn node(self) -> Node<'t> {
        match self.0 {
            Origin::Html(attribute) => attribute.node(),
            Origin::Helper(tree, attribute) => tree.node(attribute.node),
        }
    }

    /// From the name to the end of the value.
    pub fn span(self) -> Span {
        self.ruby().map_or_else(|| self.node().span(), |value| self.name_span().cover(value.span()))
    }

    /// In lowercase. None if there is ERB in it.
    pub fn name(self) -> Option<&'t str> {
        match self.0 {
            Origin::Html(attribute) => attribute.name(),
            Origin::Helper(tree, attribute) => Some(HelperCalls::of(tree).name(attribute.name)),
        }
    }

    pub fn name_span(self) -> Span {
        match self.0 {
            Origin::Html(attribute) => attribute.name_node().span(),
            Origin::Helper(_, attribute) => attribute.key,
        }
    }

    pub fn value(self) -> Value<'t> {
        match self.0 {
            Origin::Html(attribute) if attribute.value_node().is_none() => Value::Bare,
            Origin::Html(attribute) => attribute.static_value().map_or(Value::Dynamic, Value::Static),
            Origin::Helper(tree, attribute) => match attribute.value {
                HelperValue::Bare => Value::Bare,
                HelperValue::Static(span) => Value::Static(&tree.source()[span]),
                HelperValue::Dynamic => Value::Dynamic,
            },
        }
    }

    pub fn static_value(self) -> Option<&'t str> {
        if let Value::Static(value) = self.value() { Some(value) } else { None }
    }

    /// Whether it is never rendered together with a `later` one.
    pub fn excludes(self, later: Self) -> bool {
        match (self.0, later.0) {
            // The calls of one tag are alternatives.
            (Origin::Helper(_, this), Origin::Helper(_, other)) if this.node == other.node => this.call != other.call,
            _ if occurrence::are_in_rival_branches(self.node(), later.node()) => true,
            _ => Conditions::of(self.node(), self.ruby()).contradict(&Conditions::of(later.node(), later.ruby())),
        }
    }

    /// The loop that renders it on every turn.
    pub fn repeating_loop(self) -> Option<Node<'t>> {
        let tag = self.node().span();
        let mut around = self.ruby().into_iter().flat_map(RubyNode::ancestors).take_while(|it| tag.contains(it.span()));
        let has_condition = around.any(|it| it.is_statement() && it.as_call().is_none());
        self.node().repeating_loop().filter(|_| !has_condition)
    }

    /// Whether its element may be rendered without it.
    pub fn is_conditional(self) -> bool {
        match self.0 {
            Origin::Html(attribute) => attribute.is_conditional(),
            Origin::Helper(_, attribute) => attribute.is_conditional,
        }
    }
}

/// The attributes that a node renders.
pub trait RendersAttributes<'t>: Sized {
    /// The attribute that this node is, or those that its helpers are given.
    fn rendered_attributes(self) -> impl Iterator<Item = RenderedAttribute<'t>> + Clone;
}

impl<'t> RendersAttributes<'t> for Node<'t> {
    fn rendered_attributes(self) -> impl Iterator<Item = RenderedAttribute<'t>> + Clone {
        let given = match HelperCalls::at(self) {
            [] => &[],
            calls => HelperCalls::of(self.tree()).attributes_of(calls),
        };
        self.as_attribute().map(RenderedAttribute::from).into_iter().chain(RenderedAttribute::all(self.tree(), given))
    }
}
