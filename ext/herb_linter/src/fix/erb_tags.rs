//! Edits of whole ERB tags that keep the output the same, given what Erubi trims.

use herb_semantic::page::Verbatim;
use herb_semantic::prelude::*;
use herb_syntax::{ErbTag, Span, Tree};

use crate::Fix;

/// Whether an output tag takes the newline after it. Where none does, every line's output follows whitespace, so
/// indentation and blank lines are never all that parts two words.
pub(crate) fn joins_lines(tree: &Tree) -> bool {
    tree.erb_tags().any(takes_newline)
}

fn takes_newline(tag: ErbTag) -> bool {
    tag.is_output() && tag.footprint() != tag.span()
}

impl Fix {
    /// Removes a tag, and nothing else of the output. At least unsafe where that leaves another tag alone on the line,
    /// since Erubi then drops that line's whitespace, and where it joins two lines.
    pub(crate) fn remove_tag(self, tag: ErbTag) -> Self {
        let (tree, span) = (tag.tree(), tag.footprint());
        if tag.trimmed_line().is_some() {
            return self.delete(span);
        }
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
        let following = Span::new(span.end(), tree.source().len() - after.len());
        let joins_whitespace = takes_newline(tag) && (after.starts_with('\n') || next.is_some());
        let fix = self.unsafe_if(strands_previous || strands_next || joins_whitespace);

        // The edit reaches to the neighbours, so that a fix which takes one of them away waits for the next pass.
        let preceding = Span::new(before.len(), span.start());
        let leaves_trailing_space = span == tag.span()
            && after.starts_with('\n')
            && tree.verbatim().reason(span).is_none_or(|it| it == Verbatim::Code);
        let kept = if leaves_trailing_space { "" } else { &tree.source()[preceding] };
        fix.replace(preceding.cover(following), format!("{kept}{}", &tree.source()[following]))
    }
}
