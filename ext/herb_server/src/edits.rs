//! The least that an editor has to change, so that cursors, marks and folds stay where they are.

use std::time::{Duration, Instant};

use lsp_types::{Range, TextEdit};
use similar::{Algorithm, DiffTag};

use crate::document::Document;

/// After this the edits are still right, but larger than they need be.
const PATIENCE: Duration = Duration::from_millis(200);

pub(crate) fn between(old: &Document, new: &str) -> Vec<TextEdit> {
    let (old_words, new_words) = (words(old.content()), words(new));
    let deadline = Some(Instant::now() + PATIENCE);
    let changes = similar::capture_diff_slices_deadline(Algorithm::Myers, &old_words, &new_words, deadline);

    let (mut edits, mut start) = (Vec::new(), 0);
    for change in changes {
        let end = start + old_words[change.old_range()].iter().map(|word| word.len()).sum::<usize>();
        if change.tag() != DiffTag::Equal {
            let range = Range::new(old.position(start), old.position(end));
            edits.push(TextEdit::new(range, new_words[change.new_range()].concat()));
        }
        start = end;
    }
    edits
}

/// Runs of letters, runs of spaces, line ends, and every other character by itself.
fn words(text: &str) -> Vec<&str> {
    let belong_together =
        |a: char, b: char| a.is_alphanumeric() && b.is_alphanumeric() || matches!((a, b), (' ', ' ') | ('\r', '\n'));
    let (mut words, mut start) = (Vec::new(), 0);
    for (previous, (at, next)) in text.chars().zip(text.char_indices().skip(1)) {
        if !belong_together(previous, next) {
            words.push(&text[start..at]);
            start = at;
        }
    }
    words.push(&text[start..]);
    words
}

#[test]
fn touches_only_what_differs() {
    let old = Document::new("<P>🙂 a</p>\r\n<i>b</i>".to_owned(), Default::default());
    let edits = between(&old, "<p>🙂 a</p>\r\n  <i>b</i>\r\n");
    let places = edits
        .iter()
        .map(|it| (it.range.start.line, it.range.start.character, it.range.end.character, it.new_text.as_str()));

    assert!(places.eq([(0, 1, 2, "p"), (1, 0, 0, "  "), (1, 8, 8, "\r\n")]));
}
