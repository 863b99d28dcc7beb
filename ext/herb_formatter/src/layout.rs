//! Turns a tree into the layout IR.
//!
//! Each kind of node has its file. None of them writes whitespace between two pieces by itself: they all ask
//! [`Builder::line`], which holds them to what the page needs.

mod attribute;
mod blank_lines;
mod body;
mod comment;
mod control_flow;
mod copy;
mod element;
mod erb;
mod moving_lines;
mod sibling;
mod split;
mod tag;
mod token_list;

use herb_semantic::page::Destination;
use herb_semantic::page::{Bond, Gap, Page};
use herb_syntax::{Kind, Node, Tree};

use self::sibling::Sibling;
use crate::ir::{Break, Document, Slot};
use crate::kept::Kept;
use crate::{Options, width};

pub(crate) fn lay_out<'t>(tree: &'t Tree<'t>, page: &Page, kept: &Kept, options: &Options) -> Document<'t> {
    let document = Document::new(page.pieces.len() * 2, options);
    let mut builder = Builder {
        source: tree.source(),
        tree,
        page,
        kept,
        options,
        document,
        siblings: Vec::new(),
        is_in_text_element: false,
        copies_next_gap: false,
        follows_joined_statement: false,
    };
    let (first, last) = (page.gaps[0], page.last_gap());
    let parts_from_caller = Destination::of(tree).surroundings.touches_before && first.bond != Bond::Free;
    if (kept.overlaps(first.span) || parts_from_caller) && !page.pieces.is_empty() {
        builder.copy_exactly(first.span);
    }
    builder.body(tree.root());
    if kept.overlaps(last.span) || page.must_keep_its_end() {
        builder.copy_exactly(last.span);
    }
    builder.document
}

struct Builder<'t, 'r> {
    source: &'t str,
    tree: &'t Tree<'t>,
    page: &'r Page,
    kept: &'r Kept,
    options: &'r Options,
    document: Document<'t>,
    /// The nodes laid out so far in each body that is open, innermost last.
    siblings: Vec<Sibling<'t>>,
    /// Whether the nearest element sits in text, so that control flow may share its line.
    is_in_text_element: bool,
    /// Whether the next gap decides what Erubi trims from preformatted text.
    copies_next_gap: bool,
    /// Whether the last node is a statement that stays on the line of another, so that Erubi trims nothing after it.
    follows_joined_statement: bool,
}

impl<'t> Builder<'t, '_> {
    /// Makes `gap` a place where the line breaks, as far as the page allows. Unbroken, it is a space if `space` is true
    /// or the page needs one. Returns the line if it is free to break in any way, or not at all.
    fn line(&mut self, mut gap: Gap, space: bool) -> Option<Slot> {
        let has_newline = self.newlines_in(gap) > 0;
        if gap.is_within_tag {
            return None;
        }
        gap.follows_trimming_tag &= !std::mem::take(&mut self.follows_joined_statement);
        if std::mem::take(&mut self.copies_next_gap) || self.kept.overlaps(gap.span) {
            self.copy_exactly(gap.span);
        } else if gap.bond == Bond::Fixed {
            self.fixed_gap(gap);
        } else if gap.bond == Bond::Glued {
            return None;
        } else if has_newline && self.would_lose_newline(gap) {
            self.document.hard_line(Break::BlankLine);
        } else if self.would_lose_newline(gap) {
            self.document.line(Break::Never, true);
        } else if has_newline && self.kept.borders_line(gap.span) {
            self.document.hard_line(if self.has_blank_line(gap) { Break::BlankLine } else { Break::Newline });
        } else {
            // Joined, the line would keep a stray space at the edge of its element.
            if has_newline && gap.is_padding && gap.bond == Bond::Spaced {
                self.document.prefer_break();
            }
            return Some(self.document.line(Break::Newline, space || gap.bond == Bond::Spaced));
        }
        None
    }

    fn fixed_gap(&mut self, gap: Gap) {
        if self.newlines_in(gap) > 0 && !gap.follows_trimming_tag && !gap.precedes_trimming_tag {
            self.document.hard_line(Break::Newline);
        } else {
            self.copy_exactly(gap.span);
        }
    }

    /// Whether the page needs a space here, and Erubi would trim a single line break to nothing.
    fn would_lose_newline(&self, gap: Gap) -> bool {
        gap.bond == Bond::Spaced
            && gap.follows_trimming_tag
            && (gap.precedes_trimming_tag || self.document.indentation() == 0)
    }

    /// Lays out the body of `parent` one level deeper, with a line before it and one before `closer`.
    fn indented_body(&mut self, parent: Node<'t>, closer: Option<Node<'t>>, keeps_space: impl Fn(Gap) -> bool) {
        let hugs = self.hugs(parent, closer);
        let line = |builder: &mut Self, next: Node| {
            let gap = builder.page.gap_before(next);
            if let Some(line) = builder.line(gap, keeps_space(gap)).filter(|_| hugs) {
                builder.document.set(line, Break::Never);
            }
        };
        if let Some(first) = first_in_body(parent) {
            self.document.indent();
            line(self, first);
            self.body(parent);
            self.document.dedent();
        }
        if let Some(closer) = closer {
            line(self, closer);
        }
    }

    /// Whether the words fit on a line of their own, with a space between each two.
    fn fit_on_a_line<'w>(&self, words: impl IntoIterator<Item = &'w str>) -> bool {
        let width = words.into_iter().map(|word| width::of(word) + 1).sum::<usize>() - 1;
        self.document.indentation() + width <= self.options.max_line_length
    }

    fn newlines_in(&self, gap: Gap) -> usize {
        self.source[gap.span].bytes().filter(|&byte| byte == b'\n').count()
    }

    fn has_blank_line(&self, gap: Gap) -> bool {
        self.newlines_in(gap) > 1
    }
}

/// Whether its author broke a line in `node`, outside its ERB tags and the values of its attributes.
fn has_broken_line(node: Node) -> bool {
    let is_in_value =
        |part: Node| part.kind() == Kind::Literal && part.holder().is_some_and(|it| it.kind() == Kind::AttributeValue);
    let is_break =
        |part: Node| matches!(part.kind(), Kind::Text | Kind::Literal | Kind::Whitespace) && part.text().contains('\n');
    node.text().contains('\n') && node.descendants().any(|part| is_break(part) && !is_in_value(part))
}

fn first_in_body(parent: Node) -> Option<Node> {
    parent.body().find(|node| !node.is_blank())
}
