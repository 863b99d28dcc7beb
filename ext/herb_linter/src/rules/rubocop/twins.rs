//! The cops that find what a rule of ours does. Where both report one place, the rule is heard.

#[rustfmt::skip]
const TWINS: [(&str, &str); 7] = [
    ("Lint/Debugger", "erb-no-debug-output"),
    ("Lint/UnusedBlockArgument", "erb-no-unused-block-argument"),
    ("Lint/UselessAssignment", "erb-no-unused-local-variable"),
    ("Rails/Output", "erb-no-debug-output"),
    ("Rails/OutputSafety", "erb-no-unsafe-raw"),
    ("Style/MultilineIfThen", "erb-no-then-in-control-flow"),
    ("Style/MultilineWhenThen", "erb-no-then-in-control-flow"),
];

/// The rule that finds the same as the cop with this code.
pub(crate) fn twin_of(code: &str) -> Option<&'static str> {
    let cop = code.strip_prefix(crate::RUBOCOP)?.strip_prefix('/')?;
    TWINS.iter().find(|(it, _)| *it == cop).map(|(_, rule)| *rule)
}

#[test]
fn names_rules_that_exist() {
    assert!(TWINS.iter().all(|(_, rule)| crate::RuleId::named(rule).is_some()));
}
