//! Reads what stands under a rule's `options`, by the keys that the rule declares.

use herb_linter::{OptionKey, OptionKind, OptionValue, Options, Pattern, RULES, RuleId, suggestion};
use rustc_hash::FxHashMap;
use serde::de::{DeserializeOwned, IgnoredAny};

use crate::yaml::{self, Node, Problem, Value};

/// The options of each built-in rule that is given any. Unknown keys are passed over, and added to `unknown`.
pub(super) fn read(config: &Node, unknown: &mut Vec<Problem>) -> Result<FxHashMap<RuleId, Options>, Problem> {
    let mut by_rule = FxHashMap::default();
    for entry in config.entry(&["linter", "rules"]).into_iter().flat_map(|rules| rules.node.entries()) {
        if let Some((rule, given)) = RuleId::named(&entry.key).zip(entry.node.entry(&["options"])) {
            let place = Place { node: &given.node, key: format!("linter.rules.{}.options", entry.key) };
            by_rule.insert(rule, place.options(RULES[rule.0].options, unknown)?);
        }
    }
    Ok(by_rule)
}

/// A node, and the keys that lead to it.
struct Place<'a> {
    node: &'a Node,
    key: String,
}

impl Place<'_> {
    fn options(&self, keys: &[OptionKey], unknown: &mut Vec<Problem>) -> Result<Options, Problem> {
        self.read::<FxHashMap<String, IgnoredAny>>()?;
        let mut options = Options::defaults(keys);
        for entry in self.node.entries().iter().filter(|entry| entry.node.value != Value::Null) {
            let place = Place { node: &entry.node, key: format!("{}.{}", self.key, entry.key) };
            match keys.iter().find(|key| key.name == entry.key) {
                Some(key) => options.set(key, place.value(key.kind, unknown)?),
                None => {
                    let suggestion = suggestion::did_you_mean(&entry.key, keys.iter().map(|key| key.name));
                    let problem = place.problem(format!("unknown option{suggestion}"));
                    unknown.push(Problem { line: Some(entry.start.line), ..problem });
                }
            }
        }
        Ok(options)
    }

    fn value(&self, kind: OptionKind, unknown: &mut Vec<Problem>) -> Result<OptionValue, Problem> {
        Ok(match kind {
            OptionKind::Switch(_) => OptionValue::Switch(self.read()?),
            OptionKind::Number(_) => OptionValue::Number(self.read()?),
            OptionKind::Text(_) => OptionValue::Text(self.read()?),
            OptionKind::Choice(choices) => OptionValue::Text(self.choice(choices)?),
            OptionKind::List(_) => OptionValue::List(self.read()?),
            OptionKind::Patterns => OptionValue::Patterns(self.items(|item| item.pattern())?),
            OptionKind::Records(fields) => OptionValue::Records(self.items(|item| item.options(fields, unknown))?),
        })
    }

    fn choice(&self, choices: &[&str]) -> Result<String, Problem> {
        let chosen: String = self.read()?;
        if choices.contains(&chosen.as_str()) {
            return Ok(chosen);
        }
        Err(self.problem(format!("`{chosen}` is not one of {}", choices.join(", "))))
    }

    fn pattern(&self) -> Result<Pattern, Problem> {
        Pattern::new(&self.read::<String>()?).map_err(|message| self.problem(message))
    }

    fn items<T>(&self, mut read: impl FnMut(Place) -> Result<T, Problem>) -> Result<Vec<T>, Problem> {
        self.read::<Vec<IgnoredAny>>()?;
        let items = if let Value::List(items) = &self.node.value { items.as_slice() } else { &[] };
        items.iter().map(|node| read(Place { node, key: self.key.clone() })).collect()
    }

    fn read<T: DeserializeOwned>(&self) -> Result<T, Problem> {
        yaml::read(self.node).map(|(value, _)| value).map_err(|problem| Problem { key: self.key.clone(), ..problem })
    }

    fn problem(&self, message: String) -> Problem {
        Problem { line: Some(self.node.start.line), key: self.key.clone(), message }
    }
}

#[cfg(test)]
mod tests {
    use herb_linter::RuleOption;

    use super::*;

    const LIMIT: RuleOption<usize> = RuleOption::number("limit", 2, "");
    const STYLE: RuleOption<str> = RuleOption::choice("style", &["loose", "tight"], "");
    const NAMES: RuleOption<[Pattern]> = RuleOption::patterns("names", "");
    const GROUPS: RuleOption<[Options]> = RuleOption::records("groups", &[NAMES.key], "");

    fn read(yaml: &str) -> Result<(Options, Vec<Problem>), String> {
        let (node, mut unknown) = (Node::parse(yaml).unwrap(), Vec::new());
        let options = Place { node: &node, key: "o".into() }.options(&[LIMIT.key, STYLE.key, GROUPS.key], &mut unknown);
        options.map(|options| (options, unknown)).map_err(|problem| problem.describe("f"))
    }

    #[test]
    fn gives_typed_values_and_defaults() {
        let (options, unknown) = read("limit: 5\nstyle:\ngroups:\n  - names: [btn-.*|card]\nlimt: 1").unwrap();
        let pattern = &options.get(&GROUPS)[0].get(&NAMES)[0];

        assert_eq!((*options.get(&LIMIT), options.get(&STYLE)), (5, "loose"));
        assert_eq!(["btn-red", "card", "cards"].map(|name| pattern.matches(name)), [true, true, false]);
        assert_eq!(unknown[0].describe("f"), "f:5: o.limt: unknown option; did you mean `limit`?");
    }

    #[test]
    fn names_the_line_and_the_cause() {
        for (yaml, expected) in [
            ("limit: many", "f:1: o.limit: expected a whole number, found `many`"),
            ("style: wide", "f:1: o.style: `wide` is not one of loose, tight"),
            ("groups: all", "f:1: o.groups: expected a list, found `all`"),
            ("groups:\n  - all", "f:2: o.groups: expected keys and values, found `all`"),
            ("groups:\n  - names:\n    - a)(b", "f:3: o.groups.names: `a)(b` is no regular expression"),
        ] {
            let error = read(yaml).unwrap_err();
            assert!(error.starts_with(expected), "{error}");
        }
    }
}
