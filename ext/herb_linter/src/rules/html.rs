//! Rules about elements and attributes.

register! {
    attribute_double_quotes,
    attribute_equals_spacing,
    attribute_values_require_quotes,
    boolean_attributes_no_value,
    no_self_closing,
    no_space_in_tag,
    tag_name_lowercase,
}
