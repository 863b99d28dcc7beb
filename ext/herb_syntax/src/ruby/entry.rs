//! What is stored of each of Prism's nodes.

use ruby_prism as prism;

use crate::Span;

pub(super) struct Entry<'p> {
    pub(super) node: prism::Node<'p>,
    pub(super) span: Span,
    pub(super) parent: u32,
    /// The index after its last descendant.
    pub(super) end: u32,
    pub(super) is_statement: bool,
    /// Whether another statement of its list follows.
    pub(super) is_followed: bool,
    /// What a call calls, or else empty. Rules ask for this and the next two so often that it pays to look only once.
    pub(super) method: &'p str,
    pub(super) literal: Option<Span>,
    pub(super) parts: CallParts,
}

/// Which of a call's children is what.
#[derive(Clone, Copy, Default)]
pub(super) struct CallParts {
    pub(super) has_receiver: bool,
    pub(super) has_block: bool,
    pub(super) arguments: u32,
}

impl CallParts {
    pub(super) fn of(node: &prism::Node) -> Self {
        let Some(call) = node.as_call_node() else { return Self::default() };
        Self {
            has_receiver: call.receiver().is_some(),
            has_block: call.block().is_some(),
            arguments: call.arguments().map_or(0, |list| list.arguments().len() as u32),
        }
    }
}

pub(super) fn method_of<'p>(node: &prism::Node<'p>) -> &'p str {
    node.as_call_node().and_then(|call| str::from_utf8(call.name().as_slice()).ok()).unwrap_or_default()
}

/// The content of a string or symbol, if that is its value as well.
pub(super) fn literal_in(node: &prism::Node) -> Option<Span> {
    let content = match (node.as_string_node(), node.as_symbol_node()) {
        (Some(string), _) => Some(string.content_loc()).filter(|it| it.as_slice() == string.unescaped()),
        (_, Some(symbol)) => Some(symbol.content_loc()).filter(|it| it.as_slice() == symbol.unescaped()),
        _ => None,
    };
    content.map(Span::from)
}
