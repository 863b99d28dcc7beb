//! Character references, such as `&amp;` and `&#38;`. The names are the HTML standard's.

use htmlize::{ENTITIES, ENTITY_MAX_LENGTH};

/// Whether `text` starts with a whole reference, from `&` to `;`.
pub fn starts_with_reference(text: &str) -> bool {
    let ends_after = |digits: &[u8], is_digit: fn(&u8) -> bool| {
        let count = digits.iter().take_while(|digit| is_digit(digit)).count();
        count > 0 && digits.get(count) == Some(&b';')
    };
    match text.as_bytes() {
        [b'&', b'#', b'x' | b'X', digits @ ..] => ends_after(digits, u8::is_ascii_hexdigit),
        [b'&', b'#', digits @ ..] => ends_after(digits, u8::is_ascii_digit),
        bytes => {
            let semicolon = bytes.iter().take(ENTITY_MAX_LENGTH).position(|&byte| byte == b';');
            semicolon.is_some_and(|end| ENTITIES.contains_key(&bytes[..=end]))
        }
    }
}

/// Whether a browser reads a reference at the start of `text` although the `;` is missing, as in `&copy 2024`.
pub fn starts_with_unfinished_reference(text: &str) -> bool {
    let bytes = text.as_bytes();
    bytes.starts_with(b"&#") || (2..=bytes.len().min(ENTITY_MAX_LENGTH)).any(|end| ENTITIES.contains_key(&bytes[..end]))
}

/// The character that `text` starts with, which may be written as a reference.
pub(crate) fn first_character(text: &str) -> Option<char> {
    let length = if text.starts_with('&') { ENTITY_MAX_LENGTH } else { return text.chars().next() };
    htmlize::unescape(&text[..text.floor_char_boundary(length)]).chars().next()
}

pub(crate) fn last_character(text: &str) -> Option<char> {
    let length = if text.ends_with(';') { ENTITY_MAX_LENGTH } else { return text.chars().next_back() };
    htmlize::unescape(&text[text.floor_char_boundary(text.len().saturating_sub(length))..]).chars().next_back()
}
