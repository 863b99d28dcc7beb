//! Carries a project's erb_lint config over to ours.

mod globs;
mod options;
mod reading;

use std::path::Path;

use herb_linter::{ERB_LINTERS, ErbLinter, RUBOCOP, RuleId};

use crate::Error;
use crate::yaml::{self, Node};

/// Where the settings go that erb_lint's config has for RuboCop. RuboCop takes paths from the folder of a config only
/// if its name starts like this.
pub(crate) const RUBOCOP_FILE: &str = ".rubocop_templates.yml";

const CUSTOM_FOLDERS: [&str; 2] = [".erb_linters", ".erb-linters"];

pub(crate) struct Migration {
    /// The name of erb_lint's config.
    pub(crate) source: &'static str,
    pub(crate) keys: Node,
    pub(crate) rubocop_config: Option<Node>,
    /// What has no counterpart, each as a sentence.
    pub(crate) left_behind: Vec<String>,
}

impl Migration {
    /// None if the folder has no config of erb_lint's.
    pub(crate) fn of(folder: &Path) -> Result<Option<Self>, Error> {
        let Some(source) = reading::NAMES.into_iter().find(|name| folder.join(name).is_file()) else { return Ok(None) };
        let mut migration = Self { source, keys: Node::default(), rubocop_config: None, left_behind: Vec::new() };
        let old = reading::with_inherited(folder, source, &mut migration.left_behind)?;

        migration.carry_files(&old);
        let has_defaults = switch(&old, "EnableDefaultLinters").unwrap_or(true);
        for linter in &ERB_LINTERS {
            let settings = old.get(&["linters", linter.name]).cloned().unwrap_or_default();
            match switch(&settings, "enabled").or(linter.is_on_by_default.then_some(has_defaults)) {
                Some(true) => migration.turn_on(linter, &settings),
                Some(false) => migration.turn_off(linter),
                None => {}
            }
        }
        migration.name_custom_linters(&old, folder);
        Ok(Some(migration))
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
        for rule in linter.rules.iter().filter_map(|name| RuleId::named(name)?.built_in()) {
            if !rule.enabled {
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

    fn name_custom_linters(&mut self, old: &Node, folder: &Path) {
        for entry in old.get(&["linters"]).map_or(&[][..], Node::entries) {
            if ErbLinter::named(&entry.key).is_none() && switch(&entry.node, "enabled") != Some(false) {
                self.leave(format!("{}: it is not one of erb_lint's own linters.", entry.key));
            }
        }
        for name in CUSTOM_FOLDERS.into_iter().filter(|name| folder.join(name).is_dir()) {
            self.leave(format!("{name}: its linters need rewriting as custom rules, in .herb/rules."));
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

fn switch(settings: &Node, key: &str) -> Option<bool> {
    yaml::read(settings.get(&[key])?).ok().map(|(is_on, _)| is_on)
}
