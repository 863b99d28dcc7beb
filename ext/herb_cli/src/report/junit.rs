//! JUnit XML: a suite for each file, with a failed case for each offense or one case that passes.

use std::fmt::Write as _;
use std::io::{self, Write};

use herb_linter::Severity;

use super::escape::xml;
use super::{FileReport, Summary};

pub(super) fn suite(file: &FileReport) -> String {
    let (name, offenses) = (xml(&file.template.name), &file.linted.lint.offenses);
    let mut cases = String::new();
    for offense in offenses {
        let (rule, message) = (xml(file.linter.code(offense)), xml(&offense.message));
        let (place, severity) = (format!("{}:{}", offense.start.line, offense.start.column), offense.severity);
        let failure = format!(r#"<failure type="{severity}" message="{message}">{name}:{place}: {message}</failure>"#);
        _ = writeln!(cases, r#"    <testcase classname="{name}" name="{rule} at {place}">{failure}</testcase>"#);
    }
    if offenses.is_empty() {
        _ = writeln!(cases, r#"    <testcase classname="{name}" name="herb-lint"/>"#);
    }
    wrap(&name, offenses.len(), 0, &cases)
}

pub(super) fn write<'a>(
    out: &mut dyn Write,
    mut suites: impl Iterator<Item = &'a str>,
    summary: &Summary,
) -> io::Result<()> {
    let (tally, errors) = (&summary.tally, summary.unchecked.len());
    let failures = tally.at_least(Severity::Hint) - tally.not_reported;
    let passes = tally.files - tally.files_reported;
    let tests = passes + failures + errors;
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<testsuites name="herb-lint" tests="{tests}" failures="{failures}" errors="{errors}">"#)?;
    suites.try_for_each(|suite| out.write_all(suite.as_bytes()))?;
    for unchecked in &summary.unchecked {
        let (name, cause) = (xml(&unchecked.name), xml(&unchecked.cause));
        let case = format!(r#"<testcase classname="{name}" name="herb-lint"><error message="{cause}"/></testcase>"#);
        out.write_all(wrap(&name, 0, 1, &format!("    {case}\n")).as_bytes())?;
    }
    writeln!(out, "</testsuites>")
}

fn wrap(name: &str, failures: usize, errors: usize, cases: &str) -> String {
    let counts = format!(r#"tests="{}" failures="{failures}" errors="{errors}""#, failures.max(1));
    format!("  <testsuite name=\"{name}\" {counts}>\n{cases}  </testsuite>\n")
}
