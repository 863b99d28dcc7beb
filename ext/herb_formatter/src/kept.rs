//! The parts of a template that are copied rather than laid out.

use std::ops::Range;

use herb_semantic::action_view::erubi;
use herb_semantic::page::{self, Bond, Page, Verbatim};
use herb_semantic::prelude::*;
use herb_syntax::{ErbKind, ErbTag, Kind, Node, Span, Tree};

use crate::Options;

/// Sorted and disjoint spans of the source.
pub(crate) struct Kept {
    spans: Vec<Span>,
    /// Those that are a whole line, and must stay one.
    lines: Vec<Span>,
    /// Whether a newline at the end of the file would have Erubi trim what a block outputs.
    pub(crate) needs_open_end: bool,
}

impl Kept {
    pub(crate) fn new(tree: &Tree, page: &Page, requested: &[Span], options: &Options) -> Self {
        let mut line_numbers: Vec<u32> = tree.erb_tags().flat_map(lines_that_matter).collect();
        line_numbers.sort_unstable();
        line_numbers.dedup();
        let mut lines: Vec<Span> = front_matter(tree.source()).into_iter().collect();
        lines.extend(line_numbers.into_iter().map(|line| trimmed(tree.source(), tree.lines().span(line))));

        let mut spans = [requested, &lines].concat();
        let splits = tree.split_elements().filter(|split| split.tags().any(|tag| Verbatim::of(tag).is_some()));
        spans.extend(splits.map(|split| split.span()));
        spans.extend(markup_within_ruby(tree));
        spans.extend_from_slice(page::placeholders_in_text(tree));
        spans.extend(exact_blocks(tree, page).filter_map(|block| before_fragile_head(block, page)));
        spans.extend(regions_turned_off(tree));
        spans.extend(near_encoding_comment(tree));
        for (gap, tags) in glued_lines(tree, page, options.max_line_length) {
            spans.push(gap);
            lines.extend(tags);
        }
        lines.sort_unstable();
        spans.sort_unstable();
        spans.dedup_by(|next, kept| {
            let overlaps = next.start() < kept.end();
            *kept = if overlaps { kept.cover(*next) } else { *kept };
            overlaps
        });
        Self { spans, lines, needs_open_end: exact_blocks(tree, page).any(ends_file_untrimmed) }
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

/// The lines that nothing may leave or join, because of this tag.
fn lines_that_matter(tag: ErbTag) -> Range<u32> {
    let comment = comment_in(tag).unwrap_or_default();
    // A directive silences one line, and Rails reads the strict locals up to the last `)` of theirs.
    let is_directive = DIRECTIVES.iter().any(|directive| comment.starts_with(directive));
    let shares_signature = comment.starts_with("locals:") && tag.trimmed_line().is_none();
    let is_remark = tag.kind() == ErbKind::Comment || tag.code().trim_ascii_start().starts_with('#');
    let is_trailing_for_rubocop = is_remark && speaks_to_rubocop(tag) && tag.trimmed_line().is_none();
    if !is_directive && !is_trailing_for_rubocop && !shares_signature && !erubi::is_open_ended(tag) {
        return 0..0;
    }
    let lines = tag.tree().lines();
    let last = lines.line_at(tag.span().end()) + u32::from(comment.starts_with("herb:disable-next-line"));
    lines.line_at(tag.span().start())..last.min(lines.count()) + 1
}

const DIRECTIVES: [&str; 3] = ["herb:disable", "erb_lint:disable", "erblint:disable"];

/// Whether the tag is or holds a comment that turns a cop off.
pub(crate) fn speaks_to_rubocop(tag: ErbTag) -> bool {
    let Some((_, directive)) = tag.code().split_once("rubocop:") else { return false };
    directive.starts_with("disable") || directive.starts_with("todo")
}

/// The helpers' blocks in which every byte matters.
fn exact_blocks<'t>(tree: &'t Tree, page: &Page) -> impl Iterator<Item = Node<'t>> {
    let is_exact = |block: &Node| page.preserved(*block).is_some_and(|reason| reason != Verbatim::Code);
    tree.erb_tags().map(ErbTag::node).filter(|node| node.kind() == Kind::Block).filter(is_exact)
}

/// The gap before a block's first tag, if another layout could change whether Erubi trims the newline after that.
fn before_fragile_head(block: Node, page: &Page) -> Option<Span> {
    let gap = page.gap_before(block);
    let head =
        block.erb().filter(|tag| !tag.is_output() && (tag.trimmed_line().is_none() || gap.bond == Bond::Glued))?;
    let ends_line = block.tree().source()[head.span().end()..].trim_start_matches([' ', '\t']).starts_with('\n');
    ends_line.then(|| Span::new(gap.span.start().saturating_sub(1), gap.span.end() + 1))
}

fn ends_file_untrimmed(block: Node) -> bool {
    let (source, Some(end)) = (block.tree().source(), block.closer()) else { return false };
    let before = &source[..end.span().start()];
    let is_indented = before.ends_with([' ', '\t']) && before.trim_end_matches([' ', '\t']).ends_with('\n');
    is_indented && source[end.span().end()..].trim_start_matches([' ', '\t']).is_empty()
}

/// From each `herb:formatter off` comment to the next `herb:formatter on`, or else to the end.
fn regions_turned_off(tree: &Tree) -> Vec<Span> {
    let (mut regions, mut start) = (Vec::new(), None);
    for tag in tree.erb_tags() {
        match comment_in(tag) {
            Some("herb:formatter off") => _ = start.get_or_insert(tag.span().start()),
            Some("herb:formatter on") => regions.extend(start.take().map(|start| Span::new(start, tag.span().end()))),
            _ => {}
        }
    }
    regions.extend(start.map(|start| Span::new(start, tree.source().len())));
    regions
}

/// Rails takes `coding: word` for an encoding if a file starts with a comment and has that before a `%>` on line 1.
fn near_encoding_comment(tree: &Tree) -> Option<Span> {
    let is_first = |tag: &ErbTag| tree.source()[..tag.span().start()].trim_ascii().is_empty();
    let first = tree.erb_tags().next().filter(|tag| tag.kind() == ErbKind::Comment && is_first(tag))?;
    first.code().contains("coding").then(|| Span::new(0, first.span().end()))
}

/// The gaps that are line breaks in the source and nothing on the page, where whitespace would show. Each comes with the
/// tags at its ends that Erubi trims, which must stay alone on their lines.
fn glued_lines(tree: &Tree, page: &Page, limit: usize) -> impl Iterator<Item = (Span, impl Iterator<Item = Span>)> {
    let trimmed_tag_at = |offset: usize| tree.erb_tag_at(offset).filter(|tag| tag.trimmed_line().is_some());
    let length_at = |offset: usize| tree.lines().span(tree.lines().line_at(offset)).len();
    let mut is_joined = false;
    page.gaps.iter().filter_map(move |gap| {
        if gap.bond != Bond::Glued || gap.span.is_empty() {
            is_joined = false;
            return None;
        }
        // After `-%>` the lines are joined instead, as they are on the page, if they fit on one.
        let previous = trimmed_tag_at(gap.span.start().saturating_sub(1));
        is_joined |= previous.is_none() && length_at(gap.span.start()) + length_at(gap.span.end()) <= limit;
        let tags = previous.into_iter().chain(trimmed_tag_at(gap.span.end())).map(ErbTag::span);
        (!is_joined).then_some((gap.span, tags))
    })
}

pub(crate) fn comment_in(tag: ErbTag<'_>) -> Option<&str> {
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
