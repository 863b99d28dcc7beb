//! Partial names, their locals, translation keys, assets, and the Ruby and Stimulus names that are in scope.

use std::collections::BTreeMap;

use herb_index::NameKind;
use herb_semantic::action_view::render::Render;
use herb_semantic::page::Destination;
use herb_syntax::Span;
use lsp_types::{CompletionItem, CompletionItemKind, CompletionList, CompletionParams, TextEdit};

use super::half_typed::{MARKER, Typing};
use super::hover::route_line;
use super::mending::with_mended;
use crate::session::{Opened, Parsed};

/// The client asks again as more is typed.
const MAX_ITEMS: usize = 200;

/// What to insert, and a word about it.
type Choices = Vec<(String, Option<String>)>;

/// The same, each with its kind.
type Items = Vec<(String, Option<String>, CompletionItemKind)>;

pub(super) fn complete(parsed: &Parsed, params: CompletionParams) -> Option<CompletionList> {
    let offset = parsed.offset(params.text_document_position.position);
    let (mut items, typed) = arguments(parsed, offset)
        .or_else(|| stimulus_names(parsed, offset))
        .or_else(|| assets(parsed, offset))
        .or_else(|| ruby_names(parsed, offset))?;
    items.retain(|(text, ..)| text.contains(typed));
    items.sort_by_key(|(text, ..)| !text.starts_with(typed));

    let range = parsed.range(Span::new(offset - typed.len(), offset));
    let item = |(place, (text, detail, kind)): (usize, (String, _, _))| CompletionItem {
        label: text.trim_end().to_owned(),
        kind: Some(kind),
        detail,
        sort_text: Some(format!("{place:03}")),
        text_edit: Some(TextEdit::new(range, text).into()),
        ..CompletionItem::default()
    };
    Some(CompletionList {
        is_incomplete: true,
        items: items.into_iter().take(MAX_ITEMS).enumerate().map(item).collect(),
    })
}

/// Those of `render` and `t`, with what has been typed.
fn arguments<'p>(parsed: &Parsed<'p>, offset: usize) -> Option<(Items, &'p str)> {
    let opened = parsed.opened;
    let (typing, typed) = Typing::at_end_of(&parsed.tree.source()[..offset])?;
    let (kind, choices) = match typing {
        Typing::PartialName => (CompletionItemKind::FILE, partials(opened, typed)),
        Typing::Local(render) => (CompletionItemKind::PROPERTY, locals(opened, &render)),
        Typing::TranslationKey => (CompletionItemKind::TEXT, keys(opened, typed)?),
    };
    Some((choices.into_iter().map(|(text, detail)| (text, detail, kind)).collect(), typed))
}

fn assets<'p>(parsed: &Parsed<'p>, offset: usize) -> Option<(Items, &'p str)> {
    let before = &parsed.tree.source()[..offset];
    let lead = before.trim_end_matches(|it: char| it.is_alphanumeric() || "_-./@".contains(it));
    if !lead.ends_with(['"', '\'', ':']) {
        return None;
    }
    let resolver = parsed.opened.index.resolver(parsed.opened.path);
    let (names, start) = with_mended(parsed, offset, &[MARKER], |tree| resolver.asset_alternatives_at(tree, offset))?;
    Some((names.into_iter().map(described).collect(), before.get(start..)?))
}

fn ruby_names<'p>(parsed: &Parsed<'p>, offset: usize) -> Option<(Items, &'p str)> {
    let (opened, before) = (parsed.opened, &parsed.tree.source()[..offset]);
    let start = before.trim_end_matches(|it: char| it.is_alphanumeric() || matches!(it, '_' | '@')).len();
    let marker = if before.ends_with("::") { MARKER.trim_matches('_').to_uppercase() } else { MARKER.to_owned() };
    let names = with_mended(parsed, offset, &[&marker], |tree| {
        let marked = tree.ruby_nodes().filter(|node| node.span().contains(Span::at(offset, marker.len()))).last()?;
        let resolver = opened.index.resolver(opened.path);
        let names = resolver.names(tree)?;
        Some(names.alternatives_to(marked))
    })?;
    Some((names.into_iter().map(described).collect(), &before[start..]))
}

/// The word at the cursor is made a whole name, or a whole action, and its attribute is closed if need be.
fn stimulus_names<'p>(parsed: &Parsed<'p>, offset: usize) -> Option<(Items, &'p str)> {
    let (before, after) = parsed.tree.source().split_at(offset);
    let resolver = parsed.opened.index.resolver(parsed.opened.path);
    let (names, start) = ["x", "x#x", "x\">", "x#x\">"].into_iter().find_map(|filler| {
        let text = format!("{before}{filler}{after}");
        let tree = Destination::of(parsed.tree).parse(&text).ok()?;
        resolver.stimulus_alternatives_at(&tree, offset)
    })?;
    Some((names.into_iter().map(described).collect(), &before[start..]))
}

fn described((name, kind): (String, NameKind)) -> (String, Option<String>, CompletionItemKind) {
    match kind {
        NameKind::Local => (name, None, CompletionItemKind::VARIABLE),
        NameKind::InstanceVariable => (name, None, CompletionItemKind::FIELD),
        NameKind::Constant => (name, None, CompletionItemKind::CLASS),
        NameKind::Method(owner) => (name, owner.map(str::to_owned), CompletionItemKind::METHOD),
        NameKind::Asset => (name, None, CompletionItemKind::FILE),
        NameKind::Column => (name, Some("column".to_owned()), CompletionItemKind::PROPERTY),
        NameKind::Route(route) => (name, Some(route_line(route)), CompletionItemKind::FUNCTION),
        NameKind::Stimulus(noun) => (name, Some(format!("Stimulus {noun}")), CompletionItemKind::VALUE),
    }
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
    let Some(partial) = index.resolver(opened.path).templates(render).found().map(|files| files[0]) else {
        return Vec::new();
    };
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
