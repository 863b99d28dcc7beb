//! The flags that write a project's config and todo files.

use std::fmt::Write;
use std::path::Path;

use herb_linter::Severity;
use herb_workspace::config::{self, HerbVersion};
use herb_workspace::todo::{self, Counts};
use herb_workspace::{
    CheckOptions, Checker, Config, Error, Input, LintOptions, Linted, RuleChoice, Run, Template, Todo, files,
};

use crate::flags::LintFlags;
use crate::report::{count, printable};
use crate::source::Source;
use crate::{Console, Status, rules};

/// Turning it off would hide that no other rule runs on a broken file.
const PARSER_RULE: &str = "parser-no-errors";

pub(crate) fn init(config_file: Option<&Path>, with_formatter: bool, console: &mut Console) -> Result<Status, Error> {
    let directory = console.host.working_directory;
    let named = files::absolute(config_file.unwrap_or(directory), directory);
    let path = if named.is_dir() { named.join(config::FILE_NAME) } else { named };
    let created = Config::create(&path, with_formatter)?;

    let mut text = String::new();
    for file in &created.files {
        _ = writeln!(text, "Wrote {}.", printable(&files::relative(file, directory)));
    }
    if let Some(source) = created.source {
        _ = writeln!(text, "The settings come from {source}, which is unchanged.");
        _ = writeln!(text, "Rules that erb_lint lacks are on too; --generate-todo holds back what they find today.");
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
    let failing = failing_rules(&checker, source, console)?;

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
    let failing = failing_rules(&rules::checker(flags, &source.config, console)?, source, console)?;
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

/// The errors and warnings of the whole project, by rule.
fn failing_rules(checker: &Checker, source: &Source, console: &mut Console) -> Result<Counts, Error> {
    let root = [source.config.root().to_owned()];
    let run = Run { input: Input::Paths(&root), ..source.run(console) };
    let files = count_offenses(&run, checker, Severity::Warning, "the config", console)?;
    let mut totals = Counts::new();
    for (code, offenses) in files.into_iter().flat_map(|(_, counts)| counts).filter(|(code, _)| code != PARSER_RULE) {
        let rule = checker.linter().rule_of_code(&code).map_or(&*code, |rule| checker.linter().rule_name(rule));
        *totals.entry(rule.to_owned()).or_default() += offenses;
    }
    Ok(totals)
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
    for (template, result) in outcome.files {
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
