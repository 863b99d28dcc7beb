use herb_syntax::html::Element;
use herb_syntax::ruby::{Call, RubyNode};
use herb_syntax::{Kind, Node, Span, Tree};

use super::calls::{HelperCall, HelperCalls};
use super::{RenderedAttribute, RendersAttributes};
use crate::action_view::user_text;
use crate::action_view::{self, Arguments, Helper};
use crate::html::occurrence::Occurrence;

/// An element in HTML, or the one that an output tag's helper renders.
#[derive(Clone, Copy)]
pub struct RenderedElement<'t>(Origin<'t>);

#[derive(Clone, Copy)]
enum Origin<'t> {
    Html(Element<'t>),
    Helper(&'t Tree<'t>, &'t HelperCall),
}

impl<'t> From<Element<'t>> for RenderedElement<'t> {
    fn from(element: Element<'t>) -> Self {
        Self(Origin::Html(element))
    }
}

impl<'t> RenderedElement<'t> {
    /// Those that a template's helpers render, in document order.
    pub fn of_helpers_in(tree: &'t Tree) -> impl Iterator<Item = Self> + Clone {
        Self::all(tree, &HelperCalls::of(tree).calls)
    }

    fn all(tree: &'t Tree, calls: &'t [HelperCall]) -> impl Iterator<Item = Self> + Clone {
        calls.iter().filter(|call| call.helper != Helper::TagAttributes).map(|call| Self(Origin::Helper(tree, call)))
    }

    pub fn as_html(self) -> Option<Element<'t>> {
        match self.0 {
            Origin::Html(element) => Some(element),
            Origin::Helper(..) => None,
        }
    }

    pub fn as_helper(self) -> Option<(Helper, Call<'t>)> {
        match self.0 {
            Origin::Html(_) => None,
            Origin::Helper(tree, call) => Some((call.helper, tree.ruby_node(call.ruby)?.as_call()?)),
        }
    }

    /// The `Element` or bare open tag, or the ERB that calls the helper, with its block.
    pub fn node(self) -> Node<'t> {
        match self.0 {
            Origin::Html(element) => element.node(),
            Origin::Helper(tree, call) => tree.node(call.node),
        }
    }

    /// The open tag, or the ERB tag that stands for it.
    pub fn opening_span(self) -> Span {
        let erb_tag = || self.node().erb().map_or(self.node().span(), |tag| tag.span());
        self.as_html().map_or_else(erb_tag, |element| element.open_tag().span())
    }

    /// In lowercase. Empty if it is not known before the template runs.
    pub fn name(self) -> &'t str {
        match self.0 {
            Origin::Html(element) if element.has_computed_name() => "",
            Origin::Html(element) => element.name(),
            Origin::Helper(tree, call) => HelperCalls::of(tree).name(call.name),
        }
    }

    /// The name in the open tag, or the name of the helper's method.
    pub fn name_span(self) -> Span {
        self.as_helper().map_or_else(|| self.node().name_span(), |(_, call)| call.name_span())
    }

    /// Where the element's own name is spelled out. It is not in a call of `link_to`.
    pub fn spelling(self) -> Option<Span> {
        self.as_helper().map_or_else(|| Some(self.name_span()), |(helper, call)| helper.spelling(call))
    }

    /// Every attribute that it may have, also those under control flow and those of `tag.attributes`.
    pub fn attributes(self) -> impl Iterator<Item = RenderedAttribute<'t>> + Clone {
        let tree = self.node().tree();
        let given = match self.0 {
            Origin::Html(_) => &[],
            Origin::Helper(_, call) => HelperCalls::of(tree).attributes_of(std::slice::from_ref(call)),
        };
        let in_tag = self.in_open_tag().filter(|node| node.kind() == Kind::Attribute || node.kind() == Kind::Erb);
        in_tag.flat_map(Node::rendered_attributes).chain(RenderedAttribute::all(tree, given))
    }

    /// The first attribute of this lowercase name that it has whichever way the control flow goes.
    pub fn attribute(self, name: &str) -> Option<RenderedAttribute<'t>> {
        self.attributes().find(|attribute| attribute.name() == Some(name) && !attribute.is_conditional())
    }

    pub fn static_value(self, name: &str) -> Option<&'t str> {
        self.attribute(name)?.static_value()
    }

    /// Whether it can be shown to be rendered without this attribute. A splat or other output may hold any, and a
    /// script may bind one, as in `:alt="name"`.
    pub fn lacks(self, name: &str) -> bool {
        match self.0 {
            Origin::Html(element) => {
                let gives_it =
                    |node: Node| node.rendered_attributes().any(|it| it.name().is_some_and(|it| sets(it, name)));
                !element.open_tag().always_renders(&gives_it) && !self.in_open_tag().any(|it| may_output(it, name))
            }
            Origin::Helper(_, call) => !call.has_splat && self.attribute(name).is_none(),
        }
    }

    /// Its content in the template: between its tags, or in its helper's block.
    pub fn body(self) -> impl Iterator<Item = Node<'t>> + Clone {
        let has_body = self.node().kind() == Kind::Element || self.has_template_block();
        self.node().body().take_while(move |_| has_body)
    }

    /// Its content in Ruby: an argument, or the end of a block that stands in one tag.
    pub fn ruby_content(self) -> Option<RubyNode<'t>> {
        let (helper, call) = self.as_helper().filter(|_| !self.has_template_block())?;
        match call.block() {
            Some(block) => block.children().filter(|node| node.is_statement()).last(),
            None => Arguments::of(helper, call).content,
        }
    }

    /// Whether it always has a child element of this name.
    pub fn has_child(self, name: &str) -> bool {
        let is_it = |node: Node| {
            let open_tag = node.as_element().map_or(node, Element::open_tag);
            open_tag.rendered_elements().any(|child| child.name() == name)
        };
        self.body().next().is_some() && self.node().always_renders(&is_it)
    }

    /// The elements around it, from the inside out.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        self.node().enclosing_elements()
    }

    fn has_template_block(self) -> bool {
        let block = self.node().ruby().filter(|_| self.node().kind() == Kind::Block);
        block.is_some() && self.as_helper().is_some_and(|(_, call)| call.block() == block)
    }

    fn in_open_tag(self) -> impl Iterator<Item = Node<'t>> + Clone {
        self.as_html().into_iter().flat_map(|element| element.open_tag().descendants())
    }
}

/// Whether an attribute is the one `wanted`, or binds it in Alpine, Vue or Angular.
fn sets(attribute: &str, wanted: &str) -> bool {
    let prefix = attribute.strip_suffix(']').unwrap_or(attribute).strip_suffix(wanted);
    prefix.is_some_and(|it| it.ends_with([':', '[']) || matches!(it, "" | "[attr." | "ng-" | "ng-attr-"))
}

/// Whether a part of an open tag is output that may hold the attribute.
fn may_output(part: Node, attribute: &str) -> bool {
    let Some(tag) = part.erb().filter(|tag| tag.is_output()) else { return false };
    let place = part.holder();
    match HelperCalls::at(part) {
        _ if place.is_none_or(|it| it.kind() != Kind::OpenTag) => false,
        [] => !tag.expression().is_some_and(user_text::is_fixed) || tag.code().contains(attribute),
        calls => calls.iter().any(|call| call.has_splat),
    }
}

/// The elements that a node renders, and those around it.
pub trait RendersElements<'t>: Sized {
    /// The element that this `OpenTag` opens, or those that this ERB renders. Several are alternatives.
    fn rendered_elements(self) -> impl Iterator<Item = RenderedElement<'t>> + Clone;

    /// The elements around this node, from the inside out.
    fn enclosing_elements(self) -> impl Iterator<Item = RenderedElement<'t>>;

    /// The names of the elements around this node, from the inside out, with those that helpers such as `tag.svg do` render.
    fn enclosing_names(self) -> impl Iterator<Item = &'t str>;
}

impl<'t> RendersElements<'t> for Node<'t> {
    fn rendered_elements(self) -> impl Iterator<Item = RenderedElement<'t>> + Clone {
        let html = self.as_element().filter(|_| self.kind() == Kind::OpenTag).map(RenderedElement::from);
        html.into_iter().chain(RenderedElement::all(self.tree(), HelperCalls::at(self)))
    }

    fn enclosing_elements(self) -> impl Iterator<Item = RenderedElement<'t>> {
        self.ancestors().filter_map(|ancestor| match ancestor.kind() {
            Kind::Element => ancestor.as_element().map(RenderedElement::from),
            Kind::Block => ancestor.rendered_elements().find(|element| element.has_template_block()),
            _ => None,
        })
    }

    fn enclosing_names(self) -> impl Iterator<Item = &'t str> {
        self.ancestors().filter_map(|ancestor| match ancestor.kind() {
            Kind::Element => Some(ancestor.name()),
            Kind::Block => action_view::element_around_block(ancestor.ruby()?),
            _ => None,
        })
    }
}

/// [`RenderedElement::lacks`], for an element in HTML.
pub trait MayLack {
    fn lacks(self, name: &str) -> bool;
}

impl MayLack for Element<'_> {
    fn lacks(self, name: &str) -> bool {
        RenderedElement::from(self).lacks(name)
    }
}
