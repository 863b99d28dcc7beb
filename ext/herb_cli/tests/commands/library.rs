//! What the Ruby binding calls.

use std::path::Path;
use std::sync::atomic::AtomicBool;

use herb_linter::{RuleId, Safety};
use herb_workspace::{CheckOptions, Checker, Config, Fixing, Input, LintOptions, Run};

use crate::project::{CLEAN, LOWERCASE, Project, SHOUTING};

#[test]
fn a_config_from_json_gives_the_rules_for_a_path() {
    let json = format!(r#"{{"linter":{{"rules":{{"{LOWERCASE}":{{"only":["app/**"]}},"nonsense":{{}}}}}}}}"#);
    let root = std::env::temp_dir();
    let checker = Checker::new(&Config::from_json(&json, &root).unwrap(), CheckOptions::default()).unwrap();
    let is_on = |path: &Path| checker.rules_for(path).contains(RuleId::named(LOWERCASE).unwrap());

    assert!(
        is_on("app/a.html.erb".as_ref()) && is_on("./app/a.html.erb".as_ref()) && is_on(&root.join("app/a.html.erb"))
    );
    assert!(!is_on("lib/a.html.erb".as_ref()));
    assert_eq!(checker.warnings(), ["config: linter.rules.nonsense: unknown rule"]);
    let error = Config::from_json(r#"{"linter":{"enabled":7}}"#, &root).err().unwrap();
    assert_eq!(error.to_string(), "config: linter.enabled: expected true or false, found `7`");
}

#[test]
fn a_run_returns_each_files_result() {
    let project = Project::with(&[("a.html.erb", SHOUTING)]);
    let (config, cancel) = (Config::discover(&project.root, &project.root).unwrap(), AtomicBool::new(false));
    let checker = Checker::new(&config, CheckOptions::default()).unwrap();
    let options = LintOptions { fix: Some(Fixing { level: Safety::Safe, write: false, quiet: false }), todo: None };
    let run = Run::new(&config, &project.root, Input::Paths(&[]), &cancel);

    let (template, result) = run.lint(&checker, options, |_, linted| linted, &mut |_| ()).unwrap().files.remove(0);
    let linted = result.unwrap();
    assert_eq!((template.name.as_str(), linted.fixed.len(), linted.source), ("a.html.erb", 2, CLEAN.into()));
    assert_eq!(project.read("a.html.erb"), SHOUTING);
}
