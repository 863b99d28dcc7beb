//! The lists in Ruby code, between whose elements a line can break.

use herb_syntax::ruby::RubyNode;
use herb_syntax::{ErbTag, Span, prism};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Brackets {
    /// Arguments without parentheses. The first must stay on the line of the method's name.
    None,
    Call,
    /// An array or a hash.
    Collection,
}

pub(super) struct List {
    /// With its brackets.
    pub(super) span: Span,
    pub(super) brackets: Brackets,
    pub(super) elements: Vec<Span>,
    /// How many of a call's arguments come before the keyword arguments.
    positional: usize,
}

impl List {
    /// The positional arguments and the keyword arguments, or all elements as one.
    pub(super) fn groups(&self) -> Vec<Span> {
        let (positional, keywords) = self.elements.split_at(self.positional);
        [positional, keywords].into_iter().filter_map(|group| group.iter().copied().reduce(Span::cover)).collect()
    }
}

/// The lists that can be broken, by position and outer ones first.
pub(super) fn lists_in(tag: ErbTag) -> Vec<List> {
    let mut lists = Vec::new();
    let mut end_of_literal = 0;
    for node in tag.ruby_nodes() {
        if is_literal(node) {
            // The lines of a heredoc come right after the line that opens it, so that line must stay whole.
            if node.text().starts_with("<<") {
                return Vec::new();
            }
            end_of_literal = end_of_literal.max(node.span().end());
        } else if node.span().start() >= end_of_literal {
            lists.extend(list_of(node).filter(|list| !list.elements.is_empty()));
        }
    }
    lists.sort_by_key(|list| list.span.start());
    lists
}

fn is_literal(node: RubyNode) -> bool {
    use prism::Node::*;
    matches!(
        node.prism(),
        StringNode { .. }
            | XStringNode { .. }
            | InterpolatedStringNode { .. }
            | InterpolatedSymbolNode { .. }
            | InterpolatedXStringNode { .. }
            | InterpolatedRegularExpressionNode { .. }
    )
}

fn list_of(node: RubyNode) -> Option<List> {
    let is_bracketed_array = |array: prism::ArrayNode| array.opening_loc().is_some_and(|it| it.as_slice() == b"[");
    if node.prism().as_hash_node().is_some() || node.prism().as_array_node().is_some_and(is_bracketed_array) {
        let elements = node.children().map(RubyNode::span).collect();
        return Some(List { span: node.span(), brackets: Brackets::Collection, elements, positional: 0 });
    }

    let call = node.as_call()?;
    let (mut elements, mut positional) = (Vec::new(), 0);
    for argument in call.arguments() {
        if argument.prism().as_keyword_hash_node().is_some() {
            elements.extend(argument.children().map(RubyNode::span));
        } else {
            elements.push(argument.span());
            positional = elements.len();
        }
    }
    elements.extend(call.block().filter(|it| it.prism().as_block_argument_node().is_some()).map(RubyNode::span));

    let (span, brackets) = match call.prism().opening_loc().zip(call.prism().closing_loc()) {
        Some((opening, closing)) if opening.as_slice() == b"(" => {
            (Span::from(opening).cover(closing.into()), Brackets::Call)
        }
        None if elements.len() > 1 => (elements.iter().copied().reduce(Span::cover)?, Brackets::None),
        _ => return None,
    };
    Some(List { span, brackets, elements, positional })
}
