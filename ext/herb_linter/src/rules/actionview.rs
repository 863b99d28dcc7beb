//! Rules about Action View's helpers and partials.

register! {
    no_silent_render,
    no_unnecessary_tag_attributes,
    strict_locals_first_line,
    strict_locals_partial_only,
}
