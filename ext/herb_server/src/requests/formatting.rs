use herb_formatter::format_asking;
use herb_semantic::page::Destination;
use herb_syntax::Tree;
use lsp_types::{DocumentFormattingParams, TextEdit};

use crate::edits;
use crate::session::Parsed;

/// The config decides the layout, not the editor's own options. None for what `herb-format` would leave alone.
pub(super) fn format(parsed: &Parsed, _: DocumentFormattingParams) -> Option<Vec<TextEdit>> {
    let opened = parsed.opened;
    let options = opened.settings.filter(|settings| settings.formats(opened.path))?.config.format_options();
    let ask = |tree: &Tree| opened.index.informed_destination(opened.path, tree);
    let formatted = format_asking(parsed.text.bytes(), Destination::of(parsed.tree), &ask, &options).ok()?;
    Some(edits::between(opened.document, str::from_utf8(&formatted).ok()?))
}
