//! `herb-lint`.

use std::fs;
use std::io::{self, Write};
use std::path::Path;
use std::time::SystemTime;

use herb_linter::Linter;
use herb_semantic::action_view::OutputFormat;
use herb_workspace::{Checker, Error, Failure, Fixing, LintOptions, Linted, Outcome, Template, Todo};
use rustc_hash::FxHashSet;

use crate::flags::LintFlags;
use crate::report::{self, Detail, Format, Palette, Part, Report, Repository, Summary, Tally, Unchecked, count};
use crate::source::{self, Source};
use crate::{Console, Status, lsp, print_version, rules, setup};

pub(crate) fn run(flags: &LintFlags, console: &mut Console) -> Result<Status, Error> {
    let started = Some(SystemTime::now()).filter(|_| !flags.no_timing);
    console.host.environment.no_color |= flags.shared.no_color;
    if flags.shared.version {
        return print_version("herb-lint", console);
    }
    if flags.lsp {
        return lsp::run(flags, console.host);
    }
    if flags.init {
        return setup::init(flags.config_file.as_deref(), false, console);
    }
    let result = Source::open(&flags.shared, flags.config_file.as_deref(), console).and_then(|source| match flags {
        LintFlags { list_rules: true, .. } => rules::list(flags, &source.config, console),
        LintFlags { explain: Some(name), .. } => rules::explain(name, flags, &source.config, console),
        LintFlags { upgrade: true, .. } => setup::upgrade(flags, &source, console),
        LintFlags { disable_failing: true, .. } => setup::disable_failing(flags, &source, console),
        LintFlags { generate_todo: true, .. } => setup::generate_todo(flags, &source, console),
        _ => Command { flags, source: &source, started }.run(console),
    });
    match &result {
        Ok(_) | Err(Error::Output(_) | Error::Cancelled) => {}
        Err(error) => explain_in_json(flags, &error.to_string(), console)?,
    }
    result
}

/// A program that asked for JSON gets it, whatever happens.
fn explain_in_json(flags: &LintFlags, message: &str, console: &mut Console) -> Result<(), Error> {
    if flags.format() == Format::Json && flags.output_file.is_none() && !flags.prints_source() {
        console.write(|out| report::write_unfinished_json(out, message))?;
    }
    Ok(())
}

struct Command<'a> {
    flags: &'a LintFlags,
    source: &'a Source<'a>,
    started: Option<SystemTime>,
}

/// All that is kept of a file.
struct Checked {
    tally: Tally,
    part: Option<Part>,
    rule_failures: Vec<String>,
    /// Its patch, or for standard input its fixed source.
    output: Option<Vec<u8>>,
}

impl Command<'_> {
    fn run(&self, console: &mut Console) -> Result<Status, Error> {
        let (flags, config) = (self.flags, &self.source.config);
        if !config.is_linter_enabled() && !flags.shared.force {
            return self.decline(console);
        }
        let checker = rules::checker(flags, config, console)?;
        let todo = if flags.no_todo { None } else { Some(Todo::load(config.root())?) };
        let report = self.report(checker.linter(), console)?;
        let outcome = self.lint(&checker, todo.as_ref(), &report, console)?;
        self.source.warn_of(&outcome.excluded, console);
        if flags.fix_level().is_some() {
            warn_of_unknown_formats(&outcome, console);
        }
        outcome.warnings.iter().for_each(|warning| console.warn(warning));

        let mut summary = Summary {
            checker: &checker,
            tally: Tally::default(),
            unchecked: vec![],
            checks_off: outcome.checks_off.clone(),
            folded: report.detail.folded(),
            is_failing_first_run: false,
            started: self.started,
        };
        let has_no_todo = todo.as_ref().is_some_and(|todo| !todo.exists());
        if let Some(todo) = todo.filter(|_| flags.shared.paths.is_empty() && !self.source.is_stdin()) {
            let seen: FxHashSet<_> = outcome.files.iter().map(|(template, _)| template.project_path.as_str()).collect();
            summary.tally.held.spare = todo.orphans(|path| seen.contains(path));
        }
        let (parts, outputs) = gather(outcome, &report.repository, &mut summary);

        let has_findings = if flags.shared.diff().is_some() {
            console.print_patch(&outputs.concat())?;
            let Tally { fixed, files_fixed, .. } = summary.tally;
            console.note(format_args!("{} in {} would be fixed.", count(fixed, "offense"), count(files_fixed, "file")));
            files_fixed > 0
        } else {
            if self.flags.prints_source() {
                self.source.print_result(outputs.first().map(Vec::as_slice), console)?;
            }
            let fails = summary.tally.at_least(flags.fail_level.unwrap_or(config.fail_level())) > 0;
            summary.is_failing_first_run = fails && has_no_todo && flags.only().is_none() && !self.source.is_stdin();
            self.deliver(&report, &parts, &summary, console)?;
            fails
        };
        summary.unchecked.iter().for_each(|it| console.error(format_args!("{}: {}", it.name, it.cause)));
        Ok(Status::of(has_findings, !summary.unchecked.is_empty()))
    }

    fn decline(&self, console: &mut Console) -> Result<Status, Error> {
        let message = "Nothing was checked, as the config turns the linter off; --force overrides that.";
        console.note(message);
        if self.flags.prints_source() {
            self.source.print_result(None, console)?;
        }
        explain_in_json(self.flags, message, console).map(|()| Status::Clean)
    }

    fn lint(
        &self,
        checker: &Checker,
        todo: Option<&Todo>,
        report: &Report,
        console: &mut Console,
    ) -> Result<Outcome<Checked>, Error> {
        let (run, diff) = (self.source.run(console), self.flags.shared.diff());
        let fix =
            self.flags.fix_level().map(|level| Fixing { level, write: diff.is_none(), quiet: self.flags.fix_only });
        let log_level = self.flags.log_level(&self.source.config);
        let finish = |template: &Template, mut linted: Linted| {
            let tally = Tally::of(&linted, log_level);
            linted.lint.offenses.retain(|offense| offense.severity >= log_level);
            let is_reported = diff.is_none() && (linted.is_a_template || !linted.lint.offenses.is_empty());
            Checked {
                tally,
                part: is_reported.then(|| report.part(template, &linted)),
                rule_failures: checker.linter().describe_failures(&linted.lint),
                output: match diff {
                    Some(diff) => linted.original.map(|old| source::patch(diff, &run, template, &old, &linted.source)),
                    None => self.flags.prints_source().then_some(linted.source),
                },
            }
        };
        run.lint(checker, LintOptions { fix, todo }, finish, &mut |progress| console.progress(progress))
    }

    fn report<'l>(&self, linter: &'l Linter, console: &Console) -> Result<Report<'l>, Error> {
        let (flags, format) = (self.flags, self.flags.format());
        let has_room = !flags.prints_source() && (format.is_for_people() || flags.output_file.is_some());
        if flags.github && !flags.no_github && !has_room {
            return Err(Error::Usage("--github needs standard output; send the report to an --output-file".into()));
        }
        let with_annotations =
            has_room && !flags.no_github && (flags.github || console.host.environment.github_actions);
        let palette = match (&flags.output_file, flags.prints_source()) {
            (Some(_), _) => Palette::default(),
            (None, true) => console.palette_of(&console.host.stderr),
            (None, false) => console.palette(),
        };
        let repository = Repository::around(self.source.config.root(), console.host.environment.checkout.as_deref());
        let detail = Detail::new(flags.may_fold(), flags.show_fix_diff);
        Ok(Report { format, linter, palette, with_annotations, repository, detail })
    }

    fn deliver(&self, report: &Report, parts: &[Part], summary: &Summary, console: &mut Console) -> Result<(), Error> {
        let write = |out: &mut dyn Write| report.write(out, parts, summary);
        console.write(|out| parts.iter().try_for_each(|part| out.write_all(part.annotations.as_bytes())))?;
        match &self.flags.output_file {
            Some(path) => {
                let saved = save(&console.host.working_directory.join(path), write);
                saved.map_err(|error| Error::file(path, Failure::Unwritable(error)))?;
                if self.flags.prints_source() { Ok(()) } else { console.print(&summary.text(console.palette())) }
            }
            None if self.flags.prints_source() => {
                console.write_aside(write);
                Ok(())
            }
            None => console.write(write),
        }
    }
}

fn warn_of_unknown_formats(outcome: &Outcome<Checked>, console: &mut Console) {
    for (template, result) in &outcome.files {
        if result.is_ok() && OutputFormat::of(&template.project_path) == OutputFormat::Unknown {
            console.warn(format_args!(
                "{}: not fixed, as its name does not say what kind of template it is",
                template.name
            ));
        }
    }
}

/// Adds the files up, and returns their parts of the report and their outputs.
fn gather(outcome: Outcome<Checked>, repository: &Repository, summary: &mut Summary) -> (Vec<Part>, Vec<Vec<u8>>) {
    let (mut parts, mut outputs) = (Vec::with_capacity(outcome.files.len()), Vec::new());
    for (template, result) in outcome.files.into_iter().chain(outcome.companions) {
        let causes = match result {
            Ok(checked) => {
                summary.tally.add(&checked.tally);
                parts.extend(checked.part);
                outputs.extend(checked.output);
                checked.rule_failures
            }
            Err(failure) => vec![failure.to_string()],
        };
        summary.unchecked.extend(causes.into_iter().map(|cause| Unchecked {
            name: template.name.clone(),
            name_in_repository: repository.name(&template),
            cause,
        }));
    }
    (parts, outputs)
}

/// Written in place, as a report can be made again and the path may be a pipe or a device.
fn save(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let mut file = io::BufWriter::new(fs::File::create(path)?);
    write(&mut file).and_then(|()| file.flush())
}
