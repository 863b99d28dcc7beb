//! The layout of `herb-format`. The config decides it, not the editor's own options.

use herb_formatter::format_asking;
use herb_semantic::page::{Destination, meaning};
use herb_syntax::Tree;
use lsp_types::{
    DocumentFormattingParams, DocumentRangeFormattingParams, Range, TextDocumentContentChangeEvent, TextEdit,
};

use crate::document::Document;
use crate::edits;
use crate::session::Parsed;

pub(super) fn format(parsed: &Parsed, _: DocumentFormattingParams) -> Option<Vec<TextEdit>> {
    all_edits(parsed)
}

/// The whole document's edits that lie on the selected lines. None if they alone would change the page.
pub(super) fn format_range(parsed: &Parsed, params: DocumentRangeFormattingParams) -> Option<Vec<TextEdit>> {
    let Range { start, end } = params.range;
    let lines = start.line..=end.line - u32::from(end.character == 0 && start.line < end.line);
    let mut edits = all_edits(parsed)?;
    edits.retain(|edit| lines.contains(&edit.range.start.line) && edit.range.end.line <= end.line);
    keeps_the_page(parsed, &edits)?.then_some(edits)
}

/// None for what `herb-format` would leave alone.
fn all_edits(parsed: &Parsed) -> Option<Vec<TextEdit>> {
    let opened = parsed.opened;
    let options = opened.settings.filter(|settings| settings.formats(opened.path))?.config.format_options();
    let ask = |tree: &Tree| opened.index.informed_destination(opened.path, tree);
    let formatted = format_asking(parsed.text.bytes(), Destination::of(parsed.tree), &ask, &options).ok()?;
    Some(edits::between(opened.document, str::from_utf8(&formatted).ok()?))
}

fn keeps_the_page(parsed: &Parsed, edits: &[TextEdit]) -> Option<bool> {
    let opened = parsed.opened;
    let mut edited = Document::new(opened.document.content().to_owned(), opened.abilities.encoding);
    for TextEdit { range, new_text } in edits.iter().rev().cloned() {
        edited.change(TextDocumentContentChangeEvent { range: Some(range), range_length: None, text: new_text });
    }
    let informed = opened.index.informed_destination(opened.path, parsed.tree);
    let (destination, text) = (informed.as_ref().unwrap_or(Destination::of(parsed.tree)), edited.text().ok()?);
    let (before, after) = (destination.parse(parsed.tree.source()).ok()?, destination.parse(text.as_str()).ok()?);
    Some(after.errors().is_empty() && meaning::compare(&before, &after).is_ok())
}
