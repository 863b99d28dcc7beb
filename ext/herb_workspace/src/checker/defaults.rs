//! Whether a rule is on, going by what it says about itself and by the config.

use herb_linter::{Category, CustomRules, Framework, HerbVersion, RULES};

use crate::Config;
use crate::config::RuleKeys;

/// The entry under `linter.rules` that stands for the rules that have none.
pub(super) const ALL: &str = "all";

/// What a built-in and a custom rule both say about themselves.
pub(super) struct Defaults<'a> {
    pub(super) name: &'a str,
    pub(super) category: Category,
    enabled: bool,
    pub(super) can_fix: bool,
    for_action_view: bool,
    pub(super) since: Option<HerbVersion>,
    pub(super) excludes: &'a [&'a str],
    pub(super) skips_mail: bool,
}

#[derive(PartialEq)]
pub(super) enum State {
    On,
    Off,
    /// It would be on but for the config's `version`.
    TooNew,
}

impl Defaults<'_> {
    /// Its category may be `asked_for` on the command line, which counts as turning that on.
    pub(super) fn state_under(&self, config: &Config, asked_for: bool) -> State {
        let linter = &config.keys.linter;
        let keys = linter.rules.get(self.name);
        let category = if asked_for { Some(true) } else { linter.categories.of(self.category).enabled };
        let is_too_new = config.version().is_some_and(|version| self.since > Some(version));
        let is_on = match (keys, category, linter.rules.get(ALL).and_then(|all| all.enabled)) {
            _ if !self.is_for(config.keys.framework, keys) => false,
            (Some(keys), ..) => keys.enabled.unwrap_or(true),
            (None, Some(false), _) | (None, None, Some(false)) => false,
            (None, _, Some(true)) => true,
            (None, Some(true), _) if self.category == Category::Unused => true,
            _ if self.enabled && is_too_new => return State::TooNew,
            _ => self.enabled,
        };
        if is_on { State::On } else { State::Off }
    }

    fn is_for(&self, framework: Option<Framework>, keys: Option<&RuleKeys>) -> bool {
        match (keys.and_then(|keys| keys.frameworks.as_ref()), framework) {
            (Some(listed), Some(framework)) => listed.contains(&framework),
            // Herb takes no framework for plain Ruby, and we take it for Action View.
            (Some(listed), None) => listed.contains(&Framework::Ruby) || listed.contains(&Framework::ActionView),
            (None, Some(framework)) => !self.for_action_view || framework == Framework::ActionView,
            (None, None) => true,
        }
    }
}

/// In the order of their ids.
pub(super) fn known_rules(custom: Option<&dyn CustomRules>) -> Vec<Defaults<'_>> {
    let built_in = RULES.iter().map(|rule| Defaults {
        name: rule.name,
        category: rule.category,
        enabled: rule.enabled,
        can_fix: rule.fix.is_some(),
        for_action_view: rule.for_action_view,
        since: HerbVersion::parse(rule.since),
        excludes: rule.excludes,
        skips_mail: rule.skips_mail,
    });
    let custom = custom.into_iter().flat_map(CustomRules::rules).map(|rule| Defaults {
        name: &rule.name,
        category: rule.category,
        enabled: rule.enabled,
        can_fix: rule.fix.is_some(),
        for_action_view: false,
        since: None,
        excludes: &[],
        skips_mail: false,
    });
    built_in.chain(custom).collect()
}
