//! Whether two templates run the same Ruby and show the same page.

mod ruby;

use herb_syntax::{Position, Tree};

use crate::page::{Bond, Gap, Page, Piece, Role};

/// The first way in which one template differs from another, with its position in the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Difference {
    #[error("the template would no longer parse")]
    Syntax,
    #[error("the Ruby on line {} would change", .0.line)]
    Ruby(Position),
    #[error("the content on line {} would change", .0.line)]
    Content(Position),
    #[error("a visible space on line {} would come or go", .0.line)]
    Space(Position),
}

/// Compares the Ruby and the visible content of two templates.
///
/// It looks past whitespace that no browser shows, the quotes of attributes, the case of names, the slash in `<br />`,
/// the text of ERB comments, and the layout of Ruby. Any other change counts, even one that does no harm.
///
/// ```
/// use herb_semantic::meaning::{Difference, compare};
/// use herb_syntax::Tree;
///
/// let parse = |source| Tree::parse(source).unwrap();
///
/// assert_eq!(compare(&parse("<p><b>a</b> b</p>"), &parse("<p>\n  <b>a</b>\n  b\n</p>")), Ok(()));
/// assert!(matches!(compare(&parse("<b>a</b>b"), &parse("<b>a</b> b")), Err(Difference::Space(_))));
/// ```
pub fn compare(before: &Tree, after: &Tree) -> Result<(), Difference> {
    compare_pages((before, &Page::of(before)), (after, &Page::of(after)))
}

pub fn compare_pages((before, old): (&Tree, &Page), (after, new): (&Tree, &Page)) -> Result<(), Difference> {
    if after.errors().len() > before.errors().len() {
        return Err(Difference::Syntax);
    }
    let mut pieces = old.pieces.iter().zip(&new.pieces);
    if let Some((piece, _)) = pieces.find(|&(&old, &new)| !is_same_piece((before, old), (after, new))) {
        return Err(Difference::Content(before.position(piece.span.start())));
    }
    if old.pieces.len() != new.pieces.len() {
        let last_shared = old.pieces.len().min(new.pieces.len());
        return Err(Difference::Content(before.position(old.gaps[last_shared].span.end())));
    }
    if let Some(offset) = ruby::first_difference(before, after) {
        return Err(Difference::Ruby(before.position(offset)));
    }
    match old.gaps.iter().zip(&new.gaps).find(|(old, new)| !is_same_gap(old, new)) {
        Some((gap, _)) => Err(Difference::Space(before.position(gap.span.start()))),
        None => Ok(()),
    }
}

/// Two visible things touch where all gaps between them are glued, so the same glued gaps make the same page.
fn is_same_gap(old: &Gap, new: &Gap) -> bool {
    if old.awaits_clause {
        return old.is_output || !new.is_output;
    }
    (old.bond == Bond::Glued) == (new.bond == Bond::Glued)
}

fn is_same_piece((before, old): (&Tree, Piece), (after, new): (&Tree, Piece)) -> bool {
    let (a, b) = (&before.source()[old.span], &after.source()[new.span]);
    old.role == new.role
        && match old.role {
            _ if a == b => true,
            Role::Exact => false,
            Role::Words => a.split_ascii_whitespace().eq(b.split_ascii_whitespace()),
            Role::Lines => filled_lines(a).eq(filled_lines(b)),
            Role::Remark => without_whitespace(a).eq(without_whitespace(b)),
            Role::OpenTagName | Role::CloseTagName | Role::AttributeName => a.eq_ignore_ascii_case(b),
            Role::Erb | Role::Boundary => true,
        }
}

fn filled_lines(code: &str) -> impl Iterator<Item = &str> {
    code.lines().map(str::trim_ascii).filter(|line| !line.is_empty())
}

fn without_whitespace(text: &str) -> impl DoubleEndedIterator<Item = u8> + Clone {
    text.bytes().filter(|byte| !byte.is_ascii_whitespace())
}
