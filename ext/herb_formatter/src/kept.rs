//! The parts of a template that are copied rather than laid out.

use std::ops::Range;

use herb_semantic::Verbatim;
use herb_semantic::prelude::*;
use herb_syntax::{ErbKind, ErbTag, Span, Tree};

pub(crate) fn opts_out(tree: &Tree) -> bool {
    tree.erb_tags().any(|tag| comment_in(tag) == Some("herb:formatter ignore"))
}

/// Sorted and disjoint spans of the source.
pub(crate) struct Kept {
    spans: Vec<Span>,
    /// Those that are a whole line, and must stay one.
    lines: Vec<Span>,
}

impl Kept {
    pub(crate) fn new(tree: &Tree, requested: &[Span]) -> Self {
        // A directive silences one line, so nothing may leave that line or join it.
        let mut line_numbers: Vec<u32> = tree.erb_tags().flat_map(lines_under_directive).collect();
        line_numbers.sort_unstable();
        line_numbers.dedup();
        let mut lines: Vec<Span> = front_matter(tree.source()).into_iter().collect();
        lines.extend(line_numbers.into_iter().map(|line| trimmed(tree.source(), tree.lines().span(line))));

        let mut spans = [requested, &lines].concat();
        let splits = tree.split_elements().filter(|split| split.tags().any(|tag| Verbatim::of(tag).is_some()));
        spans.extend(splits.map(|split| split.span()));
        spans.extend(markup_within_ruby(tree));
        // A generator's template writes another template, whose structure cannot be known.
        spans.extend(tree.erb_tags().any(|tag| tag.kind() == ErbKind::Escaped).then(|| tree.root().span()));
        spans.sort_unstable();
        spans.dedup_by(|next, kept| {
            let overlaps = next.start() < kept.end();
            *kept = if overlaps { kept.cover(*next) } else { *kept };
            overlaps
        });
        Self { spans, lines }
    }

    /// An empty span overlaps what it is strictly inside of.
    pub(crate) fn overlaps(&self, span: Span) -> bool {
        let next = self.spans.partition_point(|kept| kept.end() <= span.start());
        self.spans.get(next).is_some_and(|kept| kept.start() < span.end())
    }

    /// Whether `whitespace` comes right before or after a line that must stay one.
    pub(crate) fn borders_line(&self, whitespace: Span) -> bool {
        let next = self.lines.partition_point(|line| line.end() < whitespace.start());
        self.lines.get(next).is_some_and(|line| line.end() == whitespace.start() || line.start() == whitespace.end())
    }
}

/// The line of a `herb:disable` comment, and the next one if that is the one that it silences.
fn lines_under_directive(tag: ErbTag) -> Range<u32> {
    let Some(scope) = comment_in(tag).and_then(|comment| comment.strip_prefix("herb:disable")) else { return 0..0 };
    let lines = tag.tree().lines();
    let last = lines.line_at(tag.span().end()) + u32::from(scope.starts_with("-next-line"));
    lines.line_at(tag.span().start())..last.min(lines.count()) + 1
}

fn comment_in(tag: ErbTag<'_>) -> Option<&str> {
    (tag.kind() == ErbKind::Comment).then(|| tag.code().trim_ascii())
}

fn trimmed(source: &str, span: Span) -> Span {
    Span::at(span.end() - source[span].trim_ascii_start().len(), source[span].trim_ascii().len())
}

/// The YAML that static site generators read from the top of a template.
fn front_matter(source: &str) -> Option<Span> {
    let closing = source.strip_prefix("---").filter(|rest| rest.starts_with('\n'))?.find("\n---\n")?;
    Some(Span::new(0, "---".len() + closing + "\n---".len()))
}

/// From each tag that ends within `=begin` or a heredoc to the tag after it.
fn markup_within_ruby(tree: &Tree) -> Vec<Span> {
    if !tree.source().contains("<<") && !tree.source().contains("=begin") {
        return Vec::new();
    }
    let is_in_literal = |tag: ErbTag| tree.verbatim().covers(Verbatim::RubyLiteral, tag.opening_span());
    let neighbours = tree.erb_tags().zip(tree.erb_tags().skip(1));
    neighbours.filter(|&(_, next)| is_in_literal(next)).map(|(tag, next)| tag.span().cover(next.span())).collect()
}
