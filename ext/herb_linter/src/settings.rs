use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::{CustomRules, HerbVersion, Options, RuboCop, RuleId, Safety, Severity};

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
    pub conventions: herb_semantic::page::Conventions,
    pub ignore_disable_comments: bool,
    pub custom_rules: Option<Arc<dyn CustomRules>>,
    /// Without it, the rule `rubocop` finds nothing.
    pub rubocop: Option<Arc<dyn RuboCop>>,
    /// Whether only some of the configured cops run, so that nothing is known of the others.
    pub leaves_out_cops: bool,
}

impl Settings {
    /// Whether the config asks for what came with this version.
    pub fn has_reached(&self, version: HerbVersion) -> bool {
        self.version.is_none_or(|configured| configured >= version)
    }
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
