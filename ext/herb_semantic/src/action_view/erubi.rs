//! The whitespace that Erubi, Rails' template compiler, leaves out around tags.

use herb_syntax::{ErbKind, ErbTag, Span, Tree};

/// Whether the tag's whole line is left out when it is alone on it.
pub(crate) fn may_trim_line(tag: ErbTag) -> bool {
    matches!(tag.kind(), ErbKind::Statement | ErbKind::Comment)
}

/// Whether a newline right after the tag could be left out.
pub(crate) fn may_trim_newline(tag: ErbTag) -> bool {
    may_trim_line(tag) || tag.trims_newline()
}

/// What is output of the `text` that stands between two tags.
pub(crate) fn output_of(text: Span, previous: Option<ErbTag>, next: Option<ErbTag>) -> Span {
    if text.is_empty() {
        return text;
    }
    let start = previous.map_or(text.start(), |tag| tag.footprint().end()).clamp(text.start(), text.end());
    let end = next.and_then(ErbTag::trimmed_line).map_or(text.end(), Span::start);
    Span::new(start, end.max(start))
}

/// The tags in `span`, which starts and ends outside any.
pub fn tags_within<'t>(tree: &'t Tree<'t>, span: Span) -> impl Iterator<Item = ErbTag<'t>> {
    let percent_signs = memchr::memchr_iter(b'%', tree.source()[span].as_bytes());
    let starts = percent_signs.filter_map(move |at| Some(span.start() + at.checked_sub(1)?));
    let starts = starts.filter(|&start| tree.source().as_bytes()[start] == b'<');
    starts.filter_map(|start| tree.erb_tag_at(start).filter(|tag| tag.span().start() == start))
}

/// Whether the last thing in the tag is a `#` comment or an `=end` line.
pub fn ends_in_comment(tag: ErbTag) -> bool {
    let code = tag.code().trim_ascii_end();
    if memchr::memchr2(b'#', b'\n', code.as_bytes()).is_none() || !tag.kind().is_ruby() {
        return false;
    }
    code.rsplit_once('\n').is_some_and(|(_, last_line)| last_line.starts_with("=end"))
        || tag.ruby_comments().any(|comment| comment.end() >= tag.code_span().start() + code.len())
}

/// Whether the page would be the same without the tag, but for the whitespace that Erubi trims along with it.
pub(crate) fn does_nothing(tag: ErbTag) -> bool {
    let code = tag.code().trim_ascii();
    let is_only_comments = || {
        let is_comment = |line: &str| line.trim_ascii().is_empty() || line.trim_ascii_start().starts_with('#');
        let hides_nothing = tag.runaway_comment().is_none() || tag.span().end() == tag.tree().source().len();
        code.lines().all(is_comment) && tag.ruby_comments().next().is_some() && hides_nothing
    };
    tag.kind() == ErbKind::Comment
        || tag.kind().is_ruby() && (code.is_empty() || code.starts_with('#') && is_only_comments())
}

/// Whether the code may take what follows for an operand if the tag is alone on its line, as `when 2..` and `f key:` do.
pub fn is_open_ended(tag: ErbTag) -> bool {
    let ends_in_operator = tag.code().trim_ascii_end().ends_with(['.', ':', '*', '&', ',']);
    tag.kind() == ErbKind::Statement && ends_in_operator && !ends_in_comment(tag)
}
