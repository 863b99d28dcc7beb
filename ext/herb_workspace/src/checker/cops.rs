//! Which of RuboCop's cops run, going by the config and the command line.

use herb_linter::{CopChoice, RUBOCOP, RuleId};

use super::RuleChoice;
use crate::Config;

/// `Style/Not` for `rubocop/Style/Not`.
pub(super) fn cop_of(code: &str) -> Option<&str> {
    code.strip_prefix(RUBOCOP)?.strip_prefix('/')
}

pub(super) fn choice(config: &Config, rules: &RuleChoice) -> CopChoice {
    let linter = &config.keys.linter;
    let configured = CopChoice::of(RuleId::named(RUBOCOP).and_then(|rule| linter.rule_options.get(&rule)));
    if let Some(only) = rules.cops() {
        return CopChoice { only, also: Vec::new(), ..configured };
    }
    let turned_off = linter.rules.iter().filter(|(_, keys)| keys.enabled == Some(false));
    CopChoice { except: turned_off.filter_map(|(name, _)| cop_of(name)).map(str::to_owned).collect(), ..configured }
}
