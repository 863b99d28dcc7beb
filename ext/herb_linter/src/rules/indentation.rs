//! Lining one thing up under another.

use herb_syntax::Tree;

/// Whitespace as wide as what stands before `offset` on its line, with the same tabs.
pub(super) fn up_to(tree: &Tree, offset: usize) -> String {
    let line = tree.lines().span(tree.lines().line_at(offset));
    tree.source()[line.start()..offset].chars().map(|it| if it == '\t' { '\t' } else { ' ' }).collect()
}
