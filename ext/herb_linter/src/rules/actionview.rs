//! Rules about Action View's helpers and partials.

mod signatures;

register! {
    no_missing_partial,
    no_missing_translation,
    no_mistyped_locals,
    no_silent_helper,
    no_silent_render,
    no_strict_locals_error,
    no_unnecessary_tag_attributes,
    no_unused_partial,
    no_void_element_content,
    prefer_qualified_partial_path,
    strict_locals_first_line,
    strict_locals_partial_only,
}
