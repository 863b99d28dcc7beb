//! The whitespace that Erubi, Rails' template compiler, leaves out around tags.

use herb_syntax::{ErbKind, ErbTag, Span, Tree};

/// Whether the tag's whole line is left out when it is alone on it.
pub(crate) fn may_trim_line(tag: ErbTag) -> bool {
    matches!(tag.kind(), ErbKind::Statement | ErbKind::Comment)
}

/// Whether a newline right after the tag could be left out.
pub(crate) fn may_trim_newline(tag: ErbTag) -> bool {
    may_trim_line(tag) || ends_in_trim_mark(tag)
}

/// Whether this is an output tag that ends in `-%>`.
pub(crate) fn ends_in_trim_mark(tag: ErbTag) -> bool {
    tag.is_output() && tag.closing().len() == "-%>".len()
}

/// What is output of the `text` that stands between two tags.
pub(crate) fn output_of(text: Span, previous: Option<ErbTag>, next: Option<ErbTag>) -> Span {
    if text.is_empty() {
        return text;
    }
    let start = previous.and_then(end_of_trimming).unwrap_or(text.start()).min(text.end());
    let end = next.and_then(ErbTag::trimmed_line).map_or(text.end(), Span::start);
    Span::new(start, end.max(start))
}

fn end_of_trimming(tag: ErbTag) -> Option<usize> {
    if !ends_in_trim_mark(tag) {
        return tag.trimmed_line().map(Span::end);
    }
    let source = tag.tree().source();
    let rest = source[tag.span().end()..].trim_start_matches([' ', '\t']).strip_prefix('\n')?;
    Some(source.len() - rest.len())
}

/// The tags in `span`, which starts and ends outside any.
pub(crate) fn tags_within<'t>(tree: &'t Tree<'t>, span: Span) -> impl Iterator<Item = ErbTag<'t>> {
    let percent_signs = memchr::memchr_iter(b'%', tree.source()[span].as_bytes());
    let starts = percent_signs.filter_map(move |at| Some(span.start() + at.checked_sub(1)?));
    let starts = starts.filter(|&start| tree.source().as_bytes()[start] == b'<');
    starts.filter_map(|start| tree.erb_tag_at(start).filter(|tag| tag.span().start() == start))
}
