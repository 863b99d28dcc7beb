//! What is said about a run as a whole.

use std::cmp::Reverse;
use std::fmt::Write;
use std::time::SystemTime;

use herb_linter::{Category, HerbVersion, Safety, Severity};
use herb_workspace::{Checker, todo};

use super::detailed::{MANY_OFFENSES, is_convention};
use super::{Palette, Tally, Unchecked, printable};

pub(crate) struct Summary<'a> {
    pub(crate) checker: &'a Checker,
    pub(crate) tally: Tally,
    pub(crate) unchecked: Vec<Unchecked>,
    /// Each with its reason.
    pub(crate) checks_off: Vec<String>,
    /// How many offenses the report only counts.
    pub(crate) folded: usize,
    /// Whether it fails in a project that has no todo file yet, with all of its rules.
    pub(crate) is_failing_first_run: bool,
    /// `None` where the time is not to be shown.
    pub(crate) started: Option<SystemTime>,
}

/// "1 file", "2 files".
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

impl Summary<'_> {
    pub(crate) fn text(&self, palette: Palette) -> String {
        let mut out = self.by_rule(|category| self.folded == 0 || !is_convention(category), palette);
        for (label, text) in self.rows(palette).into_iter().filter(|(_, text)| !text.is_empty()) {
            _ = writeln!(out, "{} {text}", palette.strong().paint(format_args!("{label:9}")));
        }
        out
    }

    pub(super) fn rule_count(&self) -> usize {
        self.checker.rules().iter().count()
    }

    pub(super) fn milliseconds(&self) -> Option<u64> {
        self.started.map(|started| started.elapsed().unwrap_or_default().as_millis() as u64)
    }

    /// A table of the rules whose category is `wanted`.
    pub(super) fn by_rule(&self, wanted: impl Fn(Category) -> bool, palette: Palette) -> String {
        let linter = self.checker.linter();
        let mut rules: Vec<_> =
            self.tally.by_rule.iter().filter(|((rule, _), _)| wanted(linter.category(*rule))).collect();
        rules.sort_unstable_by_key(|&(code, &(offenses, _))| (Reverse(offenses), code));
        let Some(&(_, &(most, _))) = rules.first() else { return String::new() };
        let width = most.to_string().len();
        let mut out = String::new();
        for ((rule, code), &(offenses, files)) in rules {
            let code = code.as_deref().unwrap_or_else(|| linter.rule_name(*rule));
            let files = palette.faint().paint(format!("in {}", count(files, "file")));
            _ = writeln!(out, "  {offenses:>width$}  {} {files}", printable(code));
        }
        out + "\n"
    }

    fn rows(&self, palette: Palette) -> Vec<(&'static str, String)> {
        let tally = &self.tally;
        let time = self.milliseconds().map(|it| format!(" in {it} ms")).unwrap_or_default();
        let fixed = |it| format!("{} in {}", count(it, "offense"), count(tally.files_fixed, "file"));
        let fixable = Safety::ALL
            .map(|safety| unless_zero(tally.fixable_at(safety), |it| format!("{it} with {}", safety.flag())));
        let ignored = |it| match self.checker.linter().settings().ignore_disable_comments {
            true => format!("{} that herb:disable comments would silence", count(it, "offense")),
            false => format!("{} by herb:disable comments", count(it, "offense")),
        };
        let too_new = |it| format!("{} newer than the config's version; --upgrade adds them", count(it, "rule"));
        let mut rows = vec![
            ("Checked", format!("{} with {}{time}", count(tally.files, "file"), count(self.rule_count(), "rule"))),
            ("Fixed", unless_zero(tally.fixed, fixed)),
            ("Offenses", self.offenses(palette)),
            ("Bugs", self.bugs(palette)),
            (
                "Folded",
                unless_zero(self.folded, |it| format!("{it} of style and accessibility; --show-all prints them")),
            ),
            (
                "Not shown",
                unless_zero(tally.not_reported, |it| format!("{} below the log level", count(it, "offense"))),
            ),
            ("Fixable", join(fixable, ", ")),
            ("Disabled", unless_zero(tally.ignored, ignored)),
            ("Todo", self.todo()),
            ("Not run", unless_zero(self.checker.too_new.len(), too_new)),
            ("Unchecked", self.unparsed()),
        ];
        rows.extend(self.checks_off.iter().map(|note| ("Unchecked", printable(note).into_owned())));
        let failed = unless_zero(self.unchecked.len(), |it| format!("{}, on standard error", count(it, "problem")));
        rows.extend([("Failed", failed), ("Next", self.next_steps())]);
        rows
    }

    fn offenses(&self, palette: Palette) -> String {
        let by_severity = Severity::ALL.map(|severity| {
            unless_zero(self.tally.with_severity(severity), |it| {
                let text = if severity == Severity::Info { format!("{it} info") } else { count(it, severity.as_str()) };
                palette.severity(severity).paint(text).to_string()
            })
        });
        match self.tally.files_with_offenses {
            0 => palette.good().paint("none").to_string(),
            files => format!("{} in {}", join(by_severity, ", "), count(files, "file")),
        }
    }

    fn bugs(&self, palette: Palette) -> String {
        let of_category = |category| {
            let rules =
                self.tally.by_rule.iter().filter(|((rule, _), _)| self.checker.linter().category(*rule) == category);
            unless_zero(rules.map(|(_, (offenses, _))| offenses).sum(), |it| format!("{it} {category}"))
        };
        let bugs = join(Category::ALL.into_iter().filter(|it| it.is_bug()).map(of_category), ", ");
        match bugs.is_empty() {
            true => unless_zero(self.tally.files_with_offenses, |_| palette.good().paint("none").to_string()),
            false => palette.severity(Severity::Error).paint(bugs).to_string(),
        }
    }

    fn unparsed(&self) -> String {
        let remedy = match self.checker.linter().settings().has_reached(HerbVersion::V0_12) {
            true => String::new(),
            false => format!("; version {} checks on past a markup error", HerbVersion::V0_12),
        };
        unless_zero(self.tally.files_unchecked, |it| format!("{} with parse errors{remedy}", count(it, "file")))
    }

    fn next_steps(&self) -> String {
        if !self.is_failing_first_run || self.tally.at_least(Severity::Hint) <= MANY_OFFENSES {
            return String::new();
        }
        let fix = unless_zero(self.tally.fixable_at(Safety::Safe), |it| format!("--fix mends {it} safely"));
        join([fix, "--generate-todo holds back what is left, so that only new offenses fail".to_owned()], "; ")
    }

    fn todo(&self) -> String {
        let held = self.tally.held;
        let remarks = [
            unless_zero(held.offenses, |it| format!("{} held back by {}", count(it, "offense"), todo::FILE_NAME)),
            unless_zero(held.exceeded, |it| format!("{it} known, but shown with new ones of the same file and rule")),
            unless_zero(held.spare, |it| format!("{it} gone, so --generate-todo can shrink the file")),
        ];
        join(remarks, "; ")
    }
}

fn unless_zero(number: usize, describe: impl FnOnce(usize) -> String) -> String {
    if number == 0 { String::new() } else { describe(number) }
}

fn join(items: impl IntoIterator<Item = String>, separator: &str) -> String {
    items.into_iter().filter(|item| !item.is_empty()).collect::<Vec<_>>().join(separator)
}
