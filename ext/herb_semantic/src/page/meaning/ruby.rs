//! Whether two templates hold the same Ruby.

use std::collections::BTreeSet;
use std::mem::discriminant;

use herb_syntax::ruby::RubyNode;
use herb_syntax::{ErbKind, ErbTag, Span, Tree, prism};

use crate::action_view::literal_classes;

/// Whether Rails finds the same strict locals and the same encoding in both.
pub(super) fn have_same_magic_comments(before: &Tree, after: &Tree) -> bool {
    fn magic<'t>(tree: &Tree<'t>) -> (Option<Vec<&'t str>>, Option<&'t str>) {
        let locals = tree.locals_comment().map(|it| tree.source()[it.parameters].split_ascii_whitespace().collect());
        (locals, tree.encoding_comment().map(|it| &tree.source()[it.name]))
    }
    magic(before) == magic(after)
}

pub(super) fn is_same_tag<'t>(old: ErbTag<'t>, new: ErbTag<'t>) -> bool {
    if old.kind() != new.kind() {
        return false;
    }
    if matches!(old.kind(), ErbKind::Escaped | ErbKind::Graphql) {
        return old.text() == new.text();
    }
    // The same code may still be read another way, when what follows it in the compiled template has changed.
    let ends_alike =
        old.runs_on() == new.runs_on() && old.runaway_comment().is_some() == new.runaway_comment().is_some();
    // Even a space before `%>` may belong to a literal, as in `% a `.
    let is_same_text = old.code() == new.code();
    ends_alike
        && shapes(old).eq(shapes(new))
        && (is_same_text || tokens(old).eq(tokens(new)) && has_same_literals(old, new))
}

/// The code, backwards, without whitespace, an optional `then`, the commas that end a list, and a helper's classes.
fn tokens(tag: ErbTag) -> impl Iterator<Item = u8> {
    let mut left_out: Vec<Span> =
        tag.ruby_nodes().filter_map(literal_classes).chain(tag.node().then_keyword()).collect();
    left_out.sort_unstable();
    let is_left_out = move |at: usize| {
        left_out.get(left_out.partition_point(|span| span.end() <= at)).is_some_and(|span| span.start() <= at)
    };
    let bytes = tag.code_span().range().zip(tag.code().bytes());
    let significant = bytes.filter(move |&(at, byte)| !byte.is_ascii_whitespace() && !is_left_out(at)).map(|it| it.1);
    let mut following = b' ';
    significant
        .rev()
        .filter(move |&byte| !matches!((byte, std::mem::replace(&mut following, byte)), (b',', b')' | b']' | b'}')))
}

/// For each node its kind, whether it is a statement, and how many children it has within the tag.
fn shapes<'t>(tag: ErbTag<'t>) -> impl Iterator<Item = impl PartialEq> {
    let is_within = move |span: Span| span.start() < tag.span().end();
    tag.ruby_nodes().map(move |node| {
        let children = node.children().take_while(|child| is_within(child.span())).count();
        (discriminant(node.prism()), node.is_statement(), children)
    })
}

fn has_same_literals(old: ErbTag, new: ErbTag) -> bool {
    old.ruby_nodes().zip(new.ruby_nodes()).all(|(old, new)| is_same_literal(old, new))
}

fn is_same_literal(old: RubyNode, new: RubyNode) -> bool {
    use prism::Node::*;
    match old.prism() {
        StringNode { .. } if literal_classes(old).is_some() => classes_in(old) == classes_in(new),
        StringNode { .. } => {
            let strings = old.prism().as_string_node().zip(new.prism().as_string_node());
            strings.is_some_and(|(old, new)| old.unescaped() == new.unescaped())
        }
        SymbolNode { .. } | RegularExpressionNode { .. } | XStringNode { .. } => old.text() == new.text(),
        _ => true,
    }
}

fn classes_in(string: RubyNode<'_>) -> Option<BTreeSet<&str>> {
    string.literal().map(|list| list.split_ascii_whitespace().collect())
}
