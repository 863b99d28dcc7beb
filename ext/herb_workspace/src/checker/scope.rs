//! The files that a rule is for.

use herb_linter::RuleId;

use super::defaults::Defaults;
use crate::config::RuleKeys;
use crate::glob::Glob;

pub(super) struct Scope {
    pub(super) rule: RuleId,
    only: Vec<Glob>,
    exclude: Vec<Glob>,
    skips_mail: bool,
}

impl Scope {
    pub(super) fn of(rule: RuleId, defaults: &Defaults, keys: Option<&RuleKeys>, follows_config: bool) -> Option<Self> {
        let mut scope = Self { rule, only: Vec::new(), exclude: Vec::new(), skips_mail: false };
        if keys.is_none_or(|keys| keys.exclude.is_none()) {
            scope.skips_mail = defaults.skips_mail;
            scope.exclude.extend(defaults.excludes.iter().map(|pattern| Glob::new(pattern)));
        }
        if let Some(keys) = keys.filter(|_| follows_config) {
            // The Node linter describes `include` as adding files, but narrows the rule to them.
            scope.only.clone_from(if keys.only.is_empty() { &keys.include } else { &keys.only });
            scope.exclude.extend(keys.exclude.iter().flatten().cloned());
        }
        (!scope.only.is_empty() || !scope.exclude.is_empty() || scope.skips_mail).then_some(scope)
    }

    pub(super) fn contains(&self, path: &str) -> bool {
        let any = |globs: &[Glob]| globs.iter().any(|glob| glob.matches(path) != glob.is_negated());
        let is_excluded = any(&self.exclude) || self.skips_mail && herb_semantic::action_view::is_mail(path);
        (self.only.is_empty() || any(&self.only)) && !is_excluded
    }
}
