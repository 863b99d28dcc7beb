//! Helpers by what they return. From the API of Action View 8, Action Cable, Action Text and turbo-rails 2.

/// Whether the helper does nothing but return markup, so that calling it is pointless unless the result is used.
pub fn returns_markup(helper: &str) -> bool {
    is_form_control(helper) || OTHER_MARKUP.binary_search(&helper).is_ok()
}

/// Whether the helper renders an `<input>`, `<select>` or `<textarea>` without a model.
pub fn is_form_control(helper: &str) -> bool {
    FORM_CONTROLS.binary_search(&helper).is_ok()
}

#[rustfmt::skip]
const FORM_CONTROLS: &[&str] = &[
    "check_box_tag", "checkbox_tag", "color_field_tag", "date_field_tag", "datetime_field_tag",
    "datetime_local_field_tag", "email_field_tag", "file_field_tag", "hidden_field_tag", "image_submit_tag",
    "month_field_tag", "number_field_tag", "password_field_tag", "phone_field_tag", "radio_button_tag",
    "range_field_tag", "search_field_tag", "select_tag", "submit_tag", "telephone_field_tag", "text_area_tag",
    "text_field_tag", "textarea_tag", "time_field_tag", "url_field_tag", "week_field_tag",
];

#[rustfmt::skip]
const OTHER_MARKUP: &[&str] = &[
    "action_cable_meta_tag", "atom_feed", "audio_tag", "auto_discovery_link_tag", "button", "button_tag", "button_to",
    "capture", "cdata_section", "check_box", "checkbox", "collection_check_boxes", "collection_checkboxes",
    "collection_radio_buttons", "collection_select", "color_field", "content_tag", "csp_meta_tag", "csrf_meta_tag",
    "csrf_meta_tags", "date_field", "date_select", "datetime_field", "datetime_local_field", "datetime_select", "debug",
    "email_field", "favicon_link_tag", "field_set_tag", "fields", "fields_for", "fieldset_tag", "file_field",
    "form_for", "form_tag", "form_with", "grouped_collection_select", "grouped_options_for_select", "hidden_field",
    "highlight", "image_tag", "javascript_include_tag", "javascript_tag", "label", "label_tag", "link_to", "link_to_if",
    "link_to_unless", "link_to_unless_current", "mail_to", "month_field", "number_field",
    "option_groups_from_collection_for_select", "options_for_select", "options_from_collection_for_select",
    "password_field", "phone_field", "phone_to", "picture_tag", "preload_link_tag", "radio_button", "range_field",
    "raw", "render", "render_action_text_content", "rich_textarea_tag", "safe_join", "sanitize",
    "sanitize_action_text_content", "search_field", "select", "select_date", "select_datetime", "select_day",
    "select_hour", "select_minute", "select_month", "select_second", "select_time", "select_year", "simple_format",
    "sms_to", "stylesheet_link_tag", "submit", "telephone_field", "text_area", "text_field", "textarea", "time_field",
    "time_select", "time_tag", "time_zone_options_for_select", "time_zone_select", "turbo_exempts_page_from_cache_tag",
    "turbo_exempts_page_from_preview_tag", "turbo_frame_tag", "turbo_include_tags", "turbo_page_requires_reload_tag",
    "turbo_refresh_method_tag", "turbo_refresh_scroll_tag", "turbo_stream_action_tag", "turbo_stream_from",
    "turbo_stream_refresh_tag", "url_field", "video_tag", "week_field", "weekday_options_for_select", "weekday_select",
];

#[test]
fn the_tables_are_sorted() {
    assert!(FORM_CONTROLS.is_sorted() && OTHER_MARKUP.is_sorted());
}
