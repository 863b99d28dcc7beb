//! Rules about ERB tags and the Ruby in them.

mod padding;

register! {
    comment_syntax,
    no_extra_newline,
    no_extra_whitespace_inside_tags,
    no_trailing_whitespace,
    require_trailing_newline,
    require_whitespace_inside_tags,
    right_trim,
}
