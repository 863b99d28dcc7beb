use herb_syntax::Span;

pub(crate) fn words_in(source: &str, text: Span) -> impl Iterator<Item = Span> {
    source[text]
        .split_ascii_whitespace()
        .map(|word| Span::at(word.as_ptr().addr() - source.as_ptr().addr(), word.len()))
}
