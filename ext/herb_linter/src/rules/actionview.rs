//! Rules about Action View's helpers and partials.

mod local_assigns;
mod signatures;
pub(super) mod unresolved;

register! {
    no_content_argument_with_block,
    no_dynamic_partial_path,
    no_helper_shadowing,
    no_implicit_partial,
    no_implicit_polymorphic_url,
    no_missing_asset,
    no_missing_local,
    no_missing_mail_template,
    no_missing_partial,
    no_missing_plural_form,
    no_missing_translation,
    no_mistyped_locals,
    no_redundant_local_assigns,
    no_render_option_shadowing,
    no_silent_helper,
    no_silent_render,
    no_strict_locals_error,
    no_unclosed_form,
    no_undefined_constant,
    no_undefined_method,
    no_undefined_name,
    no_undefined_route,
    no_unnecessary_html_safe,
    no_unnecessary_tag_attributes,
    no_unset_instance_variable,
    no_unused_partial,
    no_unused_strict_locals,
    no_void_element_content,
    no_wrong_arguments,
    prefer_collection_render,
    prefer_form_with,
    prefer_link_to_helper,
    prefer_pluralize_helper,
    prefer_qualified_partial_path,
    strict_locals_first_line,
    strict_locals_partial_only,
}
