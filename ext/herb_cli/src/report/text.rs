//! The two reports for people.

use std::collections::BTreeMap;
use std::fmt::Write as _;
use std::io::{self, Write};

use herb_linter::{Linter, Offense, Skip};

use super::{FileReport, Palette, excerpt, fix_diff, is_quotable, printable};

pub(super) fn detailed(file: &FileReport, offenses: &[&Offense], palette: Palette, with_diffs: bool) -> String {
    let mut out = String::new();
    let name = printable(&file.template.name);
    for offense in offenses {
        let place = format_args!("{name}:{}:{}", offense.start.line, offense.start.column);
        let severity = palette.severity(offense.severity).paint(offense.severity);
        let rule = palette.faint().paint(file.linter.code(offense));
        _ = writeln!(out, "{} {severity} {rule}", palette.path().paint(place));
        _ = writeln!(out, "{}", palette.strong().paint(printable(&offense.message)));
        let width = excerpt::write(&mut out, file.source(), offense, palette);
        if let Some((fix, how)) = offense.fix.as_ref().zip(how_to_fix(offense, file.linter)) {
            _ = writeln!(out, " {:width$} = {}: {}", "", palette.good().paint(how), printable(fix.description));
            if with_diffs && is_quotable(fix) {
                fix_diff::write(&mut out, file.source(), fix, width, palette);
            }
        }
        out.push('\n');
    }
    out
}

pub(super) fn simple(file: &FileReport, palette: Palette) -> String {
    let offenses = &file.linted.lint.offenses;
    if offenses.is_empty() {
        return String::new();
    }
    let mut out = format!("{}:\n", palette.path().paint(printable(&file.template.name)));
    for offense in offenses {
        let place = format!("{}:{}", offense.start.line, offense.start.column);
        let severity = format_args!("{:7}", offense.severity);
        let rule = format_args!("({})", file.linter.code(offense));
        let (severity, rule) = (palette.severity(offense.severity).paint(severity), palette.faint().paint(rule));
        _ = write!(out, "  {place:7} {severity} {} {rule}", printable(&offense.message));
        if let Some(how) = how_to_fix(offense, file.linter) {
            _ = write!(out, " [{}]", palette.good().paint(how));
        }
        out.push('\n');
    }
    out + "\n"
}

/// erb_lint's form, which editors and CI tools pick out of a log.
pub(super) fn compact(file: &FileReport) -> String {
    let mut out = String::new();
    let name = printable(&file.template.name);
    for offense in &file.linted.lint.offenses {
        let (start, rule) = (offense.start, file.linter.code(offense));
        _ = writeln!(out, "{name}:{}:{}: [{rule}] {}", start.line, start.column, printable(&offense.message));
    }
    out
}

/// One line for all that was fixed in the file.
pub(super) fn fixed(file: &FileReport, palette: Palette) -> String {
    let mut counts = BTreeMap::<_, usize>::new();
    file.linted.fixed.iter().for_each(|it| *counts.entry(file.linter.code(it)).or_default() += 1);
    if counts.is_empty() {
        return String::new();
    }
    let rules: Vec<_> = counts.iter().map(|(rule, count)| format!("{count} {rule}")).collect();
    let name = palette.path().paint(printable(&file.template.name));
    format!("{} {name}: {}\n", palette.good().paint("Fixed"), rules.join(", "))
}

pub(super) fn write_fixed<'a>(out: &mut dyn Write, lines: impl Iterator<Item = &'a str>) -> io::Result<()> {
    let mut lines = lines.peekable();
    let gap = if lines.peek().is_some() { "\n" } else { "" };
    lines.chain([gap]).try_for_each(|text| out.write_all(text.as_bytes()))
}

/// The flag that applies an offense's fix, or why none does.
pub(super) fn how_to_fix(offense: &Offense, linter: &Linter) -> Option<String> {
    let flag = offense.fix.as_ref()?.safety.flag();
    Some(match &offense.skipped {
        None | Some(Skip::Level) => format!("fixable with {flag}"),
        Some(Skip::FailedCheck) => "not fixed, as the result would not parse or could change the page".to_owned(),
        Some(Skip::Conflict(rules)) => {
            let names: Vec<_> = rules.iter().map(|&rule| linter.rule_name(rule)).collect();
            format!("not fixed, as the fixes of {} never settle", names.join(" and "))
        }
    })
}
