use std::cell::OnceCell;

use crate::Span;

/// A template's text, with case-insensitive access that allocates nothing in the usual all-lowercase file.
pub(crate) struct Source<'s> {
    pub(crate) text: &'s str,
    lowercased: OnceCell<String>,
}

impl<'s> Source<'s> {
    pub(crate) fn new(text: &'s str) -> Self {
        Self { text, lowercased: OnceCell::new() }
    }

    pub(crate) fn has_capitals(&self, span: Span) -> bool {
        self.text.as_bytes()[span.range()].iter().any(u8::is_ascii_uppercase)
    }

    pub(crate) fn lowercase(&self, span: Span) -> &str {
        let text = if self.has_capitals(span) {
            self.lowercased.get_or_init(|| self.text.to_ascii_lowercase())
        } else {
            self.text
        };
        &text[span]
    }
}
