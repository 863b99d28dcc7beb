//! Rules about Stimulus.

mod mentions;

register! {
    no_undefined_action,
    no_undefined_controller,
    no_undefined_target,
    no_undefined_value,
    no_unused_controller,
    require_enclosing_controller,
}
