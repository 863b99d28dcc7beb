//! The rules of a run, built-in and custom, as others may know them: by name and setting, without their checks.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::{Category, Offense, Profile, RUBOCOP, RuleId, RuleSet, RuleSettings, Settings, Severity};

pub struct Roster {
    /// By [`RuleId`].
    profiles: Vec<Profile>,
    by_name: FxHashMap<Cow<'static, str>, RuleId>,
    settings: Settings,
}

impl Roster {
    pub(crate) fn new(profiles: Vec<Profile>, settings: Settings) -> Self {
        let by_name = profiles.iter().enumerate().rev().map(|(index, it)| (it.name.clone(), RuleId(index))).collect();
        Self { profiles, by_name, settings }
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The built-in rules, then the custom ones.
    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.profiles.len()).map(RuleId)
    }

    pub fn profile(&self, rule: RuleId) -> &Profile {
        &self.profiles[rule.0]
    }

    pub fn rule_name(&self, rule: RuleId) -> &str {
        &self.profile(rule).name
    }

    pub fn summary(&self, rule: RuleId) -> &str {
        &self.profile(rule).summary
    }

    pub fn category(&self, rule: RuleId) -> Category {
        self.profile(rule).category
    }

    /// The rule's severity under the config.
    pub fn severity(&self, rule: RuleId) -> Severity {
        self.rule_settings(rule).severity.unwrap_or(self.profile(rule).severity)
    }

    /// What reports, comments and the todo file call an offense.
    pub fn code<'a>(&'a self, offense: &'a Offense) -> &'a str {
        offense.code.as_deref().unwrap_or_else(|| self.rule_name(offense.rule))
    }

    /// The rule that reports a code.
    pub fn rule_of_code(&self, code: &str) -> Option<RuleId> {
        let rule = code.split_once('/').map(|(rule, _)| rule).filter(|&rule| rule == RUBOCOP);
        self.by_name.get(code).or_else(|| self.by_name.get(rule?)).copied()
    }

    /// The same, if that rule is among those running, and would find all offenses with the code.
    pub fn reporter(&self, code: &str, running: &RuleSet) -> Option<RuleId> {
        let is_whole = |rule| !self.settings.leaves_out_cops || self.rule_name(rule) != RUBOCOP;
        self.rule_of_code(code).filter(|&rule| running.contains(rule) && is_whole(rule))
    }

    pub(crate) fn rule_settings(&self, rule: RuleId) -> RuleSettings {
        self.settings.rules.get(rule.0).copied().unwrap_or_default()
    }
}
