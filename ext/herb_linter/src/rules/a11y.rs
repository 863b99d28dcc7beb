//! Accessibility rules that teams opt into.

register! {
    avoid_generic_link_text,
    disabled_attribute,
    nested_interactive_elements,
    no_accesskey_attribute,
    no_aria_label_misuse,
    no_aria_unsupported_elements,
    no_autofocus_attribute,
    no_redundant_image_alt,
    no_visually_hidden_interactive_elements,
    svg_has_accessible_text,
}
