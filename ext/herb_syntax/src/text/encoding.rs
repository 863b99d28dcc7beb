use encoding_rs::{SHIFT_JIS, WINDOWS_1252};

use crate::Refusal;

/// A file's encoding. Each gives back exactly the bytes that it read, so a wrong guess can shift a column but never
/// damage a file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Encoding {
    Utf8,
    /// UTF-8 with some bytes that are not. Each of those stands in the text as a private-use character.
    DamagedUtf8,
    /// Also serves Latin-1 and every other encoding with one byte a character.
    Windows1252,
    /// Needs its own decoder, since the second byte of a character may look like `\`, `|` or `}`.
    ShiftJis,
}

/// Byte `b` of damaged UTF-8 is the character `STRAY_BYTES + b`.
const STRAY_BYTES: u32 = 0x10_FF00;

impl Encoding {
    /// The encoding of bytes that are not valid UTF-8.
    pub(super) fn guess(bytes: &[u8]) -> Self {
        if looks_like_shift_jis(bytes) {
            Self::ShiftJis
        } else if bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii()) {
            Self::Windows1252
        } else {
            Self::DamagedUtf8
        }
    }

    /// The character that `bytes` start with, and how many bytes it takes.
    pub(super) fn first_character(self, bytes: &[u8]) -> (char, usize) {
        let legacy = |encoding: &'static encoding_rs::Encoding, width: usize| {
            let (text, _) = encoding.decode_without_bom_handling(&bytes[..width]);
            (text.chars().next().expect("the encoding was checked"), width)
        };
        match self {
            Self::Windows1252 => legacy(WINDOWS_1252, 1),
            Self::ShiftJis => legacy(SHIFT_JIS, if matches!(bytes[0], 0x81..=0x9F | 0xE0..) { 2 } else { 1 }),
            Self::Utf8 | Self::DamagedUtf8 => {
                let chunk = bytes[..bytes.len().min(4)].utf8_chunks().next();
                match chunk.and_then(|chunk| chunk.valid().chars().next()) {
                    Some(character) if self.stray_byte(character).is_none() => (character, character.len_utf8()),
                    _ => (char::from_u32(STRAY_BYTES + u32::from(bytes[0])).expect("within Unicode"), 1),
                }
            }
        }
    }

    pub(super) fn encode(self, text: &str, bytes: &mut Vec<u8>) {
        match self {
            Self::Utf8 => bytes.extend_from_slice(text.as_bytes()),
            Self::Windows1252 => bytes.extend_from_slice(&WINDOWS_1252.encode(text).0),
            Self::ShiftJis => bytes.extend_from_slice(&SHIFT_JIS.encode(text).0),
            Self::DamagedUtf8 => text.chars().for_each(|character| match self.stray_byte(character) {
                Some(byte) => bytes.push(byte),
                None => bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
            }),
        }
    }

    fn stray_byte(self, character: char) -> Option<u8> {
        let byte = u32::from(character).checked_sub(STRAY_BYTES)?;
        (self == Self::DamagedUtf8).then_some(byte as u8)
    }
}

/// Western text is often valid Shift_JIS by accident, so this also asks for a byte pair typical of Japanese, and for
/// little that reads as UTF-8.
fn looks_like_shift_jis(bytes: &[u8]) -> bool {
    let Some(text) = SHIFT_JIS.decode_without_bom_handling_and_without_replacement(bytes) else { return false };
    let stray = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum::<usize>();
    stray * 4 > bytes.iter().filter(|byte| !byte.is_ascii()).count()
        && bytes.windows(2).any(|pair| matches!(pair, [0x83, _] | [0x81..=0x9F, 0x80..=0xFF]))
        && SHIFT_JIS.encode(&text).0 == bytes
}

/// Refuses what is plainly no template. A stray NUL does not make a file binary.
pub(super) fn check_is_text(bytes: &[u8]) -> Result<(), Refusal> {
    if [&b"\xFF\xFE"[..], b"\xFE\xFF", b"\0\0\xFE\xFF"].iter().any(|mark| bytes.starts_with(mark)) {
        return Err(Refusal::WideEncoding);
    }
    let sample = &bytes[..bytes.len().min(8192)];
    if memchr::memchr(0, sample).is_none() {
        return Ok(());
    }
    let controls = sample.iter().filter(|byte| matches!(byte, 0x00..=0x08 | 0x0E..=0x1A | 0x1C..=0x1F)).count();
    if controls < 4 || controls * 20 < sample.len() {
        return Ok(());
    }
    let wide_ascii = sample.chunks(2).filter(|pair| matches!(pair, [0, 9..=126] | [9..=126, 0])).count();
    Err(if wide_ascii * 5 >= sample.len() { Refusal::WideEncoding } else { Refusal::Binary })
}
