//! Turning an element into a helper's block, with its content as it is.

use herb_semantic::page::is_always_block;

use crate::rules::prelude::*;

/// Writes `<%= call do %>` and `<% end %>` in place of the element's tags. None if it has no content to put there.
pub(super) fn wrap(fix: Fix, element: Element, call: &str) -> Option<Fix> {
    let close = element.close_tag().filter(|_| !element.body().all(Node::is_blank))?;
    let tree = close.tree();
    // A block has its own locals, and its own meaning for `next` and `it`.
    let content = element.body().flat_map(|it| [it].into_iter().chain(it.descendants()));
    let mut ruby = content.filter_map(Node::erb).flat_map(ErbTag::ruby_nodes);
    let keeps_scope = !ruby.any(|it| it.is_assignment() || it.is_jump() || is_implicit_parameter(it.text()));
    // Alone on its line, `<% end %>` takes the newline that followed the end tag.
    let ignores_space = is_always_block(element.node()) && tree.verbatim().reason(close.span()).is_none();
    let starts_line = tree.source()[..close.span().start()].trim_end_matches([' ', '\t']).ends_with('\n');
    let is_the_same = keeps_scope && (ignores_space || !starts_line) && survives_capture(element, ignores_space);

    let fix = fix.unsafe_if(!is_the_same).replace(element.open_tag().span(), format!("<%= {call} do %>"));
    Some(fix.replace(close.span(), "<% end %>"))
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
