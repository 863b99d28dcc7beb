//! Rules about Hotwire Turbo.

register! {
    permanent_require_id,
}
