//! Reports. Each file's part is rendered on the thread that linted it, so that its source need not be kept.

mod detailed;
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

use herb_linter::{Fix, Linter};
use herb_syntax::{Lines, Text};
use herb_workspace::{Linted, Template};

pub(crate) use self::detailed::Detail;
use self::detailed::Passage;
pub(crate) use self::escape::{patch_for_terminal, printable};
pub(crate) use self::json::write_unfinished as write_unfinished_json;
pub(crate) use self::palette::Palette;
pub(crate) use self::repository::Repository;
pub(crate) use self::summary::{Summary, count};
pub(crate) use self::tally::Tally;

#[derive(Clone, Copy, Debug, Default, PartialEq, clap::ValueEnum)]
pub(crate) enum Format {
    #[default]
    #[value(alias = "multiline")]
    Detailed,
    Simple,
    Compact,
    Json,
    Sarif,
    Junit,
    Gitlab,
}

impl Format {
    pub(crate) fn is_for_people(self) -> bool {
        matches!(self, Self::Detailed | Self::Simple | Self::Compact)
    }
}

pub(crate) struct Report<'a> {
    pub(crate) format: Format,
    pub(crate) linter: &'a Linter,
    pub(crate) palette: Palette,
    pub(crate) with_annotations: bool,
    pub(crate) repository: Repository,
    pub(crate) detail: Detail,
}

/// One file's share of a report.
pub(crate) struct Part {
    offenses: String,
    /// The detailed report has these in their place.
    passages: Vec<Passage>,
    fixed: String,
    /// For GitHub Actions.
    pub(crate) annotations: String,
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
            Format::Detailed => String::new(),
            Format::Simple => text::simple(&file, self.palette),
            Format::Compact => text::compact(&file),
            Format::Json => json::offenses(&file, &linted.lint.offenses),
            Format::Sarif => sarif::results(&file),
            Format::Junit => junit::suite(&file),
            Format::Gitlab => gitlab::issues(&file),
        };
        let fixed = match self.format {
            Format::Detailed | Format::Simple | Format::Compact => text::fixed(&file, self.palette),
            Format::Json => json::offenses(&file, &linted.fixed),
            _ => String::new(),
        };
        let annotations = if self.with_annotations { github::annotations(&file) } else { String::new() };
        let is_detailed = self.format == Format::Detailed;
        let passages = if is_detailed { self.detail.passages(&file, self.palette) } else { Vec::new() };
        Part { offenses, passages, fixed, annotations }
    }

    pub(crate) fn write(&self, out: &mut dyn Write, parts: &[Part], summary: &Summary) -> io::Result<()> {
        let offenses = parts.iter().map(|part| part.offenses.as_str()).filter(|text| !text.is_empty());
        let fixed = parts.iter().map(|part| part.fixed.as_str()).filter(|text| !text.is_empty());
        match self.format {
            Format::Detailed => {
                let files: Vec<_> = parts.iter().map(|part| part.passages.as_slice()).collect();
                text::write_fixed(out, fixed)?;
                self.detail.write(out, &files, summary, self.palette)?;
                out.write_all(summary.text(self.palette).as_bytes())
            }
            Format::Simple | Format::Compact => {
                offenses.into_iter().try_for_each(|text| out.write_all(text.as_bytes()))?;
                text::write_fixed(out, fixed)?;
                out.write_all(summary.text(self.palette).as_bytes())
            }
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
