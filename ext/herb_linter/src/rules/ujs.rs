//! Rules about what rails-ujs did, and Turbo does otherwise.

mod feature;

register! {
    no_remote_attribute,
    prefer_turbo_confirm,
    prefer_turbo_method,
    prefer_turbo_submits_with,
}
