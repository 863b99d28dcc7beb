//! The options of erb_lint's linters as those of our rules.

use herb_formatter::Options;
use herb_linter::{ErbLinter, Pattern, RUBOCOP};

use super::{Migration, RUBOCOP_FILE, switch};
use crate::yaml::Node;

pub(super) fn carry(linter: &ErbLinter, settings: &Node, migration: &mut Migration) {
    match linter.name {
        // Ours allows two blank lines unless it is told otherwise.
        "ExtraNewline" => migration.set(linter.rules[0], &["options", "max"], Node::text(1)),
        // erb_lint fails on any cop's offense, and we fail only on errors.
        "Rubocop" | "RubocopText" => migration.set(RUBOCOP, &["severity"], Node::text("error")),
        _ => {}
    }
    let given = settings.entries().iter().filter(|entry| settings.get(&[&entry.key]).is_some());
    for entry in given.filter(|entry| !matches!(entry.key.as_str(), "enabled" | "exclude")) {
        if carry_one(linter, &entry.key, settings, migration).is_none() {
            migration.leave(format!("{}.{}: this setting has no counterpart.", linter.name, entry.key));
        }
    }
}

/// None if it cannot be carried.
fn carry_one(linter: &ErbLinter, key: &str, settings: &Node, migration: &mut Migration) -> Option<()> {
    let value = settings.get(&[key])?;
    let one_of = |choices: [&str; 2]| value.as_text().filter(|text| choices.contains(text));
    let (option, value) = match (linter.name, key) {
        ("AllowedScriptType", "allowed_types") => ("types", Node::list(value.items().to_vec())),
        ("AllowedScriptType", "allow_blank") => ("requireType", Node::text(!switch(settings, key)?)),
        ("AllowedScriptType", "disallow_inline_scripts") => {
            migration.set("html-no-inline-script-elements", &["enabled"], Node::text(switch(settings, key)?));
            return Some(());
        }
        ("DeprecatedClasses", "rule_set") => ("ruleSet", rule_set(value, migration)),
        ("DeprecatedClasses", "addendum") => ("addendum", Node::text(value.as_text()?)),
        ("FinalNewline", "present") => ("present", Node::text(switch(settings, key)?)),
        ("RightTrim", "enforced_style") => ("style", Node::text(format!("{}%>", one_of(["-", "="])?))),
        ("SelfClosingTag", "enforced_style") => ("style", Node::text(one_of(["never", "always"])?)),
        ("SpaceIndentation", "tab_width") => {
            let width: usize =
                value.as_text()?.parse().ok().filter(|it| (1..=Options::MAX_INDENT_WIDTH).contains(it))?;
            migration.keys.put(&["formatter", "indentWidth"], Node::text(width));
            return Some(());
        }
        ("Rubocop" | "RubocopText", "only") => ("only", Node::list(value.items().to_vec())),
        ("Rubocop" | "RubocopText", "config_file_path") => ("config", Node::text(value.as_text()?)),
        ("Rubocop" | "RubocopText", "rubocop_config") => {
            if settings.get(&["config_file_path"]).is_some() || is_the_projects(value) {
                return Some(());
            }
            migration.rubocop_config = Some(value.clone());
            ("config", Node::text(RUBOCOP_FILE))
        }
        _ => return None,
    };
    migration.set(linter.rules[0], &["options", option], value);
    Some(())
}

/// Whether a RuboCop config adds nothing to `.rubocop.yml`.
fn is_the_projects(config: &Node) -> bool {
    let inherited = [Node::text(".rubocop.yml")];
    config.entries().iter().all(|entry| entry.key == "inherit_from" && entry.node.items() == inherited)
}

fn rule_set(groups: &Node, migration: &mut Migration) -> Node {
    Node::list(groups.items().iter().map(|old| {
        let patterns = old.get(&["deprecated"]).map_or(&[][..], Node::items).iter().filter_map(Node::as_text);
        let is_valid =
            |pattern: &&str| Pattern::new(pattern).map_err(|fault| migration.leave(format!("{fault}."))).is_ok();
        let mut group = Node::default();
        group.put(&["deprecated"], Node::list(patterns.filter(is_valid).map(Node::text)));
        if let Some(suggestion) = old.get(&["suggestion"]).and_then(Node::as_text) {
            group.put(&["suggestion"], Node::text(suggestion));
        }
        group
    }))
}
