//! The built-in and the custom rules, put together for a run.

use std::ops::Deref;

use herb_semantic::page::Destination;

use crate::{File, Options, RULES, Roster, RuleFailure, RuleId, Settings};

/// Lints and fixes any number of files, on any number of threads, each with a stack of
/// [`STACK_SIZE`](herb_syntax::STACK_SIZE).
pub struct Linter {
    roster: Roster,
}

impl Linter {
    pub fn new(mut settings: Settings) -> Self {
        for (index, rule) in RULES.iter().enumerate().filter(|(_, rule)| !rule.options.is_empty()) {
            settings.options.entry(RuleId(index)).or_insert_with(|| Options::defaults(rule.options));
        }
        let built_in = RULES.iter().map(|rule| rule.profile(settings.version));
        let custom = settings.custom_rules.iter().flat_map(|custom| custom.rules()).cloned();
        Self { roster: Roster::new(built_in.chain(custom).collect(), settings) }
    }

    /// What to say, after a file's name, of a rule that failed on it.
    pub fn describe(&self, failure: &RuleFailure) -> String {
        format!("the rule {} failed on it: {}", self.rule_name(failure.rule), failure.message)
    }

    /// What is known of a file besides its text.
    pub fn destination(&self, file: &File) -> Destination {
        let alone = || Destination::at(file.path, &self.settings().conventions);
        file.index.map_or_else(alone, |index| index.destination(file.path))
    }
}

impl Deref for Linter {
    type Target = Roster;

    fn deref(&self) -> &Roster {
        &self.roster
    }
}
