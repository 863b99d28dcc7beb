//! Custom rules, with closures in the place of Ruby.

use std::cell::RefCell;
use std::path::PathBuf;
use std::sync::Arc;

use herb_linter::{Category, CustomOffense, CustomRules, Fix, Profile, RuleFailure, RuleId, Safety, Severity};
use herb_syntax::{Span, Text, Tree};
use herb_workspace::{RuboCopLauncher, RuleLoader};

use crate::project::{CLEAN, Project, SHOUTING};

/// From a template's text to what replaces its first byte, if it offends. An error is an exception.
type Check = Arc<dyn Fn(&str) -> Result<Option<&'static str>, String> + Send + Sync>;

#[derive(Default)]
pub(crate) struct Loader {
    check: Option<Check>,
    calls: RefCell<Vec<Vec<PathBuf>>>,
}

struct HouseRule([Profile; 1], Check);

impl RuleLoader for Loader {
    fn load(&self, features: &[PathBuf]) -> Result<Arc<dyn CustomRules>, String> {
        self.calls.borrow_mut().push(features.to_vec());
        let (name, summary) = ("house-style".into(), "Follow the house style.".into());
        let rule = Profile {
            name,
            summary,
            category: Category::Style,
            enabled: true,
            severity: Severity::Error,
            fix: Some(Safety::Safe),
        };
        Ok(Arc::new(HouseRule([rule], self.check.clone().ok_or("syntax error in house.rb")?)))
    }

    fn rubocop(&self) -> Result<RuboCopLauncher, String> {
        Err("there is no Ruby here".into())
    }
}

impl CustomRules for HouseRule {
    fn rules(&self) -> &[Profile] {
        &self.0
    }

    fn check(
        &self,
        _: &str,
        text: &Text,
        _: &Tree,
        rules: &[RuleId],
        _: bool,
    ) -> (Vec<CustomOffense>, Vec<RuleFailure>) {
        let (rule, span) = (rules[0], Span::at(0, 1));
        let offense = |replacement| {
            let fix = Some(Fix::new(Safety::Safe, "Replace it").replace(span, replacement));
            CustomOffense { rule, index: 0, span, message: format!("Not our style: {}", text.as_str()), fix }
        };
        match self.1(text.as_str()) {
            Ok(replacement) => (replacement.map(offense).into_iter().collect(), Vec::new()),
            Err(message) => (Vec::new(), vec![RuleFailure { rule, message }]),
        }
    }
}

impl Project {
    pub(crate) fn and_rule(
        mut self,
        check: impl Fn(&str) -> Result<Option<&'static str>, String> + Send + Sync + 'static,
    ) -> Self {
        self.write(".herb/rules/house.rb", "");
        self.loader.check = Some(Arc::new(check));
        self
    }
}

#[test]
fn loads_the_rules_folder_and_the_configured_names() {
    let project = Project::with(&[
        (
            ".herb.yml",
            "linter:\n  custom_rules: [./lib/own, acme/rules]\n  rules:\n    house-style: { severity: info }\n",
        ),
        (".herb/rules/forms/label.rb", ""),
        (".herb/rules/old.mjs", ""),
        ("a.html.erb", CLEAN),
    ])
    .and_rule(|_| Ok(Some("x")));
    let ran = project.lint("--simple");

    ran.exits(0).prints("info    Not our style");
    assert_eq!(ran.err, "warning: .herb/rules/old.mjs: not run, as custom rules are written in Ruby\n");
    let files = [".herb/rules/forms/label.rb", ".herb/rules/house.rb", "lib/own"].map(|path| project.root.join(path));
    assert_eq!(*project.loader.calls.borrow(), [[&files[..], &["acme/rules".into()]].concat()]);
    project.lint("--list-rules").prints("Follow the house style.");
    project.lint("--explain house-style").prints("Follow the house style.");
}

#[test]
fn loads_nothing_when_there_is_nothing_or_it_is_told_not_to() {
    let project = Project::with(&[("a.html.erb", CLEAN)]);
    project.lint("").exits(0);
    project.write(".herb/rules/house.rb", "");
    project.lint("--no-custom-rules").exits(0);

    assert!(project.loader.calls.borrow().is_empty());
    project.lint("").exits(2).complains("syntax error in house.rb");
}

#[test]
fn a_rule_that_raises_fails_the_run_and_keeps_the_other_findings() {
    let project = Project::with(&[("a.html.erb", SHOUTING)]).and_rule(|_| Err("NoMethodError".into()));

    project
        .lint("")
        .exits(2)
        .prints("2 errors")
        .complains("a.html.erb: the rule house-style failed on it: NoMethodError");
}

#[test]
fn a_panic_on_one_file_spoils_no_other() {
    let project = Project::with(&[("a.html.erb", "boom\n"), ("b.html.erb", SHOUTING)])
        .and_rule(|text| if text.contains("boom") { panic!("out of bounds") } else { Ok(None) });

    project
        .lint("--fix -j1")
        .exits(2)
        .complains("error: a.html.erb: herb-lint failed on it")
        .complains("out of bounds");
    assert_eq!(project.read("b.html.erb"), CLEAN);
}

#[test]
fn says_why_a_fix_was_given_up() {
    let breaking = Project::with(&[("a.html.erb", "a\n")]).and_rule(|_| Ok(Some("<% if x %>")));
    breaking.lint("--fix").exits(1).prints("not fixed, as the result would not parse");
    assert_eq!(breaking.lint("--fix --json").json()["offenses"][0]["fix"]["skipped"], "failed-check");

    let restless = Project::with(&[("a.html.erb", "a\n")]).and_rule(|it| Ok(Some(if it == "a\n" { "b" } else { "a" })));
    restless.lint("--fix-only").exits(1).prints("the fixes of house-style never settle");
    let fix = &restless.lint("--fix --json").json()["offenses"][0]["fix"];
    assert_eq!((&fix["skipped"], &fix["conflictingRules"][0]), (&"conflict".into(), &"house-style".into()));
    assert_eq!(restless.read("a.html.erb"), "a\n");
}
