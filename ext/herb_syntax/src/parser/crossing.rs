//! Names what stands between an open tag and the close tag that was meant for it.

use rustc_hash::FxHashMap;

use crate::{ErrorKind, Kind, Node, NodeId, ParseError, Tree};

/// So much of a block's code is enough to know it by.
const LONGEST_QUOTE: usize = 40;

/// Rewords the errors of close tags that are in another element or block than their open tag.
pub(super) fn explain(errors: &[ParseError], tree: &Tree) -> Vec<ParseError> {
    let mut open_tags = FxHashMap::<_, Vec<NodeId>>::default();
    for tag in tree.nodes().take_while(|_| !errors.is_empty()).filter(|node| node.kind() == Kind::OpenTag) {
        open_tags.entry(tag.name()).or_default().push(tag.id());
    }
    let reword = |error: &ParseError| {
        let close = Some(tree.node_covering(error.span)).filter(|node| node.kind() == Kind::CloseTag)?;
        let namesakes = open_tags.get(close.name())?;
        let earlier = &namesakes[..namesakes.partition_point(|&id| id < close.id())];
        let open = match error.kind {
            ErrorKind::MisplacedCloseTag { line, .. } => {
                tree.node(earlier[earlier.partition_point(|&id| line_of(tree.node(id)) <= line).checked_sub(1)?])
            }
            // An element whose end tag is optional has ended by itself, so its own is left over.
            ErrorKind::MissingOpenTag(_) => Some(tree.node(*earlier.last()?)).filter(|&open| ends_unseen(open))?,
            _ => return None,
        };
        let (crossed, advice) = crossing(open, close)?;
        let is_certain = crossed.kind().is_erb() || matches!(error.kind, ErrorKind::MisplacedCloseTag { .. });
        let (name, line) = (error.kind.element()?.to_owned(), line_of(open));
        is_certain.then_some(ErrorKind::MisplacedCloseTag { name, line, advice })
    };
    errors.iter().map(|error| reword(error).map_or_else(|| error.clone(), |kind| kind.at(error.span))).collect()
}

fn ends_unseen(open_tag: Node) -> bool {
    open_tag.as_element().is_some_and(|element| element.omits_close_tag())
}

/// The innermost element or branch that holds only one of the two, and what to do about it.
fn crossing<'t>(open: Node<'t>, close: Node<'t>) -> Option<(Node<'t>, String)> {
    let open = open.as_element()?.node();
    let holds = |outer: Node, inner: Node| {
        let end = outer.clauses().next().map_or(outer.span().end(), |clause| clause.span().start());
        (outer.span().start()..end).contains(&inner.span().start())
    };
    let is_written = |node: &Node| node.kind().is_erb() || node.closer().is_some();
    let parting = |inner: Node<'t>, other| inner.ancestors().find(is_written).filter(|&outer| !holds(outer, other));

    let left = parting(open, close).map(|it| (it, format!("That is inside {}. Move this tag in too.", describe(it))));
    left.or_else(|| {
        parting(close, open).map(|it| (it, format!("That is outside {}. Move this tag out too.", describe(it))))
    })
}

fn describe(node: Node) -> String {
    let line = line_of(node);
    let Some(tag) = node.keyword_tag() else { return format!("the `<{}>` of line {line}", node.name()) };
    let code = tag.code().trim();
    let quote: String = code.lines().next().unwrap_or_default().chars().take(LONGEST_QUOTE).collect();
    format!("`{quote}{}` of line {line}", if quote.len() < code.len() { "…" } else { "" })
}

fn line_of(node: Node) -> u32 {
    node.tree().lines().line_at(node.span().start())
}
