//! The one place that knows how files are saved.

mod encoding;
mod line_ends;

use std::borrow::Cow;

use self::encoding::Encoding;
use crate::{MAX_FILE_SIZE, Refusal, Span};

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// A file's content as UTF-8 with `\n` line ends and no byte-order mark, and the way back to its bytes.
pub struct Text<'b> {
    bytes: &'b [u8],
    text: Cow<'b, str>,
    encoding: Encoding,
    newline: &'static str,
    /// Pairs of (offset in the text, offset in the bytes), one after each place where the two differ in length.
    shifts: Vec<(u32, u32)>,
}

impl<'b> Text<'b> {
    /// Reads a file that should be a template.
    pub fn decode(bytes: &'b [u8]) -> Result<Self, Refusal> {
        encoding::check_is_text(bytes)?;
        Self::decode_anything(bytes)
    }

    /// Reads any bytes at all, up to the size limit.
    pub fn decode_anything(bytes: &'b [u8]) -> Result<Self, Refusal> {
        if bytes.len() > MAX_FILE_SIZE {
            return Err(Refusal::TooLarge);
        }
        let content = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes);
        let mut offset = bytes.len() - content.len();
        let mut shifts = if offset == 0 { Vec::new() } else { vec![(0, offset as u32)] };

        let encoding = match simdutf8::basic::from_utf8(content) {
            Ok(text) if memchr::memchr(b'\r', content).is_none() => {
                return Ok(Self { bytes, text: text.into(), encoding: Encoding::Utf8, newline: "\n", shifts });
            }
            Ok(_) => Encoding::Utf8,
            Err(_) => Encoding::guess(content),
        };

        let mut text = String::with_capacity(content.len());
        while offset < bytes.len() {
            let (character, width) = match bytes[offset..] {
                [b'\r', b'\n', ..] => ('\n', 2),
                [b'\r', ..] => ('\n', 1),
                [byte, ..] if byte.is_ascii() => (char::from(byte), 1),
                _ => encoding.first_character(&bytes[offset..]),
            };
            text.push(character);
            offset += width;
            if width != character.len_utf8() {
                shifts.push((text.len() as u32, offset as u32));
            }
        }
        Ok(Self { bytes, text: text.into(), encoding, newline: line_ends::usual(content), shifts })
    }

    /// As much as can be made out of bytes that [`decode`](Self::decode) refuses. There is no way back to them.
    pub fn salvage(bytes: &[u8]) -> String {
        let (text, ..) = encoding_rs::UTF_8.decode(bytes);
        // Without a byte-order mark, it is the NULs that part the letters of a wide encoding.
        text.replace('\0', "").replace("\r\n", "\n")
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    pub fn into_string(self) -> String {
        self.text.into_owned()
    }

    pub fn bytes(&self) -> &'b [u8] {
        self.bytes
    }

    /// If not, its encoding is a guess, and so is each character beyond ASCII.
    pub fn is_utf8(&self) -> bool {
        self.encoding == Encoding::Utf8
    }

    /// Where an offset in the text lies in the file's bytes.
    pub fn byte_offset(&self, offset: usize) -> usize {
        let passed = self.shifts.partition_point(|&(in_text, _)| in_text as usize <= offset);
        let (in_text, in_bytes) = self.shifts[..passed].last().copied().unwrap_or_default();
        in_bytes as usize + offset - in_text as usize
    }

    /// Where an offset in the file's bytes lies in the text.
    pub fn text_offset(&self, byte_offset: usize) -> usize {
        let passed = self.shifts.partition_point(|&(_, in_bytes)| in_bytes as usize <= byte_offset);
        let (in_text, in_bytes) = self.shifts[..passed].last().copied().unwrap_or_default();
        let next = self.shifts.get(passed).map_or(self.text.len(), |&(in_text, _)| in_text as usize);
        self.text.floor_char_boundary(next.min(in_text as usize + byte_offset - in_bytes as usize))
    }

    /// The file with sorted, disjoint parts of its text replaced. Every other byte stays as it was.
    pub fn splice<'e>(&self, edits: impl IntoIterator<Item = (Span, &'e str)>) -> Vec<u8> {
        let mut result = Vec::with_capacity(self.bytes.len() + 64);
        let mut copied = 0;
        for (span, replacement) in edits {
            result.extend_from_slice(&self.bytes[copied..self.byte_offset(span.start())]);
            match self.newline {
                "\n" => self.encoding.encode(replacement, &mut result),
                newline => self.encoding.encode(&replacement.replace('\n', newline), &mut result),
            }
            copied = self.byte_offset(span.end());
        }
        result.extend_from_slice(&self.bytes[copied..]);
        result
    }

    /// New text, saved as this file is: same encoding, same mark, and for each line that it still has, the same end.
    pub fn encode(&self, text: &str) -> Vec<u8> {
        let mut result = self.bytes[..self.byte_offset(0)].to_vec();
        match memchr::memchr(b'\r', self.bytes) {
            Some(_) => {
                self.encoding.encode(&line_ends::carry_over(self.bytes, &self.text, text, self.newline), &mut result)
            }
            None => self.encoding.encode(text, &mut result),
        }
        result
    }
}
