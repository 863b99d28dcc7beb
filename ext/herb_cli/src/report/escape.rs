//! Keeps what comes from a template or a file name from being taken for anything but text.

use std::borrow::Cow;
use std::fmt::Write;

use super::Palette;

/// Starts a command to a GitHub or Azure runner, anywhere in a line.
const RUNNER_COMMAND: &str = "##[";

/// Control characters, and those that break or reorder a line without being seen.
fn is_hazard(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// Nearly all text is, and is passed on without a closer look.
pub(super) fn is_plain(text: &str) -> bool {
    text.bytes().fold(true, |is_plain, byte| is_plain & matches!(byte, b' '..=b'~') & (byte != b'#'))
}

/// One line that neither a terminal nor a CI runner acts on.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    let line = within_line(text);
    if line.trim_start().starts_with("::") { format!("\\{line}").into() } else { line }
}

/// Like [`printable`], for text that never starts a line and so cannot be a workflow command.
pub(super) fn within_line(text: &str) -> Cow<'_, str> {
    if is_plain(text) {
        return text.into();
    }
    let mut line = String::with_capacity(text.len());
    text.chars().for_each(|it| if is_hazard(it) { line.extend(it.escape_default()) } else { line.push(it) });
    line.replace(RUNNER_COMMAND, "##\\[").into()
}

/// A patch that is only looked at, and so need not be exact.
pub(crate) fn patch_for_terminal(patch: &[u8], palette: Palette) -> String {
    let mut shown = String::new();
    for line in String::from_utf8_lossy(patch).lines() {
        let cells: Vec<_> = line.split('\t').map(printable).collect();
        _ = writeln!(shown, "{}", palette.patch_line(line).paint(cells.join("\t")));
    }
    shown
}

/// Serialised JSON with the same value, in which what is legal there but unsafe on a screen is escaped too.
pub(super) fn harden_json(json: String) -> String {
    if json.is_ascii() && !json.contains('\x7F') && !json.contains(RUNNER_COMMAND) {
        return json;
    }
    let mut hardened = String::with_capacity(json.len());
    for character in json.chars() {
        match is_hazard(character) && character != '\n' {
            true => _ = write!(hardened, "\\u{:04x}", u32::from(character)),
            false => hardened.push(character),
        }
    }
    hardened.replace(RUNNER_COMMAND, "##\\u005b")
}

/// For attribute values and content alike. XML has no way to write most control characters, so they are spelt out.
pub(super) fn xml(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in within_line(text).chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\u{FFFE}' | '\u{FFFF}' => escaped.extend(character.escape_default()),
            _ => escaped.push(character),
        }
    }
    escaped
}
