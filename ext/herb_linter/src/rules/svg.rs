//! Rules about inline SVG.

register! {
    tag_name_capitalization,
}
