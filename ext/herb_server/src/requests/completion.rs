//! Partial names, their locals and translation keys.

use std::collections::BTreeMap;

use herb_semantic::action_view::render::Render;
use herb_syntax::Span;
use lsp_types::{CompletionItem, CompletionItemKind, CompletionList, CompletionParams, TextEdit};

use super::half_typed::Typing;
use crate::session::{Opened, Parsed};

/// The client asks again as more is typed.
const MAX_ITEMS: usize = 200;

/// What to insert, and a word about it.
type Choices = Vec<(String, Option<String>)>;

pub(super) fn complete(parsed: &Parsed, params: CompletionParams) -> Option<CompletionList> {
    let (opened, offset) = (parsed.opened, parsed.offset(params.text_document_position.position));
    let (typing, typed) = Typing::at_end_of(&parsed.text.as_str()[..offset])?;
    let (kind, mut choices) = match typing {
        Typing::PartialName => (CompletionItemKind::FILE, partials(opened, typed)),
        Typing::Local(render) => (CompletionItemKind::PROPERTY, locals(opened, &render)),
        Typing::TranslationKey => (CompletionItemKind::TEXT, keys(opened, typed)?),
    };
    choices.retain(|(text, _)| text.contains(typed));
    choices.sort_by_key(|(text, _)| !text.starts_with(typed));

    let range = parsed.range(Span::new(offset - typed.len(), offset));
    let item = |(place, (text, detail)): (usize, (String, _))| CompletionItem {
        label: text.trim_end().to_owned(),
        kind: Some(kind),
        detail,
        sort_text: Some(format!("{place:03}")),
        text_edit: Some(TextEdit::new(range, text).into()),
        ..CompletionItem::default()
    };
    Some(CompletionList {
        is_incomplete: true,
        items: choices.into_iter().take(MAX_ITEMS).enumerate().map(item).collect(),
    })
}

/// Those that need no folder first.
fn partials(opened: Opened, typed: &str) -> Choices {
    let names = |with_folder| opened.index.resolver(opened.path).partial_names(with_folder);
    let near = if typed.contains('/') { Vec::new() } else { names(false) };
    near.into_iter().chain(names(true)).map(|name| (name, None)).collect()
}

/// What the partial declares, the required ones first. If it declares nothing, what its other callers pass.
fn locals(opened: Opened, render: &Render) -> Choices {
    let index = opened.index;
    let Some(partial) = index.resolver(opened.path).templates(render).found().map(|files| files[0]) else { return Vec::new() };
    let mut locals = BTreeMap::new();
    if let Some((signature, text)) = index.signature(partial).zip(index.text(partial).ok()) {
        for local in &signature.locals {
            let detail = local.default.map_or("required".to_owned(), |it| format!("default: {}", &text.as_str()[it]));
            locals.insert((local.default.is_some(), &local.name), Some(detail));
        }
    } else {
        let passed = index.uses(partial).into_iter().flat_map(|uses| uses.renders).flat_map(|it| &it.render.locals);
        locals.extend(passed.map(|local| ((true, &local.name), None)));
    }
    locals.retain(|(_, name), _| render.locals.iter().all(|given| given.name != **name));
    locals.into_iter().map(|((_, name), detail)| (format!("{name}: "), detail)).collect()
}

fn keys(opened: Opened, typed: &str) -> Option<Choices> {
    let resolver = opened.index.resolver(opened.path);
    let translations = resolver.translations(None)?;
    let mut keys = if typed.is_empty() { translations.keys_below(Some("")) } else { Vec::new() };
    keys.extend(translations.keys_below(typed.rsplit_once('.').map(|(parent, _)| parent)));
    let with_text = |key: String| {
        let text = translations.get(&key).and_then(|it| it.text.clone());
        (key, text)
    };
    Some(keys.into_iter().filter(|key| key.contains(typed)).map(with_text).collect())
}
