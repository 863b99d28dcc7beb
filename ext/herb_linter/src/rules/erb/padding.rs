//! What the rules about the space just inside an ERB tag share.

use herb_semantic::page::Verbatim;

use crate::rules::prelude::*;

/// The rest of the opening of a tag that has been commented out: the `=` in `<%#= total %>`.
pub(super) fn commented_opening(tag: ErbTag) -> Option<Span> {
    let comment = (tag.kind() == ErbKind::Comment).then(|| tag.code())?;
    let marker = ["graphql", "%=", "==", "%", "=", "-"].into_iter().find(|marker| comment.starts_with(marker))?;
    Some(Span::at(tag.code_span().start(), marker.len()))
}

/// The level of changing the space at `span`.
pub(super) fn safety(tag: ErbTag, span: Span) -> Safety {
    Safety::safe_if(span.is_empty() || !tag.tree().verbatim().covers(Verbatim::RubyLiteral, span))
}
