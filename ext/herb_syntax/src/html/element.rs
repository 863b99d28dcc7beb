use super::Attribute;
use crate::{Kind, Node, Span};

/// An element, seen from its open tag. It may have no `Element` node, when control flow parts it from its close tag.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Element<'t> {
    open_tag: Node<'t>,
}

impl<'t> Node<'t> {
    /// The element that this `Element` is, or that this `OpenTag` opens.
    pub fn as_element(self) -> Option<Element<'t>> {
        match self.kind() {
            Kind::OpenTag => Some(Element { open_tag: self }),
            Kind::Element => self.children().next().map(|open_tag| Element { open_tag }),
            _ => None,
        }
    }
}

impl<'t> Attribute<'t> {
    pub fn element(self) -> Element<'t> {
        self.node().holders().find_map(Node::as_element).expect("attributes stand in open tags")
    }
}

impl<'t> Element<'t> {
    /// The `Element` node, or else the bare open tag.
    pub fn node(self) -> Node<'t> {
        let parent =
            self.open_tag.parent().filter(|it| it.kind() == Kind::Element && it.index + 1 == self.open_tag.index);
        parent.unwrap_or(self.open_tag)
    }

    pub fn open_tag(self) -> Node<'t> {
        self.open_tag
    }

    pub fn close_tag(self) -> Option<Node<'t>> {
        self.node().closer()
    }

    /// In lowercase.
    pub fn name(self) -> &'t str {
        self.open_tag.name()
    }

    pub fn name_span(self) -> Span {
        self.open_tag.name_span()
    }

    /// Whether ERB may add to the name, as in `<h<%= level %>>`.
    pub fn has_dynamic_name(self) -> bool {
        self.name_span().is_empty()
            || self.open_tag.children().next().and_then(Node::erb).is_some_and(|tag| tag.is_output())
    }

    /// Whether it does. In `<li<%= extra %>>…</li>` the close tag shows that the name is whole.
    pub fn has_computed_name(self) -> bool {
        let is_computed = |tag: Node| tag.children().any(|part| part.kind().is_erb());
        self.name_span().is_empty()
            || self.has_dynamic_name() && self.close_tag().map_or(self.node().kind() == Kind::OpenTag, is_computed)
    }

    /// The name as it is written, with the ERB that [computes](Self::has_computed_name) it.
    pub fn written_name(self) -> Span {
        let is_part = |part: &Node| !matches!(part.kind(), Kind::Whitespace | Kind::Attribute);
        // No name has more parts. Keeps a tag with thousands of them linear.
        let parts = self.open_tag.children().take(32).take_while(|part| is_part(part) && self.has_computed_name());
        parts.map(Node::span).fold(self.name_span(), Span::cover)
    }

    /// Whether the open tag ends in `/>`.
    pub fn is_self_closing(self) -> bool {
        self.open_tag.closing().len() == 2
    }

    /// Whether it could have a close tag but leaves it out, as `<li>` and `<p>` may.
    pub fn omits_close_tag(self) -> bool {
        let is_whole = || self.is_self_closing() || super::end_tags::is_void(self.name());
        self.close_tag().is_none() && self.node().kind() == Kind::Element && !is_whole()
    }

    /// Its content. A bare open tag has none.
    pub fn body(self) -> impl Iterator<Item = Node<'t>> + Clone {
        let node = self.node();
        node.body().take_while(move |_| node.kind() == Kind::Element)
    }

    /// Every attribute in the open tag, also those under control flow.
    pub fn attributes(self) -> impl Iterator<Item = Attribute<'t>> + Clone {
        self.open_tag.descendants().filter_map(Node::as_attribute)
    }

    /// The first attribute of this lowercase name.
    pub fn attribute(self, name: &str) -> Option<Attribute<'t>> {
        self.attributes().find(|attribute| attribute.name() == Some(name))
    }

    /// The first of this name that is not under control flow.
    pub fn unconditional_attribute(self, name: &str) -> Option<Attribute<'t>> {
        self.open_tag.children().filter_map(Node::as_attribute).find(|attribute| attribute.name() == Some(name))
    }

    /// The value of that attribute, if there is no ERB in it.
    pub fn static_value(self, name: &str) -> Option<&'t str> {
        self.unconditional_attribute(name)?.static_value()
    }
}
