//! Finds a Ruby literal that leaves its tag.
//!
//! Prism accepts a string that starts in one tag and ends in another, or a `% a` that one of our blanks closes. In
//! Action View its text would be a piece of the compiled template, which no author means.

use ruby_prism::Node::*;

use super::entry::Entry;
use crate::Span;
use crate::erb_tags::{self, TagData};

/// The first character of the first such literal in `ruby`.
pub(super) fn first_unended(ruby: &str, entries: &[Entry], tags: &[TagData]) -> Option<Span> {
    let code_at = |offset: usize| tags[erb_tags::index_at(tags, offset)].code;
    let leaves_its_tag = |entry: &&Entry| {
        let is_percent_literal = || ruby.as_bytes()[entry.span.start()] == b'%';
        match entry.node {
            StringNode { .. } => !code_at(entry.span.start()).contains(with_heredoc(entry)),
            SymbolNode { .. } | RegularExpressionNode { .. } | MatchLastLineNode { .. } | XStringNode { .. } => {
                !code_at(entry.span.start()).contains(entry.span)
            }
            ArrayNode { .. } => is_percent_literal() && !code_at(entry.span.start()).contains(entry.span),
            // An interpolation may hold a block that spans tags, so here only the closing counts.
            _ => is_interpolated(entry) && code_at(entry.span.end() - 1).end() < entry.span.end(),
        }
    };
    let unended = entries.iter().find(leaves_its_tag)?;
    let whole = entries.get(unended.parent as usize).filter(|parent| is_interpolated(parent)).unwrap_or(unended);
    let start = whole.span.start();
    Some(Span::new(start, ruby.ceil_char_boundary(start + 1)))
}

/// The span of a heredoc is that of its `<<~A` alone.
fn with_heredoc(string: &Entry) -> Span {
    let content = string.node.as_string_node().map(|it| Span::from(it.content_loc()));
    Span::new(string.span.start(), string.span.end().max(content.map_or(0, Span::end)))
}

fn is_interpolated(entry: &Entry) -> bool {
    matches!(
        entry.node,
        InterpolatedStringNode { .. }
            | InterpolatedSymbolNode { .. }
            | InterpolatedRegularExpressionNode { .. }
            | InterpolatedXStringNode { .. }
    )
}
