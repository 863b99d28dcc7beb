//! Taking an attribute out of a tag or a call, without disturbing its neighbours.

use crate::rules::prelude::*;

/// None if the attribute cannot be cut out cleanly.
pub(super) fn remove<'t>(attribute: impl Into<RenderedAttribute<'t>>, safety: Safety) -> Option<Fix> {
    let attribute = attribute.into();
    let source = attribute.node().tree().source();
    let span = match attribute.ruby() {
        Some(value) => with_comma(value.parent()?, source)?,
        None => with_space(attribute.span(), source),
    };
    Some(Fix::new(safety, "Remove the attribute").delete(span))
}

/// The same for a key and value that Ruby gives to a helper.
pub(super) fn remove_option(pair: RubyNode, source: &str, safety: Safety) -> Option<Fix> {
    Some(Fix::new(safety, "Remove the option").delete(with_comma(pair, source)?))
}

/// Leaves the name by itself. None if it would then run into what follows.
pub(super) fn remove_value(attribute: Attribute, safety: Safety) -> Option<Fix> {
    let value = Span::new(attribute.name_node().span().end(), attribute.node().span().end());
    is_set_apart(attribute.node()).then(|| Fix::new(safety, "Remove the value").delete(value))
}

/// Whether whitespace or the end of the tag comes next.
fn is_set_apart(node: Node) -> bool {
    match node.next_sibling().map(Node::kind) {
        Some(kind) if !kind.is_clause() && kind != Kind::End => kind == Kind::Whitespace,
        _ => node.parent().is_none_or(|parent| parent.kind() == Kind::OpenTag || is_set_apart(parent)),
    }
}

/// The whitespace before it goes too, unless that is all that would part its neighbours.
fn with_space(attribute: Span, source: &str) -> Span {
    let is_set_apart = source[attribute.end()..].starts_with(|next: char| next.is_ascii_whitespace() || next == '>');
    let start = if is_set_apart { source[..attribute.start()].trim_ascii_end().len() } else { attribute.start() };
    Span::new(start, attribute.end())
}

/// The pair with the comma before or after it. A comment or a heredoc nearby could be torn, so there it is left alone.
fn with_comma(pair: RubyNode, source: &str) -> Option<Span> {
    pair.prism().as_assoc_node().filter(|_| !pair.text().contains("<<"))?;
    let (before, after) = (&source[..pair.span().start()], &source[pair.span().end()..]);
    let may_end_in_comment =
        |text: &str| before[text.len()..].contains('\n') && text.rsplit('\n').next().is_some_and(|it| it.contains('#'));

    if let Some(kept) = before.trim_ascii_end().strip_suffix(',').filter(|kept| !may_end_in_comment(kept)) {
        return Some(Span::new(kept.len(), pair.span().end()));
    }
    match after.trim_ascii_start().strip_prefix(',') {
        Some(kept) => Some(Span::new(pair.span().start(), source.len() - kept.trim_ascii_start().len())),
        None => before.trim_ascii_end().ends_with(['(', '{']).then(|| pair.span()),
    }
}
