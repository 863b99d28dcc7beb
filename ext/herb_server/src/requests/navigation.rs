//! From a name to its definition, and back.

use herb_index::{Occurrence, Translation, Use};
use herb_semantic::action_view::render::Name;
use herb_syntax::{Lines, Span};
use lsp_types::{GotoDefinitionParams, Location, Range, ReferenceContext, ReferenceParams, Url};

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
        Mention::Translation(found) => Vec::from_iter(location_of_key(opened, &found)),
        Mention::Asset(occurrence) | Mention::Ruby(occurrence) | Mention::Stimulus(occurrence) => {
            let places = occurrence.definitions.iter().filter_map(|it| it.place());
            places.filter_map(|(path, span)| location(opened, path, |_| span)).collect()
        }
    })
}

/// Of what is named at the cursor, or else of the document itself.
pub(super) fn references(parsed: &Parsed, params: ReferenceParams) -> Vec<Location> {
    let opened = parsed.opened;
    let partial = match Mention::at(parsed, parsed.offset(params.text_document_position.position)) {
        Some((Mention::Templates(files) | Mention::Local(files, _), _)) => files[0],
        Some((Mention::Ruby(it), _)) => return uses_of(opened, &it, opened.index.references(&it), params.context),
        Some((Mention::Stimulus(it), _)) => {
            return uses_of(opened, &it, opened.index.stimulus_references(&it), params.context);
        }
        Some((Mention::Asset(it), _)) => {
            return uses_of(opened, &it, opened.index.asset_references(&it), params.context);
        }
        Some((Mention::Translation(found), span)) => {
            let definition = location_of_key(opened, &found).filter(|_| params.context.include_declaration);
            let uses = opened.index.key_references(opened.path, parsed.tree, span).into_iter();
            return definition
                .into_iter()
                .chain(uses.filter_map(|(it, span)| location(opened, it, |_| span)))
                .collect();
        }
        None => opened.path,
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

fn uses_of(
    opened: Opened,
    name: &Occurrence,
    mut places: Vec<(&str, Span)>,
    context: ReferenceContext,
) -> Vec<Location> {
    let definitions: Vec<_> = name.definitions.iter().filter_map(|it| it.place()).collect();
    places.retain(|place| !definitions.contains(place));
    let all = definitions.into_iter().filter(|_| context.include_declaration).chain(places);
    all.filter_map(|(path, span)| location(opened, path, |_| span)).collect()
}

fn location_of_key(opened: Opened, found: &Translation) -> Option<Location> {
    location(opened, &found.path, |text| Span::empty(Lines::new(text).offset(text, found.position)))
}

/// `span_in` is given the file's text. An image has none.
fn location(opened: Opened, path: &str, span_in: impl FnOnce(&str) -> Span) -> Option<Location> {
    let document = Document::new(opened.index.text(path).unwrap_or_default(), opened.abilities.encoding);
    let span = Some(span_in(document.content())).filter(|it| it.end() <= document.content().len()).unwrap_or_default();
    let range = Range::new(document.position(span.start()), document.position(span.end()));
    Some(Location::new(Url::from_file_path(opened.root.join(path)).ok()?, range))
}
