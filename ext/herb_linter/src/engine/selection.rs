//! Which fixes can be applied in the same pass.

use std::collections::BTreeMap;

use herb_syntax::Text;

use crate::{Edit, Fix};

/// The first come are first served. A fix that overlaps or touches an earlier one is left out.
pub(super) fn compatible<'f, K>(fixes: impl IntoIterator<Item = (K, &'f Fix)>) -> Vec<(K, &'f Fix)> {
    // The start of each edit so far, and its end.
    let mut taken = BTreeMap::new();
    let mut chosen = Vec::new();
    for (key, fix) in fixes {
        let touches =
            |edit: &Edit| taken.range(..=edit.span.end()).next_back().is_some_and(|(_, &end)| end >= edit.span.start());
        if !fix.edits.iter().any(touches) {
            taken.extend(fix.edits.iter().map(|edit| (edit.span.start(), edit.span.end())));
            chosen.push((key, fix));
        }
    }
    chosen
}

/// The file with compatible fixes applied.
pub(super) fn apply<'f>(text: &Text, fixes: impl IntoIterator<Item = &'f Fix>) -> Vec<u8> {
    let fixes: Vec<_> = fixes.into_iter().collect();
    let mut edits: Vec<_> = fixes.iter().flat_map(|fix| &fix.edits).collect();
    edits.sort_by_key(|edit| edit.span);
    let mut bytes = text.splice(edits.iter().map(|edit| (edit.span, &*edit.text)));
    if fixes.iter().any(|fix| fix.drops_byte_order_mark) {
        bytes.drain(..text.byte_offset(0));
    }
    bytes
}
