/// In UTF-16 units, as editors and the Node formatter count columns.
pub(crate) fn of(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.encode_utf16().count() }
}
