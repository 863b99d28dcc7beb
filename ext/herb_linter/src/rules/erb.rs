//! Rules about ERB tags and the Ruby in them.

mod branches;
mod padding;
mod scripts;
mod statements;

register! {
    comment_syntax,
    line_length,
    no_case_node_children,
    no_commented_out_output_tags,
    no_conditional_html_element,
    no_conditional_open_tag,
    no_debug_output,
    no_duplicate_branch_elements,
    no_empty_control_flow,
    no_empty_tags,
    no_extra_newline,
    no_extra_whitespace_inside_tags,
    no_inline_case_conditions,
    no_instance_variables_in_partials,
    no_interpolated_class_names,
    no_javascript_tag_helper,
    no_output_control_flow,
    no_output_in_attribute_name,
    no_output_in_attribute_position,
    no_raw_output_in_attribute_value,
    no_silent_statement,
    no_silent_tag_in_attribute_name,
    no_statement_in_script,
    no_then_in_control_flow,
    no_trailing_whitespace,
    no_unsafe_js_attribute,
    no_unsafe_raw,
    no_unsafe_script_interpolation,
    no_unused_expressions,
    no_unused_literals,
    prefer_direct_output,
    prefer_image_tag_helper,
    require_trailing_newline,
    require_whitespace_inside_tags,
    right_trim,
    strict_locals_comment_syntax,
    strict_locals_required,
}
