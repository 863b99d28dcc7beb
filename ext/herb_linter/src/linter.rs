//! The rules of a run, built-in and custom, and how they are set.

use herb_index::Index;
use herb_semantic::page::Destination;

use crate::{
    CustomRule, Offense, Options, RUBOCOP, RULES, RuleFailure, RuleId, RuleSet, RuleSettings, Settings, Severity,
};

/// A template to lint.
#[derive(Clone, Copy)]
pub struct File<'a> {
    /// Some rules go by the name, to tell a partial or an XML file.
    pub path: &'a str,
    pub bytes: &'a [u8],
    pub rules: &'a RuleSet,
    /// The application that it is part of, with `path` from its root. Without one, no rule looks at other files.
    pub index: Option<&'a Index>,
}

/// Lints and fixes any number of files, on any number of threads, each with a stack of
/// [`STACK_SIZE`](herb_syntax::STACK_SIZE).
pub struct Linter {
    settings: Settings,
}

impl Linter {
    pub fn new(mut settings: Settings) -> Self {
        for (index, rule) in RULES.iter().enumerate().filter(|(_, rule)| !rule.options.is_empty()) {
            settings.options.entry(RuleId(index)).or_insert_with(|| Options::defaults(rule.options));
        }
        Self { settings }
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The built-in rules, then the custom ones.
    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..RULES.len() + self.custom_rules().len()).map(RuleId)
    }

    pub fn rule_name(&self, rule: RuleId) -> &str {
        rule.built_in().map_or_else(|| self.custom_rule(rule).name.as_str(), |rule| rule.name)
    }

    /// What the rule asks, in one sentence.
    pub fn summary(&self, rule: RuleId) -> &str {
        rule.built_in().map_or_else(|| self.custom_rule(rule).summary.as_str(), |rule| rule.summary)
    }

    /// What reports, comments and the todo file call an offense.
    pub fn code<'a>(&'a self, offense: &'a Offense) -> &'a str {
        offense.code.as_deref().unwrap_or_else(|| self.rule_name(offense.rule))
    }

    /// The rule that reports a code.
    pub fn rule_of_code(&self, code: &str) -> Option<RuleId> {
        self.rule_named(code).or_else(|| RuleId::named(code.split_once('/').filter(|(rule, _)| *rule == RUBOCOP)?.0))
    }

    /// The same, if that rule is among those running, and would find all offenses with the code.
    pub fn reporter(&self, code: &str, running: &RuleSet) -> Option<RuleId> {
        let is_whole = |rule| !self.settings.leaves_out_cops || self.rule_name(rule) != RUBOCOP;
        self.rule_of_code(code).filter(|&rule| running.contains(rule) && is_whole(rule))
    }

    pub(crate) fn rule_named(&self, name: &str) -> Option<RuleId> {
        RuleId::named(name).or_else(|| self.rule_ids().skip(RULES.len()).find(|&rule| self.rule_name(rule) == name))
    }

    /// What to say, after a file's name, of a rule that failed on it.
    pub fn describe(&self, failure: &RuleFailure) -> String {
        format!("the rule {} failed on it: {}", self.rule_name(failure.rule), failure.message)
    }

    pub(crate) fn default_severity(&self, rule: RuleId) -> Severity {
        rule.built_in().map_or_else(|| self.custom_rule(rule).severity, |rule| rule.severity)
    }

    pub(crate) fn rule_settings(&self, rule: RuleId) -> RuleSettings {
        self.settings.rules.get(rule.0).copied().unwrap_or_default()
    }

    /// What is known of a file besides its text.
    pub fn destination(&self, file: &File) -> Destination {
        let alone = || Destination::at(file.path, &self.settings.conventions);
        file.index.map_or_else(alone, |index| index.destination(file.path))
    }

    fn custom_rules(&self) -> &[CustomRule] {
        self.settings.custom_rules.as_ref().map_or(&[], |custom| custom.rules())
    }

    fn custom_rule(&self, rule: RuleId) -> &CustomRule {
        &self.custom_rules()[rule.0 - RULES.len()]
    }
}
