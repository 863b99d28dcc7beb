//! Reports. Each file's part is rendered on the thread that linted it, so that its source need not be kept.

mod escape;
mod excerpt;
mod github;
mod gitlab;
mod json;
mod junit;
mod palette;
mod sarif;
mod summary;
mod tally;
mod text;

use std::cell::OnceCell;
use std::io::{self, Write};

use herb_linter::Linter;
use herb_syntax::{Lines, Text};

pub(crate) use self::escape::{patch_for_terminal, printable};
pub(crate) use self::json::write_unfinished as write_unfinished_json;
pub(crate) use self::palette::Palette;
pub(crate) use self::summary::{Summary, count};
pub(crate) use self::tally::Tally;
use herb_workspace::{Linted, Template};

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
}

/// One file's share of a report.
#[derive(Default)]
pub(crate) struct Part {
    offenses: String,
    fixed: String,
    /// For GitHub Actions.
    pub(crate) annotations: String,
}

/// A file that could not be checked, or not by every rule.
pub(crate) struct Unchecked {
    pub(crate) name: String,
    pub(crate) cause: String,
}

impl Report<'_> {
    pub(crate) fn part(&self, template: &Template, linted: &Linted) -> Part {
        let file = FileReport { template, linted, linter: self.linter, source: OnceCell::new() };
        let offenses = match self.format {
            Format::Detailed => text::detailed(&file, self.palette),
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
        Part { offenses, fixed, annotations }
    }

    pub(crate) fn write(&self, out: &mut dyn Write, parts: &[Part], summary: &Summary) -> io::Result<()> {
        let offenses = parts.iter().map(|part| part.offenses.as_str()).filter(|text| !text.is_empty());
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

/// What the formats have to go on for one file.
struct FileReport<'a> {
    template: &'a Template,
    linted: &'a Linted,
    linter: &'a Linter,
    source: OnceCell<Source<'a>>,
}

/// The text that the spans of offenses refer to.
struct Source<'a> {
    text: Text<'a>,
    lines: Lines,
}

impl<'a> FileReport<'a> {
    /// Most formats, and all files without offenses, never need it.
    fn source(&self) -> &Source<'a> {
        self.source.get_or_init(|| {
            let text = Text::decode_anything(&self.linted.source).expect("what was linted is within the size limit");
            Source { lines: Lines::new(text.as_str()), text }
        })
    }
}
