//! A template's shape: its outline, what folds, and which tags and keywords belong together.

use herb_semantic::prelude::*;
use herb_syntax::{Kind, Node, Span};
use lsp_types::*;

use crate::session::Parsed;

/// Of the outline, and of a selection. Editors read them recursively.
const MAX_DEPTH: usize = 32;
const MAX_LABEL: usize = 60;

pub(super) fn symbols(parsed: &Parsed, _: DocumentSymbolParams) -> DocumentSymbolResponse {
    let symbols = symbols_in(parsed, parsed.tree.root(), 0);
    if parsed.opened.abilities.nests_symbols {
        return symbols.into();
    }
    let (mut flat, mut waiting) = (Vec::new(), Vec::from_iter(symbols.into_iter().rev().map(|it| (it, None))));
    while let Some((DocumentSymbol { name, kind, range, children, .. }, container_name)) = waiting.pop() {
        waiting.extend(children.into_iter().flatten().rev().map(|child| (child, Some(name.clone()))));
        let location = Location::new(parsed.opened.uri.clone(), range);
        #[expect(deprecated, reason = "the struct has no default")]
        flat.push(SymbolInformation { name, kind, location, container_name, tags: None, deprecated: None });
    }
    flat.into()
}

fn symbols_in(parsed: &Parsed, parent: Node, depth: usize) -> Vec<DocumentSymbol> {
    let symbol = |node: Node| {
        let (name, kind, head) = label(node)?;
        let children = (depth < MAX_DEPTH).then(|| symbols_in(parsed, node, depth + 1));
        let (range, selection_range) = (parsed.range(node.span().cover(head)), parsed.range(head));
        #[expect(deprecated, reason = "the struct has no default")]
        Some(DocumentSymbol {
            name,
            kind,
            range,
            selection_range,
            children,
            detail: None,
            tags: None,
            deprecated: None,
        })
    };
    parent.children().filter_map(symbol).collect()
}

/// The name of a node that belongs in the outline, its kind, and the part that stands for it.
fn label(node: Node) -> Option<(String, SymbolKind, Span)> {
    let (words, kind, head) = match node.kind() {
        Kind::Element => {
            let element = node.as_element()?;
            let id = element.static_value("id").map(|id| format!("#{id}")).unwrap_or_default();
            let classes =
                element.static_value("class").unwrap_or_default().split_whitespace().map(|it| format!(".{it}"));
            let name = if node.name().is_empty() { "element" } else { node.name() };
            (format!("{name}{id}{}", classes.collect::<String>()), SymbolKind::FIELD, element.name_span())
        }
        Kind::Erb => (node.erb()?.render_call()?.node().text().to_owned(), SymbolKind::MODULE, node.span()),
        kind if kind.is_control_flow() || kind.is_clause() => {
            let tag = node.keyword_tag()?;
            (tag.code().to_owned(), SymbolKind::FUNCTION, tag.span())
        }
        _ => return None,
    };
    let name = words.split_whitespace().collect::<Vec<_>>().join(" ");
    Some((name.chars().take(MAX_LABEL).collect(), kind, head))
}

/// What closes a fold stays in sight.
pub(super) fn folds(parsed: &Parsed, _: FoldingRangeParams) -> Vec<FoldingRange> {
    let line = |offset| parsed.range(Span::empty(offset)).start.line;
    let fold = |node: Node| {
        let end = match node.kind() {
            kind if kind.is_clause() => node.next_sibling().map_or(node.span().end(), |next| next.span().start()),
            kind if kind.is_control_flow() => node.clauses().next().or(node.closer())?.span().start(),
            Kind::Element => node.closer().map_or(node.span().end(), |closer| closer.span().start()),
            Kind::Comment | Kind::Erb => node.span().end(),
            _ => return None,
        };
        let is_comment = node.kind() == Kind::Comment || node.erb().is_some_and(|tag| !tag.kind().is_ruby());
        let (start_line, end_line) = (line(node.span().start()), line(end).checked_sub(1)?);
        let kind = is_comment.then_some(FoldingRangeKind::Comment);
        (start_line < end_line).then(|| FoldingRange { start_line, end_line, kind, ..FoldingRange::default() })
    };
    parsed.tree.nodes().filter_map(fold).collect()
}

pub(super) fn highlights(parsed: &Parsed, params: DocumentHighlightParams) -> Option<Vec<DocumentHighlight>> {
    let (tree, offset) = (parsed.tree, parsed.offset(params.text_document_position_params.position));
    let is_here = |span: Span| (span.start()..=span.end()).contains(&offset);

    let spans: Vec<_> = match tag_named_at(parsed, offset) {
        Some(tag) => partners(tag).into_iter().map(Node::name_span).collect(),
        None => {
            let in_the_tag =
                tree.nodes().filter(|node| node.keyword_tag().is_some_and(|tag| tag.span().range().contains(&offset)));
            let keyword = in_the_tag.min_by_key(|node| !node.keyword_span().is_some_and(is_here))?;
            let flow = if keyword.kind().is_control_flow() { keyword } else { keyword.parent()? };
            [flow].into_iter().chain(flow.clauses()).chain(flow.closer()).filter_map(Node::keyword_span).collect()
        }
    };
    let highlight = |span| DocumentHighlight { range: parsed.range(span), kind: Some(DocumentHighlightKind::TEXT) };
    Some(spans.into_iter().map(highlight).collect())
}

/// The names that are to change along with the one at the cursor.
pub(super) fn linked_names(parsed: &Parsed, params: LinkedEditingRangeParams) -> Option<LinkedEditingRanges> {
    let tag = tag_named_at(parsed, parsed.offset(params.text_document_position_params.position))?;
    let (source, spans) = (parsed.tree.source(), Vec::from_iter(partners(tag).into_iter().map(Node::name_span)));
    let are_alike = spans.len() > 1 && spans.iter().all(|&span| source[span] == source[tag.name_span()]);
    let ranges = spans.into_iter().map(|span| parsed.range(span)).collect();
    are_alike.then(|| LinkedEditingRanges { ranges, word_pattern: Some(r"[^\s<>/]+".to_owned()) })
}

/// For each position, the Ruby and the markup around it, from the inside out.
pub(super) fn selections(parsed: &Parsed, params: SelectionRangeParams) -> Vec<SelectionRange> {
    let tree = parsed.tree;
    let around = |position| {
        let cursor = Span::empty(parsed.offset(position));
        let ruby = tree.erb_tag_at(cursor.start()).into_iter().flat_map(|tag| {
            tag.ruby_nodes().map(|node| node.span()).filter(move |&span| tag.span().contains(span)).chain([tag.span()])
        });
        let mut spans: Vec<_> = tree.nodes().map(Node::span).chain(ruby).filter(|it| it.contains(cursor)).collect();
        spans.sort_by_key(|span| std::cmp::Reverse(span.len()));

        let mut outer = Span::new(0, tree.source().len());
        let mut selection = SelectionRange { range: parsed.range(outer), parent: None };
        for &span in &spans[spans.len().saturating_sub(MAX_DEPTH)..] {
            if span != outer && outer.contains(span) {
                selection = SelectionRange { range: parsed.range(span), parent: Some(selection.into()) };
                outer = span;
            }
        }
        selection
    };
    params.positions.into_iter().map(around).collect()
}

fn tag_named_at<'p>(parsed: &Parsed<'p>, offset: usize) -> Option<Node<'p>> {
    let mut tags = parsed.tree.nodes().filter(|node| matches!(node.kind(), Kind::OpenTag | Kind::CloseTag));
    tags.find(|tag| tag.name_span().contains(Span::empty(offset)))
}

/// All the tags of the element that `tag` opens or closes, also where control flow parts them.
fn partners(tag: Node<'_>) -> Vec<Node<'_>> {
    let own = |element: &Node| {
        element.kind() == Kind::Element && [element.children().next(), element.closer()].contains(&Some(tag))
    };
    match tag.parent().filter(own) {
        Some(element) => element.children().take(1).chain(element.closer()).collect(),
        None => {
            let split = tag.tree().split_elements().find(|split| split.tags().any(|it| it == tag));
            split.map_or(vec![tag], |split| split.tags().collect())
        }
    }
}
