//! Lines and words of any text. Whole applications go through here, so it works on bytes.

use std::ops::Range;

type Letters = [bool; 256];

/// Those of a name in Ruby. Whatever is beyond ASCII counts as one.
const OF_NAMES: Letters = letters_with(b'_');
const OF_DASHED_NAMES: Letters = letters_with(b'-');

const fn letters_with(sign: u8) -> Letters {
    let (mut letters, mut byte) = ([true; 256], 0u8);
    while byte.is_ascii() {
        letters[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_' || byte == sign;
        byte += 1;
    }
    letters
}

/// Without their `\n`.
pub fn lines_of(text: &str) -> impl Iterator<Item = &str> {
    let ends = memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]);
    ends.scan(0, |start, end| Some(&text[std::mem::replace(start, end + 1)..end]))
}

/// Where the runs of letters, digits and `_` lie.
pub fn word_places(text: &str) -> impl Iterator<Item = Range<usize>> {
    places_of(text, &OF_NAMES)
}

/// The words of markup and style sheets, in which `-` is a letter.
pub fn dashed_words(text: &str) -> impl Iterator<Item = &str> {
    places_of(text, &OF_DASHED_NAMES).map(|place| &text[place])
}

fn places_of(text: &str, letters: &Letters) -> impl Iterator<Item = Range<usize>> {
    let (bytes, mut end) = (text.as_bytes(), 0);
    std::iter::from_fn(move || {
        let start = end + bytes[end..].iter().position(|&byte| letters[usize::from(byte)])?;
        let length = bytes[start..].iter().position(|&byte| !letters[usize::from(byte)]);
        end = length.map_or(bytes.len(), |length| start + length);
        Some(start..end)
    })
}

#[test]
fn takes_a_text_apart() {
    assert!(lines_of("a\n\nb").eq(["a", "", "b"]));
    assert!(word_places("a-b_c é").eq([0..1, 2..5, 6..8]));
    assert!(dashed_words(".a-b_c, é").eq(["a-b_c", "é"]));
}
