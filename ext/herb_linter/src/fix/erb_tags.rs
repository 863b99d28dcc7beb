//! Edits of whole ERB tags that keep the output the same, given what Erubi trims.

use herb_syntax::{ErbTag, Span, Verbatim};

use crate::{Fix, Safety};

/// A tag with what Erubi drops along with it: its line if it is alone there, or the newline after `<%= … -%>`.
pub(crate) fn footprint(tag: ErbTag) -> Span {
    tag.trimmed_line().unwrap_or_else(|| {
        let source = tag.tree().source();
        let next_line = source[tag.span().end()..].trim_start_matches([' ', '\t']).strip_prefix('\n');
        match next_line.filter(|_| tag.is_output() && tag.closing() != "%>") {
            Some(next_line) => Span::new(tag.span().start(), source.len() - next_line.len()),
            None => tag.span(),
        }
    })
}

impl Fix {
    /// Removes a tag, and nothing else of the output. At least unsafe where that leaves another tag alone on the line,
    /// since Erubi then drops that line's whitespace.
    pub(crate) fn remove_tag(mut self, tag: ErbTag) -> Self {
        let (tree, span) = (tag.tree(), footprint(tag));
        let before = tree.source()[..span.start()].trim_end_matches([' ', '\t']);
        let after = tree.source()[span.end()..].trim_start_matches([' ', '\t']);

        let previous = before.len().checked_sub(1).and_then(|offset| tree.erb_tag_at(offset));
        let next = tree.erb_tag_at(tree.source().len() - after.len());
        let starts_line = |offset: usize| {
            let before = tree.source()[..offset].trim_end_matches([' ', '\t']);
            before.is_empty() || before.ends_with('\n')
        };
        let strands_previous = after.starts_with('\n')
            && previous.is_some_and(|it| it.closing() != "%>" || !it.is_output() && starts_line(it.span().start()));
        let strands_next = next.is_some_and(|it| !it.is_output()) && starts_line(span.start());
        if span == tag.span() && (strands_previous || strands_next) {
            self.safety = self.safety.max(Safety::Unsafe);
        }

        let ends_line = span == tag.span() && after.starts_with('\n');
        let leaves_trailing_space = ends_line && tree.verbatim().reason(span).is_none_or(|it| it == Verbatim::Code);
        self.delete(if leaves_trailing_space { Span::new(before.len(), span.end()) } else { span })
    }
}
