//! The flags that write a project's config and todo files.

use std::fmt::Write;
use std::path::Path;

use herb_linter::{RuleId, Severity};
use herb_workspace::config::{self, HerbVersion};
use herb_workspace::todo::{self, Counts};
use herb_workspace::{
    CheckOptions, Checker, Config, Error, Input, LintOptions, Linted, RuleChoice, Run, Template, Todo,
    erb_lint_config_in, files, is_erb_lint_config,
};

use crate::flags::LintFlags;
use crate::report::{count, printable};
use crate::source::Source;
use crate::{Console, Status, rules};

/// Turning these off would hide that a broken file is not checked.
const SYNTAX_ERRORS: [&str; 2] = ["parser-no-errors", "rubocop/Lint/Syntax"];

const AFTER_ERB_LINT: &str = "\
On are the rules for the linters that you had on, and those that find bugs which erb_lint does not look for.
To see what the rest would find, run `herb-lint --only style,accessibility`.
To turn them on, remove an `enabled: false` under `linter.categories` or `linter.rules`.";

pub(crate) fn init(config_file: Option<&Path>, with_formatter: bool, console: &mut Console) -> Result<Status, Error> {
    let directory = console.host.working_directory;
    let named = files::absolute(config_file.unwrap_or(directory), directory);
    let (path, old) = if is_erb_lint_config(&named) {
        (directory.join(config::FILE_NAME), Some(named))
    } else {
        let path = if named.is_dir() { named.join(config::FILE_NAME) } else { named };
        let old = path.parent().and_then(erb_lint_config_in);
        (path, old)
    };
    let created = match &old {
        Some(old) => Config::carry_over(old, &path, with_formatter, console.host.rule_loader)?,
        None => Config::create(&path, with_formatter)?,
    };

    let mut text = String::new();
    for file in &created.files {
        _ = writeln!(text, "Wrote {}.", printable(&files::relative(file, directory)));
    }
    if let Some(old) = &old {
        let name = files::relative(old, directory);
        _ = writeln!(text, "The settings come from {}, which is unchanged.\n{AFTER_ERB_LINT}", printable(&name));
    }
    if !created.left_behind.is_empty() {
        text += "Not carried over:\n";
        created.left_behind.iter().for_each(|sentence| _ = writeln!(text, "  {}", printable(sentence)));
    }
    console.print(&text).map(|()| Status::Clean)
}

pub(crate) fn upgrade(flags: &LintFlags, source: &Source, console: &mut Console) -> Result<Status, Error> {
    let (config, current) = (&source.config, HerbVersion::CURRENT);
    require_file(config)?;
    if let Some(version) = config.version().filter(|&version| version >= current) {
        return console.print(&format!("The config is at version {version} already.\n")).map(|()| Status::Clean);
    }
    let configured = rules::checker(flags, config, console)?;
    let new: Vec<_> = configured.too_new.iter().map(|&rule| configured.linter().rule_name(rule).to_owned()).collect();
    let checker =
        Checker::new(config, CheckOptions { rules: RuleChoice::Only(new.clone()), ..CheckOptions::default() })?;
    let failing = failing_rules(checker, source, console)?;

    let mut text = edit(config, &failing, Some(current), console)?;
    _ = writeln!(
        text,
        "The version is now {current}, which turns on {}.",
        count(new.len() - failing.len(), "new rule")
    );
    new.iter().filter(|&rule| !failing.contains_key(rule)).for_each(|rule| _ = writeln!(text, "  {rule}"));
    console.print(&text).map(|()| Status::Clean)
}

pub(crate) fn disable_failing(flags: &LintFlags, source: &Source, console: &mut Console) -> Result<Status, Error> {
    require_file(&source.config)?;
    let failing = failing_rules(rules::checker(flags, &source.config, console)?, source, console)?;
    let text = edit(&source.config, &failing, None, console)?;
    let text = if failing.is_empty() { "There is no failing rule to turn off.\n" } else { &text };
    console.print(text).map(|()| Status::Clean)
}

pub(crate) fn generate_todo(flags: &LintFlags, source: &Source, console: &mut Console) -> Result<Status, Error> {
    let (run, root) = (source.run(console), source.config.root());
    // A run over a part of the project keeps the entries of the rest.
    let is_whole = flags.shared.paths.is_empty() && run.working_directory == root;
    let todo = if is_whole { Todo::load(root).or_else(|_| Todo::unread(root)) } else { Todo::load(root) }?;
    let checker = rules::checker(flags, &source.config, console)?;
    let found = count_offenses(&run, &checker, Severity::Hint, todo::FILE_NAME, console)?;

    let (offenses, files) = todo.save(found.into_iter())?;
    let text =
        format!("{} now holds back {} in {}.\n", todo::FILE_NAME, count(offenses, "offense"), count(files, "file"));
    console.print(&text).map(|()| Status::Clean)
}

fn require_file(config: &Config) -> Result<(), Error> {
    let missing = || Error::Usage(format!("there is no {} to change; --init writes one", config::FILE_NAME));
    config.path().map(drop).ok_or_else(missing)
}

/// The errors and warnings of the whole project, by rule or cop.
fn failing_rules(mut checker: Checker, source: &Source, console: &mut Console) -> Result<Counts, Error> {
    let root = [source.config.root().to_owned()];
    let run = Run { input: Input::Paths(&root), ..source.run(console) };
    let mut failing = Counts::new();
    // With one rule off, another may speak up that had left a mistake to it.
    loop {
        let files = count_offenses(&run, &checker, Severity::Warning, "the config", console)?;
        let mut new = Counts::new();
        for (code, offenses) in files.into_iter().flat_map(|(_, counts)| counts) {
            if !SYNTAX_ERRORS.contains(&code.as_str()) && !failing.contains_key(&code) {
                *new.entry(code).or_default() += offenses;
            }
        }
        if new.is_empty() {
            return Ok(failing);
        }
        new.keys().filter_map(|code| RuleId::named(code)).for_each(|rule| checker.turn_off(rule));
        failing.append(&mut new);
    }
}

/// The counts of each file, by its path in the project. `destination` is not to be written from a part of them.
fn count_offenses(
    run: &Run,
    checker: &Checker,
    lowest: Severity,
    destination: &str,
    console: &mut Console,
) -> Result<Vec<(String, Counts)>, Error> {
    let tally = |_: &Template, linted: Linted| {
        let mut counts = Counts::new();
        for offense in linted.lint.offenses.iter().filter(|offense| offense.severity >= lowest) {
            *counts.entry(checker.linter().code(offense).to_owned()).or_default() += 1;
        }
        checker.linter().describe_failures(&linted.lint).pop().map_or(Ok(counts), Err)
    };
    let outcome = run.lint(checker, LintOptions::default(), tally, &mut |progress| console.progress(progress))?;
    let (mut files, mut unchecked) = (Vec::new(), 0);
    for (template, result) in outcome.files.into_iter().chain(outcome.companions) {
        match result.unwrap_or_else(|failure| Err(failure.to_string())) {
            Ok(counts) => files.push((template.project_path, counts)),
            Err(cause) => {
                console.error(format_args!("{}: {cause}", template.name));
                unchecked += 1;
            }
        }
    }
    if unchecked > 0 {
        let unchecked = count(unchecked, "file");
        let message = format!("{destination} was not written, as {unchecked} could not be checked");
        return Err(Error::Usage(format!("{message}; mend the cause, or exclude what fails")));
    }
    Ok(files)
}

/// Turns rules off and sets the version. Returns what there is to say about the rules.
fn edit(config: &Config, failing: &Counts, version: Option<HerbVersion>, console: &Console) -> Result<String, Error> {
    let rules = failing.keys().map(|rule| (vec!["linter", "rules", rule, "enabled"], "false".to_owned()));
    let changes: Vec<_> = rules.chain(version.map(|it| (vec!["version"], it.to_string()))).collect();

    let mut text = String::new();
    for path in config.edit(&changes)? {
        _ = writeln!(text, "Changed {}.", printable(&files::relative(&path, console.host.working_directory)));
    }
    if !failing.is_empty() {
        _ = writeln!(text, "Turned off {} with offenses.", count(failing.len(), "rule"));
        failing.iter().for_each(|(rule, &offenses)| _ = writeln!(text, "  {rule} ({})", count(offenses, "offense")));
    }
    Ok(text)
}
