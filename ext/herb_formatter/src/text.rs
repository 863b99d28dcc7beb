//! The parts of a text.

use herb_syntax::Span;

pub(crate) fn words_in(source: &str, text: Span) -> impl Iterator<Item = Span> {
    let start_of = |word: &str| word.as_ptr().addr() - source.as_ptr().addr();
    source[text].split_ascii_whitespace().map(move |word| Span::at(start_of(word), word.len()))
}

/// What follows the last newline, or all of it.
pub(crate) fn last_line(text: &str) -> &str {
    text.rsplit_once('\n').map_or(text, |(_, line)| line)
}
