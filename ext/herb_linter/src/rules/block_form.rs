//! Turning an element into a helper's block, with its content as it is.

use herb_semantic::page::is_always_block;
use herb_semantic::ruby::variables::{self, Binding, Origin};
use herb_syntax::Tree;
use rustc_hash::FxHashMap;

use crate::rules::prelude::*;

/// Writes `<%= call do %>` and `<% end %>` in place of the element's tags. None if it has no content to put there,
/// or Ruby that would not run in a block.
pub(super) fn wrap(fix: Fix, element: Element, call: &str) -> Option<Fix> {
    let close = element.close_tag().filter(|_| !element.body().all(Node::is_blank))?;
    let tree = close.tree();
    // A block has its own locals, and its own meaning for `next` and `it`.
    let content = element.body().flat_map(|it| [it].into_iter().chain(it.descendants()));
    let ruby: Vec<RubyNode> = content.filter_map(Node::erb).flat_map(ErbTag::ruby_nodes).collect();
    let is_read_later = |binding: Binding| {
        !matches!(binding.origin, Origin::Positional | Origin::Named)
            && last_read_of(binding.name, tree) > close.span().start()
    };
    if ruby.iter().any(|&it| is_implicit_parameter(it.text()) || Binding::of(it).is_some_and(is_read_later)) {
        return None;
    }
    let keeps_scope = !ruby.iter().any(|it| it.is_assignment() || it.is_jump());
    // Alone on its line, `<% end %>` takes the newline that followed the end tag.
    let ignores_space = is_always_block(element.node()) && tree.verbatim().reason(close.span()).is_none();
    let starts_line = tree.source()[..close.span().start()].trim_end_matches([' ', '\t']).ends_with('\n');
    let is_the_same = keeps_scope && (ignores_space || !starts_line) && survives_capture(element, ignores_space);

    let fix = fix.unsafe_if(!is_the_same).replace(element.open_tag().span(), format!("<%= {call} do %>"));
    Some(fix.replace(close.span(), "<% end %>"))
}

/// The offset of the last place that reads a variable of this name, or 0.
fn last_read_of(name: &str, tree: &Tree) -> usize {
    struct LastReads(FxHashMap<String, usize>);

    let find = |tree: &Tree| {
        let reads =
            tree.ruby_nodes().filter_map(|node| Some((variables::name_read_by(node)?.to_owned(), node.span().start())));
        let updates = Binding::all_in(tree).filter(|it| it.origin == Origin::Updated);
        let mut uses: Vec<_> = reads.chain(updates.map(|it| (it.name.to_owned(), it.span.start()))).collect();
        uses.sort_unstable_by_key(|(_, offset)| *offset);
        LastReads(uses.into_iter().collect())
    };
    tree.remembered(find).0.get(name).copied().unwrap_or(0)
}

fn is_implicit_parameter(ruby: &str) -> bool {
    matches!(ruby.as_bytes(), b"it" | [b'_', b'1'..=b'9'])
}

/// Of a block that outputs only whitespace, Rails drops that and takes the value of the last statement instead.
fn survives_capture(element: Element, ignores_space: bool) -> bool {
    let is_output = |node: Node| node.erb().is_some_and(ErbTag::is_output);
    element.body().any(|node| !node.kind().is_erb() && !node.text().trim().is_empty())
        || element.body().all(|node| is_output(node) || node.is_blank() && ignores_space)
}
