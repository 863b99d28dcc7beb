use crate::Span;

/// A place in a template: the line counts from 1, the column from 0 and in characters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

/// Translates between byte offsets and positions in the text that it was made from.
pub struct Lines {
    length: usize,
    starts: Vec<u32>,
    /// The number of characters before each block, so that a column on a very long line is as cheap as any other.
    /// Empty for ASCII text.
    characters_before_block: Vec<u32>,
}

const BLOCK: usize = 128;

impl Lines {
    pub fn new(text: &str) -> Self {
        let mut starts = Vec::with_capacity(text.len() / 32 + 1);
        starts.push(0);
        starts.extend(memchr::memchr_iter(b'\n', text.as_bytes()).map(|newline| newline as u32 + 1));

        let mut characters_before_block = Vec::new();
        if !text.is_ascii() {
            characters_before_block.push(0);
            characters_before_block.extend(text.as_bytes().chunks(BLOCK).scan(0, |total, block| {
                *total += count_characters(block);
                Some(*total)
            }));
        }
        Self { length: text.len(), starts, characters_before_block }
    }

    /// How many lines there are. What follows the last newline is one, even when it is empty.
    pub fn count(&self) -> u32 {
        self.starts.len() as u32
    }

    pub fn line_at(&self, offset: usize) -> u32 {
        self.starts.partition_point(|&start| start as usize <= offset) as u32
    }

    /// The text of a line, without its newline.
    pub fn span(&self, line: u32) -> Span {
        let end = self.starts.get(line as usize).map_or(self.length, |&next| next as usize - 1);
        Span::new(self.starts[line as usize - 1] as usize, end)
    }

    pub fn position(&self, text: &str, offset: usize) -> Position {
        let line = self.line_at(offset);
        let line_start = self.starts[line as usize - 1] as usize;
        Position { line, column: self.characters_before(text, offset) - self.characters_before(text, line_start) }
    }

    /// The offset of a position, or of the nearest one that exists.
    pub fn offset(&self, text: &str, position: Position) -> usize {
        if position.line > self.count() {
            return self.length;
        }
        let line = self.span(position.line.max(1));
        let column = text[line].char_indices().nth(position.column as usize);
        column.map_or(line.end(), |(index, _)| line.start() + index)
    }

    fn characters_before(&self, text: &str, offset: usize) -> u32 {
        match self.characters_before_block.get(offset / BLOCK) {
            Some(before) => before + count_characters(&text.as_bytes()[offset - offset % BLOCK..offset]),
            None => offset as u32,
        }
    }
}

fn count_characters(utf8: &[u8]) -> u32 {
    utf8.iter().filter(|&&byte| byte & 0xC0 != 0x80).count() as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_columns_in_characters() {
        let text = format!("one\n{}🙂x\n", "é".repeat(200));
        let lines = Lines::new(&text);
        let x = text.find('x').unwrap();

        assert_eq!(lines.position(&text, x), Position { line: 2, column: 201 });
        assert_eq!(lines.offset(&text, Position { line: 2, column: 201 }), x);
        assert_eq!(lines.position(&text, text.len()), Position { line: 3, column: 0 });
    }

    #[test]
    fn clamps_positions_that_do_not_exist() {
        let lines = Lines::new("ab\ncd");

        assert_eq!(lines.offset("ab\ncd", Position { line: 1, column: 9 }), 2);
        assert_eq!(lines.offset("ab\ncd", Position { line: 7, column: 0 }), 5);
    }
}
