//! From a name to its file, and from a partial to its callers.

use herb_index::Use;
use herb_semantic::action_view::render::Name;
use herb_syntax::{Lines, Span};
use lsp_types::{GotoDefinitionParams, Location, Range, ReferenceParams, Url};

use super::mention::Mention;
use crate::document::Document;
use crate::session::{Opened, Parsed};

pub(super) fn definition(parsed: &Parsed, params: GotoDefinitionParams) -> Option<Vec<Location>> {
    let opened = parsed.opened;
    let (mention, _) = Mention::at(parsed, parsed.offset(params.text_document_position_params.position))?;
    Some(match mention {
        Mention::Templates(files) => {
            files.iter().filter_map(|path| location(opened, path, |_| Span::default())).collect()
        }
        Mention::Local(files, name) => {
            let declared = |path| opened.index.signature(path).and_then(|it| it.local(&name)).map(|local| local.span);
            files.iter().filter_map(|path| location(opened, path, |_| declared(path).unwrap_or_default())).collect()
        }
        Mention::Translation(found) => {
            let key = |text: &str| Span::empty(Lines::new(text).offset(text, found.position));
            Vec::from_iter(location(opened, &found.path, key))
        }
    })
}

/// Of the partial that is named at the cursor, or else of the document itself.
pub(super) fn references(parsed: &Parsed, params: ReferenceParams) -> Vec<Location> {
    let opened = parsed.opened;
    let partial = match Mention::at(parsed, parsed.offset(params.text_document_position.position)) {
        Some((Mention::Templates(files) | Mention::Local(files, _), _)) => files[0],
        _ => opened.path,
    };
    let is_a_guess = |it: &Use| {
        let found = || opened.index.resolver(it.path).templates(it.render).found().unwrap_or_default();
        matches!(it.render.name, Name::Computed(_)) && !found().contains(&partial)
    };
    let uses = opened.index.uses(partial).map(|uses| uses.renders).unwrap_or_default();
    uses.iter()
        .filter(|it| !is_a_guess(it))
        .filter_map(|it| location(opened, it.path, |_| it.render.name_span))
        .collect()
}

/// `span_in` is given the file's text.
fn location(opened: Opened, path: &str, span_in: impl FnOnce(&str) -> Span) -> Option<Location> {
    let document = Document::new(opened.index.text(path).ok()?, opened.abilities.encoding);
    let span = span_in(document.content());
    let range = Range::new(document.position(span.start()), document.position(span.end()));
    Some(Location::new(Url::from_file_path(opened.root.join(path)).ok()?, range))
}
