use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use crate::{CustomRules, HerbVersion, Options, RULES, RuboCop, RuleId, Safety, Severity};

/// What holds for every file of a run.
#[derive(Clone, Default)]
pub struct Settings {
    /// By [`RuleId`]. A rule past the end has its defaults.
    pub rules: Vec<RuleSettings>,
    /// A rule that is not here has its defaults.
    pub options: FxHashMap<RuleId, Options>,
    /// Rules about indentation and line length agree with the formatter.
    pub layout: herb_formatter::Options,
    /// What a rule has learnt to report since this version, it keeps to itself.
    pub version: Option<HerbVersion>,
    /// Unset, the templates are taken for Action View's.
    pub framework: Option<Framework>,
    pub conventions: herb_semantic::Conventions,
    pub ignore_disable_comments: bool,
    pub custom_rules: Option<Arc<dyn CustomRules>>,
    /// Without it, the rule `rubocop` finds nothing.
    pub rubocop: Option<Arc<dyn RuboCop>>,
    /// Whether only some of the configured cops run, so that nothing is known of the others.
    pub leaves_out_cops: bool,
}

/// What renders the templates.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Framework {
    Ruby,
    ActionView,
    Hanami,
    Sinatra,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct RuleSettings {
    pub severity: Option<Severity>,
    pub fix: FixSetting,
    /// For a config from before the rule looked at a partial's callers.
    pub ignores_callers: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum FixSetting {
    /// Each fix has the level that the rule gives it.
    #[default]
    AsOffered,
    Off,
    /// Every fix of the rule has this level.
    Level(Safety),
}

/// The rules that are on for one file.
#[derive(Clone, Debug, Default)]
pub struct RuleSet(SmallVec<[u64; 2]>);

impl RuleSet {
    /// The built-in rules that are on without a config.
    pub fn defaults() -> Self {
        (0..RULES.len()).filter(|&index| RULES[index].enabled).map(RuleId).collect()
    }

    pub fn contains(&self, RuleId(index): RuleId) -> bool {
        self.0.get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
    }

    pub fn insert(&mut self, RuleId(index): RuleId) {
        if self.0.len() <= index / 64 {
            self.0.resize(index / 64 + 1, 0);
        }
        self.0[index / 64] |= 1 << (index % 64);
    }

    pub fn remove(&mut self, RuleId(index): RuleId) {
        if let Some(word) = self.0.get_mut(index / 64) {
            *word &= !(1 << (index % 64));
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = RuleId> {
        (0..self.0.len() * 64).map(RuleId).filter(|&rule| self.contains(rule))
    }
}

impl FromIterator<RuleId> for RuleSet {
    fn from_iter<I: IntoIterator<Item = RuleId>>(rules: I) -> Self {
        let mut set = Self::default();
        rules.into_iter().for_each(|rule| set.insert(rule));
        set
    }
}
