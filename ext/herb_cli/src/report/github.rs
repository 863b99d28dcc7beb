//! Workflow commands, which GitHub Actions shows beside the lines of a pull request.

use std::fmt::Write;

use herb_linter::Severity;

use super::escape::within_line;
use super::{FileReport, text};

pub(super) fn annotations(file: &FileReport) -> String {
    let (mut out, name) = (String::new(), property(&file.name_in_repository()));
    for offense in &file.linted.lint.offenses {
        let level = match offense.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Info | Severity::Hint => "notice",
        };
        let (start, end, rule) = (offense.start, offense.end, file.linter.code(offense));
        _ = write!(out, "::{level} file={name},line={},endLine={}", start.line, end.line);
        // GitHub takes columns only within one line.
        if start.line == end.line {
            _ = write!(out, ",col={},endColumn={}", start.column + 1, end.column.max(start.column + 1));
        }
        let fix = text::how_to_fix(offense, file.linter).map(|how| format!(" ({how})")).unwrap_or_default();
        _ = writeln!(out, ",title={}::{}", property(rule), data(&format!("{} [{rule}]{fix}", offense.message)));
    }
    out
}

fn data(text: &str) -> String {
    within_line(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")).into_owned()
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
