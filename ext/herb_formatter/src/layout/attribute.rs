//! Attributes: their quotes, and which values may be respaced.

use herb_semantic::action_view::erubi::ends_in_comment;
use herb_semantic::action_view::needs_its_quotes;
use herb_semantic::page::has_placeholder;
use herb_syntax::Node;
use herb_syntax::html::Attribute;

use super::Builder;

impl<'t> Builder<'t, '_> {
    pub(super) fn attribute(&mut self, node: Node<'t>) {
        let attribute = node.as_attribute().expect("the kind was checked");
        self.copy(attribute.name_node().span());
        let Some(value) = attribute.value_node() else { return };

        let quote = if needs_its_quotes(attribute) { &self.source[value.opening()] } else { "\"" };
        let has_control_flow = || value.children().any(|part| part.kind().is_control_flow());
        let has_erb = || value.children().any(|part| part.kind().is_erb());
        self.document.text("=");
        self.document.text(quote);
        match attribute.name().filter(|_| can_be_respaced(value)) {
            Some("class") => self.class_list(value),
            Some("sizes" | "srcset") if self.can_be_joined(node) => self.tokens(value, &[]),
            Some("data-action" | "data-controller") if has_control_flow() && self.can_be_joined(node) => {
                self.tokens(value, &[]);
            }
            Some("sizes" | "srcset") if !has_erb() => self.moving_lines(value.inner(), String::new(), value.inner()),
            _ => self.copy(value.inner()),
        }
        self.document.text(quote);
    }

    fn can_be_joined(&self, attribute: Node) -> bool {
        !attribute.text().contains('\n') || self.fit_on_a_line(attribute.text().split_ascii_whitespace())
    }

    /// Whether this is a class list that would keep to one line at the present indentation.
    pub(super) fn is_unwrapped_class(&self, node: Node<'t>) -> bool {
        let class = node.as_attribute().filter(|attribute| attribute.name() == Some("class"));
        class.and_then(Attribute::value_node).is_some_and(|it| can_be_respaced(it) && self.class_breaks(it).is_none())
    }
}

/// A space would end a value that has no quotes, and a tag that ends in a comment must keep the lines around it.
fn can_be_respaced(value: Node) -> bool {
    !value.opening().is_empty()
        && !has_placeholder(value)
        && !value.descendants().filter_map(Node::erb).any(ends_in_comment)
}
