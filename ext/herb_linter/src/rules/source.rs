//! Rules about the file as text.

register! {
    indentation,
}
