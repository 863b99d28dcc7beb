//! The default report. A terminal shows the end of it, so the bugs come last, and many conventions shrink to a count.

use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering};

use herb_linter::{Category, Offense};

use super::{FileReport, Palette, Summary, count, text};

/// About two screens of excerpts.
pub(super) const MANY_OFFENSES: usize = 12;

/// So many fixes are shown as diffs unasked.
const FEW_FIXES: usize = 20;

const CONVENTIONS: &[Category] = &[Category::Accessibility, Category::Style];

/// With their headings, in the order in which they are printed.
const SECTIONS: [(&str, &[Category]); 4] = [
    ("Style and accessibility", CONVENTIONS),
    ("Unused", &[Category::Unused]),
    ("Security", &[Category::Security]),
    ("Correctness", &[Category::Correctness]),
];

/// How much is shown. That depends on the whole run, which is counted as it goes.
pub(crate) struct Detail {
    may_fold: bool,
    wants_diffs: bool,
    conventions: AtomicUsize,
    fixable: AtomicUsize,
}

/// One file's share of a section.
#[derive(Default)]
pub(super) struct Passage {
    offenses: usize,
    text: String,
    /// The same with its fixes as diffs, if it has any and they may yet be shown.
    with_diffs: Option<String>,
}

impl Detail {
    pub(crate) fn new(may_fold: bool, wants_diffs: bool) -> Self {
        Self { may_fold, wants_diffs, conventions: AtomicUsize::new(0), fixable: AtomicUsize::new(0) }
    }

    /// How many offenses are only counted.
    pub(crate) fn folded(&self) -> usize {
        let conventions = self.conventions.load(Ordering::Relaxed);
        if self.may_fold && conventions > MANY_OFFENSES { conventions } else { 0 }
    }

    fn shows_diffs(&self) -> bool {
        self.wants_diffs || self.fixable.load(Ordering::Relaxed) <= FEW_FIXES
    }

    /// One for each section.
    pub(super) fn passages(&self, file: &FileReport, palette: Palette) -> Vec<Passage> {
        let passage = |categories: &[Category]| {
            let belongs = |offense: &&Offense| categories.contains(&file.linter.category(offense.rule));
            let offenses: Vec<_> = file.linted.lint.offenses.iter().filter(belongs).collect();
            let fixable = offenses.iter().filter(|offense| offense.fix.is_some()).count();
            self.fixable.fetch_add(fixable, Ordering::Relaxed);
            if categories == CONVENTIONS {
                self.conventions.fetch_add(offenses.len(), Ordering::Relaxed);
                if self.folded() > 0 {
                    return Passage { offenses: offenses.len(), ..Passage::default() };
                }
            }
            let render = |with_diffs| text::detailed(file, &offenses, palette, with_diffs);
            let with_diffs = (fixable > 0 && self.shows_diffs()).then(|| render(true));
            Passage { offenses: offenses.len(), text: render(false), with_diffs }
        };
        SECTIONS.iter().map(|&(_, categories)| passage(categories)).collect()
    }

    /// `files` has the [`passages`](Self::passages) of each.
    pub(super) fn write(
        &self,
        out: &mut dyn Write,
        files: &[&[Passage]],
        summary: &Summary,
        palette: Palette,
    ) -> io::Result<()> {
        let size = |section: usize| files.iter().map(|passages| passages[section].offenses).sum::<usize>();
        let filled: Vec<_> = (0..SECTIONS.len()).filter(|&section| size(section) > 0).collect();
        for &section in &filled {
            let (heading, categories) = SECTIONS[section];
            let is_folded = categories == CONVENTIONS && self.folded() > 0;
            if is_folded || filled.len() > 1 {
                let heading = format!("{heading}: {}", count(size(section), "offense"));
                writeln!(out, "{}\n", palette.strong().paint(heading))?;
            }
            if is_folded {
                out.write_all(summary.by_rule(is_convention, palette).as_bytes())?;
                continue;
            }
            for passage in files.iter().map(|passages| &passages[section]) {
                let text = passage.with_diffs.as_ref().filter(|_| self.shows_diffs()).unwrap_or(&passage.text);
                out.write_all(text.as_bytes())?;
            }
        }
        Ok(())
    }
}

pub(super) fn is_convention(category: Category) -> bool {
    CONVENTIONS.contains(&category)
}
