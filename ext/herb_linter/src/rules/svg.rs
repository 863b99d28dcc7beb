//! Rules about inline SVG.

register! {
    no_deprecated_tags,
    tag_name_capitalization,
}
