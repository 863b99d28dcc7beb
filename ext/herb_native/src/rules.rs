//! What Ruby needs to know of the built-in rules.

use herb_linter::{RULES, RuleId, Safety};
use magnus::{Error, RArray, Ruby};

/// `Native.rules`: for each rule, what its class's methods return.
pub(crate) fn describe_all(ruby: &Ruby) -> Result<RArray, Error> {
    ruby.ary_try_from_iter(RULES.iter().map(|rule| {
        let (facts, level) = (ruby.hash_new(), rule.fix.map(|fix| fix.level));
        for (name, text) in [
            ("rule_name", rule.name),
            ("description", rule.summary),
            ("category", rule.category.as_str()),
            ("default_severity", rule.severity_under(None).as_str()),
        ] {
            facts.aset(ruby.sym_new(name), text)?;
        }
        facts.aset(ruby.sym_new("enabled_by_default?"), rule.enabled)?;
        facts.aset(ruby.sym_new("autocorrectable?"), level == Some(Safety::Safe))?;
        facts.aset(ruby.sym_new("unsafe_autocorrectable?"), level == Some(Safety::Unsafe))?;
        facts.aset(ruby.sym_new("fix_safety"), level.map(|level| ruby.sym_new(level.as_str())))?;
        Ok(facts)
    }))
}

/// `Native.example_path`: a path that a rule applies to, for a tree that has none.
pub(crate) fn example_path(name: String) -> Option<&'static str> {
    Some(RuleId::named(&name)?.built_in()?.example_path)
}
