//! The parser's errors, as a rule.

register! {
    no_errors,
}
