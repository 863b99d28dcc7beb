//! The lists in Ruby code, between whose elements a line can break.

use std::cmp::Reverse;

use herb_syntax::ruby::RubyNode;
use herb_syntax::{ErbTag, Span, prism};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Brackets {
    /// Arguments without parentheses, or some elements of a list that has several lines. The first stays where it is.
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

    /// One short argument, as in `.join(", ")`, reads worse on a line of its own, and hardly shortens the one it leaves.
    pub(super) fn is_worth_breaking(&self, max_line_length: usize) -> bool {
        !matches!(self.elements[..], [only] if only.len() <= max_line_length / 4)
    }

    /// Each run of elements that share a line.
    fn rows(&self, has_newline: impl Fn(Span) -> bool) -> Vec<Self> {
        let rows = self.elements.chunk_by(|&a, &b| !has_newline(a.cover(b))).filter(|row| row.len() > 1);
        let keywords_start = self.elements.get(self.positional).map_or(usize::MAX, |first| first.start());
        rows.map(|row| Self {
            span: row[0].cover(row[row.len() - 1]),
            brackets: Brackets::None,
            elements: row.to_vec(),
            positional: row.partition_point(|element| element.start() < keywords_start),
        })
        .collect()
    }
}

/// The lists that can be broken, by position and outer ones first.
pub(super) fn lists_in(tag: ErbTag) -> Vec<List> {
    let code = tag.code_span();
    let newlines: Vec<usize> = memchr::memchr_iter(b'\n', tag.code().as_bytes()).map(|at| code.start() + at).collect();
    let has_newline =
        |span: Span| newlines.get(newlines.partition_point(|&at| at < span.start())).is_some_and(|&at| at < span.end());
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
            match list_of(node).filter(|list| !list.elements.is_empty()) {
                Some(list) if has_newline(list.span) => lists.extend(list.rows(has_newline)),
                list => lists.extend(list),
            }
        }
    }
    lists.sort_by_key(|list| (list.span.start(), Reverse(list.span.end())));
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
