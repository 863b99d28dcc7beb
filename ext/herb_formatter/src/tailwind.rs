//! Puts class lists in Tailwind's order, before the layout.
//!
//! Within the list, and within each branch of control flow in it, the classes that stand alone come first. A word that
//! touches ERB stays where it is among the tags, whose order never changes.

mod config;
mod order;
mod project;
mod table;
mod theme;
mod value;
mod variant;

use herb_semantic::action_view::literal_classes;
use herb_semantic::page::{Bond, Page, Verbatim, has_placeholder};
use herb_semantic::prelude::*;
use herb_syntax::{Kind, Node, Span, Tree};

pub use self::project::ClassOrder;
use crate::kept::Kept;
use crate::text::words_in;

/// The template with its classes sorted, or `None` if they are in order.
pub(crate) fn sort_classes(tree: &Tree, page: &Page, kept: &Kept, order: &ClassOrder) -> Option<String> {
    let source = tree.source();
    let attributes = tree.nodes().filter_map(Node::as_attribute).filter(|it| it.name() == Some("class"));
    let is_kept = |span: Span| {
        kept.overlaps(span)
            || [Verbatim::Preserved, Verbatim::Foreign].iter().any(|&it| tree.verbatim().covers(it, span))
    };
    let values = attributes.filter_map(|attribute| attribute.value_node()).filter(|&value| {
        !value.opening().is_empty() && !has_placeholder(value) && !is_kept(value.span()) && page.has_gaps_in(value)
    });

    let mut edits = Vec::new();
    for value in values {
        let branches = value.descendants().filter(|node| node.kind().is_control_flow() || node.kind().is_clause());
        for list in [value].into_iter().chain(branches) {
            edits.extend(sort_list(list, page, order));
        }
    }
    if order.sorts_in_helpers {
        let lists = tree.ruby_nodes().filter_map(literal_classes).filter(|&list| !is_kept(list));
        edits.extend(lists.flat_map(|list| sort_literal(source, list, order)));
    }
    edits.sort_by_key(|(span, _)| *span);

    let (mut sorted, mut copied) = (String::with_capacity(source.len()), 0);
    for (span, text) in &edits {
        sorted.extend([&source[copied..span.start()], text]);
        copied = span.end();
    }
    sorted.push_str(&source[copied..]);
    (sorted != source).then_some(sorted)
}

/// A class that touches nothing.
#[derive(Clone, Copy)]
struct Loose {
    span: Span,
    /// Whether it stands before all ERB of its list.
    is_leading: bool,
}

fn sort_list(list: Node, page: &Page, order: &ClassOrder) -> Vec<(Span, String)> {
    let source = list.tree().source();
    let loose = loose_classes(list, page);
    let written: Vec<&str> = loose.iter().map(|class| &source[class.span]).collect();
    let Some((sorted, first)) = order.sort(&written).zip(list.body().find(|node| !node.is_blank())) else {
        return Vec::new();
    };
    let mut sorted = sorted.into_iter();

    // The places keep their whitespace, and so a long list its lines.
    let can_lead = page.gap_before(first).bond != Bond::Glued;
    let places = loose.iter().take_while(|class| class.is_leading || !can_lead).count();
    let mut edits: Vec<_> =
        loose[..places].iter().zip(&mut sorted).map(|(it, class)| (it.span, class.to_owned())).collect();
    let vacant = &loose[edits.len()..];
    let rest: Vec<&str> = sorted.collect();
    match edits.last_mut() {
        _ if rest.is_empty() => {}
        Some((_, last)) => *last = format!("{last} {}", rest.join(" ")),
        None => edits.push((Span::empty(page.gap_before(first).span.end()), rest.join(" ") + " ")),
    }
    edits.extend(vacant.iter().map(|class| removal(source, class.span)));
    edits
}

fn sort_literal(source: &str, list: Span, order: &ClassOrder) -> Vec<(Span, String)> {
    let written: Vec<&str> = source[list].split_ascii_whitespace().collect();
    let Some(mut sorted) = order.sort(&written).map(Vec::into_iter) else { return Vec::new() };
    let fill = |place| sorted.next().map_or_else(|| removal(source, place), |class| (place, class.to_owned()));
    words_in(source, list).map(fill).collect()
}

/// A class goes with the whitespace before it, so that the whitespace after it still parts its neighbours.
fn removal(source: &str, class: Span) -> (Span, String) {
    (Span::new(source[..class.start()].trim_ascii_end().len(), class.end()), String::new())
}

fn loose_classes(list: Node, page: &Page) -> Vec<Loose> {
    let (mut loose, mut is_leading) = (Vec::new(), true);
    for node in list.body().filter(|node| !node.is_blank()) {
        if node.kind() != Kind::Literal {
            is_leading = false;
            continue;
        }
        let (before, after) = (page.gap_before(node), page.gap_after_piece(node));
        for span in words_in(node.tree().source(), node.span()) {
            let touches_left = span.start() == before.span.end() && before.bond == Bond::Glued;
            let touches_right = span.end() == after.span.start() && after.bond == Bond::Glued;
            if touches_left || touches_right {
                is_leading = false;
            } else {
                loose.push(Loose { span, is_leading });
            }
        }
    }
    loose
}
