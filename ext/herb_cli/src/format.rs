//! `herb-format`.

use std::fmt::Write;

use herb_formatter::{Options, Skip, format_asking, is_formatted_asking};
use herb_index::Index;
use herb_syntax::Tree;
use herb_workspace::{Error, Failure, Outcome, Run, Saver, Template};

use crate::flags::FormatFlags;
use crate::report::{count, printable};
use crate::source::{self, Source};
use crate::{Console, Status, print_version, setup};

pub(crate) fn run(flags: &FormatFlags, console: &mut Console) -> Result<Status, Error> {
    console.host.environment.no_color |= flags.shared.no_color;
    if flags.shared.version {
        return print_version("herb-format", console);
    }
    if flags.init {
        return setup::init(flags.config_file.as_deref(), true, console);
    }
    let source = Source::open(&flags.shared, flags.config_file.as_deref(), console)?;
    let mut options = source.config.format_options();
    options.indent_width = flags.indent_width.unwrap_or(options.indent_width);
    options.indent_style = flags.indent_style.unwrap_or(options.indent_style);
    options.max_line_length = flags.max_line_length.unwrap_or(options.max_line_length);
    Command { flags, source: &source, options }.run(console)
}

struct Command<'a> {
    flags: &'a FormatFlags,
    source: &'a Source<'a>,
    options: Options,
}

enum Formatted {
    Unchanged,
    Skipped(Skip),
    /// With its patch, or for standard input its new source. Empty if neither is wanted.
    Changed(Vec<u8>),
    LeftAlone(herb_formatter::Error),
}

impl Command<'_> {
    fn run(&self, console: &mut Console) -> Result<Status, Error> {
        let config = &self.source.config;
        if !config.is_formatter_enabled() && !self.flags.shared.force {
            let cause = "formatter.enabled is not true in the config";
            console.note(format_args!("Nothing was formatted, as {cause}; --force overrides that."));
            if !self.is_preview() {
                self.source.print_result(None, console)?;
            }
            return Ok(Status::Clean);
        }
        for name in config.unavailable_rewriters() {
            let message = format!("`{name}` is not available, and is not run");
            console.warn(config.describe(&["formatter", "rewriter"], message));
        }
        let run = self.source.run(console);
        let index = run.index();
        let work =
            |template: &Template, bytes: Vec<u8>, saver: &Saver| self.format(&run, &index, saver, template, &bytes);
        let outcome = run.each(&config.formatter_filter(), work, &mut |progress| console.progress(progress))?;
        if let Some(cause) = self.options.class_order.as_ref().and_then(|order| order.warning()) {
            console.warn(config.describe(&["formatter", "rewriter"], format!("classes keep their order, as {cause}")));
        }
        self.source.warn_of(&outcome.excluded, console);
        self.report(outcome, console)
    }

    fn format(
        &self,
        run: &Run,
        index: &Index,
        saver: &Saver,
        template: &Template,
        old: &[u8],
    ) -> Result<Formatted, Failure> {
        let destination = index.destination(&template.project_path);
        let ask = |tree: &Tree| index.informed_destination(&template.project_path, tree);
        let diff = self.flags.shared.diff();
        let result = match self.flags.check && diff.is_none() {
            true => is_formatted_asking(old, &destination, &ask, &self.options).map(|is_so| (!is_so).then(Vec::new)),
            false => {
                format_asking(old, &destination, &ask, &self.options).map(|new| Some(new).filter(|new| new != old))
            }
        };
        Ok(match (result, diff) {
            (Ok(None), _) => Formatted::Unchanged,
            (Ok(Some(new)), Some(diff)) => Formatted::Changed(source::patch(diff, run, template, old, &new)),
            (Ok(Some(new)), None) if self.flags.check || self.source.is_stdin() => Formatted::Changed(new),
            (Ok(Some(new)), None) => {
                index.settle();
                run.write(saver, template, old, &new);
                Formatted::Changed(Vec::new())
            }
            (Err(herb_formatter::Error::Refused(refusal)), _) => return Err(refusal.into()),
            (Err(herb_formatter::Error::Skipped(skip)), _) => Formatted::Skipped(skip),
            (Err(error), _) => Formatted::LeftAlone(error),
        })
    }

    fn report(&self, outcome: Outcome<Formatted>, console: &mut Console) -> Result<Status, Error> {
        let (total, mut status) = (outcome.files.len(), Status::Clean);
        let (mut changed, mut outputs, mut left_alone) = (Vec::new(), Vec::new(), 0);
        for (template, result) in outcome.files {
            let (cause, severity) = match result {
                Ok(Formatted::Unchanged) => continue,
                Ok(Formatted::Skipped(skip)) => {
                    let message = format!("{}: skipped, as {skip}", template.name);
                    if skip == Skip::NotMarkup {
                        console.warn(message)
                    } else {
                        console.note(message)
                    }
                    continue;
                }
                Ok(Formatted::Changed(output)) => {
                    changed.push(template.name);
                    outputs.push(output);
                    continue;
                }
                Ok(Formatted::LeftAlone(error)) => (error.to_string(), Status::Findings),
                Err(failure) => (failure.to_string(), Status::Trouble),
            };
            console.error(format_args!("{}: {cause}", template.name));
            status = status.max(severity);
            left_alone += 1;
        }

        let (label, verb) =
            if self.is_preview() { ("Not formatted:", "would change") } else { ("Formatted", "changed") };
        let left_alone = if left_alone == 0 { String::new() } else { format!(", {left_alone} left alone") };
        let summary = format!("Checked {}: {} {verb}{left_alone}.", count(total, "file"), changed.len());
        if self.flags.shared.diff().is_some() {
            console.print_patch(&outputs.concat())?;
            console.note(summary);
        } else if self.source.is_stdin() && !self.flags.check {
            self.source.print_result(outputs.first().map(Vec::as_slice), console)?;
        } else {
            let mut text = String::new();
            for name in &changed {
                _ = writeln!(text, "{label} {}", console.palette().path().paint(printable(name)));
            }
            console.print(&format!("{text}{summary}\n"))?;
        }
        Ok(status.max(Status::of(self.is_preview() && !changed.is_empty(), false)))
    }

    fn is_preview(&self) -> bool {
        self.flags.check || self.flags.shared.diff().is_some()
    }
}
