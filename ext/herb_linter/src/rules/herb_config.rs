//! Rules about the config.

register! {
    framework_option,
}
