//! Whether two templates run the same Ruby and show the same page.

mod names;
mod ruby;
mod transcript;

use herb_syntax::{Position, Span, Tree};

pub use self::names::names_mean_the_same;
use self::transcript::{Seam, Transcript};
use crate::page::Page;

/// The first way in which one template differs from another, with its position in the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Difference {
    #[error("the template would no longer compile")]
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
/// It looks past whitespace that no browser shows, quotes that cannot matter, the case of names, the order of classes,
/// the slash in `<br />`, ERB comments and empty tags, and the layout of Ruby. Any other change counts, even one that
/// does no harm. A template with a parse error has no page that could be told to be the same.
///
/// ```
/// use herb_semantic::page::meaning::{Difference, compare};
/// use herb_syntax::Tree;
///
/// let parse = |source| Tree::parse(source).unwrap();
///
/// assert_eq!(compare(&parse("<p><b>a</b> b</p>"), &parse("<p>\n  <b>a</b>\n  b\n</p>")), Ok(()));
/// assert!(matches!(compare(&parse("<b>a</b>b"), &parse("<b>a</b> b")), Err(Difference::Space(_))));
/// ```
pub fn compare(before: &Tree, after: &Tree) -> Result<(), Difference> {
    compare_outside(before, after, &[])
}

/// The same, for all but what was changed on purpose. Each of the sorted `edits` is a span in `before` and the one that
/// took its place in `after`.
pub fn compare_outside(before: &Tree, after: &Tree, edits: &[(Span, Span)]) -> Result<(), Difference> {
    if !before.errors().is_empty() || !after.errors().is_empty() {
        return Err(Difference::Syntax);
    }
    compare_pages((before, &Page::of(before)), (after, &Page::of(after)), edits)
}

/// The same, for pages that have been read already.
pub fn compare_pages<'t>(
    (before, old_page): (&'t Tree<'t>, &Page),
    (after, new_page): (&'t Tree<'t>, &Page),
    edits: &[(Span, Span)],
) -> Result<(), Difference> {
    if !compiles_as_well(before, after) {
        return Err(Difference::Syntax);
    }
    if !ruby::have_same_magic_comments(before, after) {
        return Err(Difference::Ruby(before.position(0)));
    }
    let (old_spans, new_spans): (Vec<_>, Vec<_>) = edits.iter().copied().unzip();
    let (old, new) = (Transcript::of(before, old_page, &old_spans), Transcript::of(after, new_page, &new_spans));
    let position_of = |place: usize| {
        let passed = &old.seams[..old.seams.partition_point(|seam| seam.place <= place)];
        before.position(passed.last().map_or(0, |seam| seam.offset))
    };

    if old.bytes != new.bytes {
        let shared = old.bytes.iter().zip(&new.bytes).take_while(|(old, new)| old == new).count();
        return Err(Difference::Content(position_of(shared)));
    }
    if let Some((tag, _)) = old.tags.iter().zip(&new.tags).find(|&(&old, &new)| !ruby::is_same_tag(old, new)) {
        return Err(Difference::Ruby(before.position(tag.span().start())));
    }
    let places = [first_closed(&old.seams, &new.seams), first_closed(&new.seams, &old.seams)];
    places.into_iter().flatten().min().map_or(Ok(()), |place| Err(Difference::Space(position_of(place))))
}

/// Whether `after` has no more errors, for this parser or for Action View, than `before` has.
pub fn compiles_as_well(before: &Tree, after: &Tree) -> bool {
    let compile_errors = |tree: &Tree| tree.compile_errors().len();
    after.errors().len() <= before.errors().len()
        && (compile_errors(after) == 0 || compile_errors(after) <= compile_errors(before))
}

/// The first place where one page has whitespace and in the `other` two visible things touch.
fn first_closed(seams: &[Seam], other: &[Seam]) -> Option<usize> {
    let mut other = other.iter().peekable();
    let mut places = seams.iter().filter(|seam| seam.is_output).map(|seam| seam.place);
    places.find(|&place| {
        while other.next_if(|seam| seam.place < place).is_some() {}
        other.peek().is_none_or(|seam| seam.place > place || seam.is_glued)
    })
}
