//! Carries a project's erb_lint config over to ours. A team that passed erb_lint is then told of bugs, and little else.

mod globs;
mod options;
mod reading;

use std::path::Path;

use herb_linter::{Category, ERB_LINTERS, ErbLinter, RUBOCOP, Rule, RuleId};

pub use self::reading::{erb_lint_config_in, is_erb_lint_config};
use crate::yaml::{self, Node};
use crate::{Error, RuleLoader};

/// Where the settings go that erb_lint's config has for RuboCop. RuboCop takes paths from the folder of a config only
/// if its name starts like this.
pub(crate) const RUBOCOP_FILE: &str = ".rubocop_templates.yml";

const CUSTOM_FOLDERS: [&str; 2] = [".erb_linters", ".erb-linters"];

/// Of these, only the rules run that the team had a linter for.
const CONVENTIONS: [Category; 2] = [Category::Accessibility, Category::Style];

#[derive(Default)]
pub(crate) struct Migration {
    pub(crate) keys: Node,
    pub(crate) rubocop_config: Option<Node>,
    /// What has no counterpart, each as a sentence.
    pub(crate) left_behind: Vec<String>,
}

impl Migration {
    pub(crate) fn of(config: &Path, folder: &Path, ruby: &dyn RuleLoader) -> Result<Self, Error> {
        let old = reading::with_inherited(config, folder, ruby)?;
        let mut migration = Self::default();
        migration.carry_files(&old);
        for category in CONVENTIONS {
            migration.keys.put(&["linter", "categories", category.as_str(), "enabled"], Node::text(false));
        }
        let has_defaults = switch(&old, "EnableDefaultLinters").unwrap_or(true);
        for linter in &ERB_LINTERS {
            let settings = old.get(&["linters", linter.name]).cloned().unwrap_or_default();
            match switch(&settings, "enabled").or(linter.is_on_by_default.then_some(has_defaults)) {
                Some(true) => migration.turn_on(linter, &settings),
                Some(false) => migration.turn_off(linter),
                None => migration.keep_off(linter),
            }
        }
        migration.name_custom_linters(&old, folder);
        Ok(migration)
    }

    fn carry_files(&mut self, old: &Node) {
        if let Some(glob) = old.get(&["glob"]).and_then(Node::as_text) {
            let globs = self.valid([glob.to_owned()]);
            self.keys.put(&["linter", "include"], Node::list(globs));
            if !glob.starts_with("**/*") {
                self.leave(
                    "glob: it is added to the usual templates. To leave some of those out, use `linter.exclude`.",
                );
            }
        }
        if let Some(patterns) = old.get(&["exclude"]) {
            let globs = self.valid(globs::from_fnmatch(patterns));
            self.keys.put(&["linter", "exclude"], Node::list(globs));
        }
    }

    fn turn_on(&mut self, linter: &ErbLinter, settings: &Node) {
        if linter.rules == [RUBOCOP] && self.keys.get(&["linter", "rules", RUBOCOP]).is_some() {
            return self.leave("RubocopText: RuboCop runs once, with the settings of Rubocop.");
        }
        let excluded = settings.get(&["exclude"]).map(|patterns| self.valid(globs::from_fnmatch(patterns)));
        for rule in rules_of(linter) {
            if !runs_unnamed(rule) {
                self.set(rule.name, &["enabled"], Node::text(true));
            }
            if let Some(globs) = &excluded {
                let own = rule.excludes.iter().map(Node::text);
                self.set(rule.name, &["exclude"], Node::list(globs.iter().cloned().chain(own)));
            }
        }
        options::carry(linter, settings, self);
    }

    fn turn_off(&mut self, linter: &ErbLinter) {
        match linter.name {
            "ParserErrors" => {
                self.leave("ParserErrors is still on, as no other rule runs on a file that does not parse.")
            }
            // The other of the two may be on.
            "Rubocop" | "RubocopText" => {}
            _ => linter.rules.iter().for_each(|rule| self.set(rule, &["enabled"], Node::text(false))),
        }
    }

    /// For a linter that the team never turned on.
    fn keep_off(&mut self, linter: &ErbLinter) {
        for rule in rules_of(linter).filter(|rule| runs_unnamed(rule)) {
            self.set(rule.name, &["enabled"], Node::text(false));
        }
    }

    fn name_custom_linters(&mut self, old: &Node, folder: &Path) {
        for entry in old.get(&["linters"]).map_or(&[][..], Node::entries) {
            if ErbLinter::named(&entry.key).is_none() && switch(&entry.node, "enabled") != Some(false) {
                self.leave(format!("{}: it is not one of erb_lint's own linters.", entry.key));
            }
        }
        for name in CUSTOM_FOLDERS.into_iter().filter(|name| folder.join(name).is_dir()) {
            self.leave(format!(
                "{name}: its linters need rewriting as rules in .herb/rules, named under `linter.rules`."
            ));
        }
    }

    fn valid(&mut self, patterns: impl IntoIterator<Item = String>) -> Vec<Node> {
        let checked = patterns.into_iter().map(globs::checked);
        checked.filter_map(|glob| glob.map_err(|fault| self.leave(format!("{fault}."))).ok()).collect()
    }

    fn set(&mut self, rule: &str, keys: &[&str], value: Node) {
        self.keys.put(&[&["linter", "rules", rule], keys].concat(), value);
    }

    fn leave(&mut self, sentence: impl Into<String>) {
        self.left_behind.push(sentence.into());
    }
}

fn rules_of(linter: &ErbLinter) -> impl Iterator<Item = &'static Rule> {
    linter.rules.iter().filter_map(|name| RuleId::named(name)?.built_in())
}

fn runs_unnamed(rule: &Rule) -> bool {
    rule.enabled && !CONVENTIONS.contains(&rule.category)
}

fn switch(settings: &Node, key: &str) -> Option<bool> {
    yaml::read(settings.get(&[key])?).ok().map(|(is_on, _)| is_on)
}
