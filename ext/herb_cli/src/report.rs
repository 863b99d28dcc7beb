//! Reports. Each file's part is rendered on the thread that linted it, so that its source need not be kept.

mod escape;
mod excerpt;
mod fix_diff;
mod github;
mod gitlab;
mod json;
mod junit;
mod palette;
mod repository;
mod sarif;
mod summary;
mod tally;
mod text;

use std::cell::OnceCell;
use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering};

use herb_linter::{Fix, Linter};
use herb_syntax::{Lines, Text};
use herb_workspace::{Linted, Template};

pub(crate) use self::escape::{patch_for_terminal, printable};
pub(crate) use self::json::write_unfinished as write_unfinished_json;
pub(crate) use self::palette::Palette;
pub(crate) use self::repository::Repository;
pub(crate) use self::summary::{Summary, count};
pub(crate) use self::tally::Tally;

#[derive(Clone, Copy, Debug, Default, PartialEq, clap::ValueEnum)]
pub(crate) enum Format {
    #[default]
    Detailed,
    Simple,
    Json,
    Sarif,
    Junit,
    Gitlab,
}

impl Format {
    pub(crate) fn is_for_people(self) -> bool {
        matches!(self, Self::Detailed | Self::Simple)
    }
}

pub(crate) struct Report<'a> {
    pub(crate) format: Format,
    pub(crate) linter: &'a Linter,
    pub(crate) palette: Palette,
    pub(crate) with_annotations: bool,
    pub(crate) repository: Repository,
    pub(crate) fix_diffs: FixDiffs,
}

/// Whether the detailed report shows fixes as diffs. It does unasked if there are few.
pub(crate) struct FixDiffs {
    are_asked_for: bool,
    /// How many fixable offenses the run has had so far.
    fixable: AtomicUsize,
}

impl FixDiffs {
    const FEW: usize = 20;

    pub(crate) fn new(are_asked_for: bool) -> Self {
        Self { are_asked_for, fixable: AtomicUsize::new(0) }
    }

    fn are_shown(&self) -> bool {
        self.are_asked_for || self.fixable.load(Ordering::Relaxed) <= Self::FEW
    }
}

/// One file's share of a report.
#[derive(Default)]
pub(crate) struct Part {
    offenses: String,
    /// The same with its fixes as diffs, if it has any and they may yet be shown.
    with_diffs: Option<String>,
    fixed: String,
    /// For GitHub Actions.
    pub(crate) annotations: String,
}

impl Part {
    fn offenses(&self, shows_diffs: bool) -> &str {
        self.with_diffs.as_deref().filter(|_| shows_diffs).unwrap_or(&self.offenses)
    }
}

/// A file that could not be checked, or not by every rule.
pub(crate) struct Unchecked {
    pub(crate) name: String,
    pub(crate) name_in_repository: String,
    pub(crate) cause: String,
}

impl Report<'_> {
    pub(crate) fn part(&self, template: &Template, linted: &Linted) -> Part {
        let file =
            FileReport { template, linted, linter: self.linter, repository: &self.repository, source: OnceCell::new() };
        let offenses = match self.format {
            Format::Detailed => text::detailed(&file, self.palette, false),
            Format::Simple => text::simple(&file, self.palette),
            Format::Json => json::offenses(&file, &linted.lint.offenses),
            Format::Sarif => sarif::results(&file),
            Format::Junit => junit::suite(&file),
            Format::Gitlab => gitlab::issues(&file),
        };
        let fixed = match self.format {
            Format::Detailed | Format::Simple => text::fixed(&file, self.palette),
            Format::Json => json::offenses(&file, &linted.fixed),
            _ => String::new(),
        };
        let annotations = if self.with_annotations { github::annotations(&file) } else { String::new() };
        Part { offenses, with_diffs: self.with_diffs(&file), fixed, annotations }
    }

    fn with_diffs(&self, file: &FileReport) -> Option<String> {
        let fixable = file.linted.lint.offenses.iter().filter(|offense| offense.fix.is_some()).count();
        if self.format != Format::Detailed || fixable == 0 {
            return None;
        }
        self.fix_diffs.fixable.fetch_add(fixable, Ordering::Relaxed);
        self.fix_diffs.are_shown().then(|| text::detailed(file, self.palette, true))
    }

    pub(crate) fn write(&self, out: &mut dyn Write, parts: &[Part], summary: &Summary) -> io::Result<()> {
        let shows_diffs = self.fix_diffs.are_shown();
        let offenses = parts.iter().map(|part| part.offenses(shows_diffs)).filter(|text| !text.is_empty());
        let fixed = parts.iter().map(|part| part.fixed.as_str()).filter(|text| !text.is_empty());
        match self.format {
            Format::Detailed | Format::Simple => text::write(out, offenses, fixed, &summary.text(self.palette)),
            Format::Json => json::write(out, offenses, fixed, summary),
            Format::Sarif => sarif::write(out, offenses, summary),
            Format::Junit => junit::write(out, offenses, summary),
            Format::Gitlab => json::write_array(out, offenses).and_then(|()| writeln!(out)),
        }
    }
}

/// Whether a report can spell a fix out. A custom rule's has no edits until it is applied. And large ones may lie one
/// inside the other, so that a report of them all would grow with the square of the file.
fn is_quotable(fix: &Fix) -> bool {
    const MAX_BYTES: usize = 4096;

    !fix.edits.is_empty()
        && fix.edits.iter().map(|edit| edit.span.len().max(edit.text.len())).sum::<usize>() <= MAX_BYTES
}

/// What the formats have to go on for one file.
struct FileReport<'a> {
    template: &'a Template,
    linted: &'a Linted,
    linter: &'a Linter,
    repository: &'a Repository,
    source: OnceCell<Source<'a>>,
}

/// The text that the spans of offenses refer to.
struct Source<'a> {
    text: Text<'a>,
    lines: Lines,
}

impl<'a> FileReport<'a> {
    /// The services that show offenses beside the code look for files from the repository's root.
    fn name_in_repository(&self) -> String {
        self.repository.name(self.template)
    }

    /// Most formats, and all files without offenses, never need it.
    fn source(&self) -> &Source<'a> {
        self.source.get_or_init(|| {
            let text = Text::decode_anything(&self.linted.source).expect("what was linted is within the size limit");
            Source { lines: Lines::new(text.as_str()), text }
        })
    }
}
