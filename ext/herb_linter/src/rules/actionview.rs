//! Rules about Action View's helpers and partials.

register! {
    no_silent_helper,
    no_silent_render,
    no_unnecessary_tag_attributes,
    no_void_element_content,
    strict_locals_first_line,
    strict_locals_partial_only,
}
