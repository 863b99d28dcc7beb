//! A text as the client has it, and the way between its positions and ours.

use herb_syntax::{Refusal, Span, Text};
use lsp_types::{Position, Range, TextDocumentContentChangeEvent};

/// What a position's `character` counts.
#[derive(Clone, Copy, Default)]
pub(crate) enum Encoding {
    Utf8,
    #[default]
    Utf16,
}

pub(crate) struct Document {
    /// With the line ends that it has in the editor.
    content: String,
    line_starts: Vec<usize>,
    encoding: Encoding,
}

impl Document {
    pub(crate) fn new(content: String, encoding: Encoding) -> Self {
        let ends_a_line = |&(at, it): &(usize, &str)| it == "\n" || !content[at..].starts_with("\r\n");
        let ends = content.match_indices(['\n', '\r']).filter(ends_a_line).map(|(at, _)| at + 1);
        Self { line_starts: [0].into_iter().chain(ends).collect(), content, encoding }
    }

    pub(crate) fn change(
        &mut self,
        TextDocumentContentChangeEvent { range, text, .. }: TextDocumentContentChangeEvent,
    ) {
        let (start, end) = range.map_or((0, self.content.len()), |it| (self.offset(it.start), self.offset(it.end)));
        self.content.replace_range(start.min(end)..end.max(start), &text);
        *self = Self::new(std::mem::take(&mut self.content), self.encoding);
    }

    pub(crate) fn content(&self) -> &str {
        &self.content
    }

    /// What the parser reads, and what spans are in.
    pub(crate) fn text(&self) -> Result<Text<'_>, Refusal> {
        Text::decode(self.content.as_bytes())
    }

    pub(crate) fn range(&self, text: &Text, span: Span) -> Range {
        Range::new(self.position(text.byte_offset(span.start())), self.position(text.byte_offset(span.end())))
    }

    pub(crate) fn span(&self, text: &Text, range: Range) -> Span {
        let at = |position| Span::empty(text.text_offset(self.offset(position)));
        at(range.start).cover(at(range.end))
    }

    /// Of an offset in the content.
    pub(crate) fn position(&self, offset: usize) -> Position {
        let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
        let before = &self.content[self.line_starts[line]..self.content.floor_char_boundary(offset)];
        let character = match self.encoding {
            Encoding::Utf16 if !before.is_ascii() => before.encode_utf16().count(),
            _ => before.len(),
        };
        Position::new(line as u32, character as u32)
    }

    /// Of the nearest position that exists.
    fn offset(&self, Position { line, character }: Position) -> usize {
        let Some(&start) = self.line_starts.get(line as usize) else { return self.content.len() };
        let line = self.content[start..].split(['\n', '\r']).next().unwrap_or_default();
        let mut passed = 0;
        let beyond = line.char_indices().find(|(_, it)| {
            passed += match self.encoding {
                Encoding::Utf8 => it.len_utf8(),
                Encoding::Utf16 => it.len_utf16(),
            };
            passed > character as usize
        });
        start + beyond.map_or(line.len(), |(at, _)| at)
    }
}

#[test]
fn counts_in_either_encoding_with_any_line_end() {
    const CONTENT: &str = "a\r\nb\r🙂é<\nc";

    for (encoding, character) in [(Encoding::Utf16, 3), (Encoding::Utf8, 6)] {
        let (document, offset) = (Document::new(CONTENT.to_owned(), encoding), CONTENT.find('<').unwrap());

        assert_eq!(document.position(offset), Position::new(2, character));
        assert_eq!(document.offset(Position::new(2, character)), offset);
        assert_eq!([(0, 9), (2, 1), (9, 0)].map(|(line, it)| document.offset(Position::new(line, it))), [1, 5, 14]);
    }
}
