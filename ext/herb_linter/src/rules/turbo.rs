//! Rules about Hotwire Turbo.

register! {
    permanent_no_misleading_value,
    permanent_require_id,
}
