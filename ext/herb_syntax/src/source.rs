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

    pub(crate) fn lowercase(&self, span: Span) -> &str {
        let written = &self.text[span];
        if written.bytes().any(|byte| byte.is_ascii_uppercase()) {
            &self.lowercased.get_or_init(|| self.text.to_ascii_lowercase())[span.range()]
        } else {
            written
        }
    }
}
