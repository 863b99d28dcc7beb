//! Whether two templates hold the same Ruby.

use std::mem::discriminant;

use herb_syntax::ruby::RubyNode;
use herb_syntax::{ErbKind, ErbTag, Tree, prism};

use super::without_whitespace;
use crate::erubi::ends_in_comment;

/// The offset in `before` of the first tag that differs from its counterpart.
pub(super) fn first_difference(before: &Tree, after: &Tree) -> Option<usize> {
    let changed = before.erb_tags().zip(after.erb_tags()).find(|&(old, new)| !is_same_tag(old, new));
    let is_regrouped = || before.errors().is_empty() && before.ruby_nodes().count() != after.ruby_nodes().count();
    changed.map(|(tag, _)| tag.span().start()).or_else(|| is_regrouped().then_some(0))
}

fn is_same_tag(old: ErbTag, new: ErbTag) -> bool {
    match old.kind() {
        kind if kind != new.kind() => false,
        ErbKind::Comment => true,
        ErbKind::Escaped | ErbKind::Graphql => old.code() == new.code(),
        _ if comments_out_markup(new) && !comments_out_markup(old) => false,
        _ if old.code().trim_ascii() == new.code().trim_ascii() => true,
        _ => tokens(old.code()).eq(tokens(new.code())) && is_same_tree(old, new),
    }
}

/// In the compiled template, what follows such a tag is on the line of its comment.
fn comments_out_markup(tag: ErbTag) -> bool {
    ends_in_comment(tag) && !tag.code().trim_end_matches([' ', '\t']).ends_with('\n') && tag.trimmed_line().is_none()
}

/// The code, backwards, without whitespace and without the commas that end a list.
fn tokens(code: &str) -> impl Iterator<Item = u8> {
    let mut following = b' ';
    without_whitespace(code)
        .rev()
        .filter(move |&byte| !matches!((byte, std::mem::replace(&mut following, byte)), (b',', b')' | b']' | b'}')))
}

fn is_same_tree<'t>(old: ErbTag<'t>, new: ErbTag<'t>) -> bool {
    let shape = |node: RubyNode<'t>| (discriminant(node.prism()), node.is_statement(), node.children().count());
    old.ruby_nodes().map(shape).eq(new.ruby_nodes().map(shape))
        && old.ruby_nodes().zip(new.ruby_nodes()).all(|(old, new)| is_same_literal(old, new))
}

fn is_same_literal(old: RubyNode, new: RubyNode) -> bool {
    use prism::Node::*;
    match old.prism() {
        StringNode { .. } => {
            let strings = old.prism().as_string_node().zip(new.prism().as_string_node());
            strings.is_some_and(|(old, new)| old.unescaped() == new.unescaped())
        }
        SymbolNode { .. } | RegularExpressionNode { .. } | XStringNode { .. } => old.text() == new.text(),
        _ => true,
    }
}
