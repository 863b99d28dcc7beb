//! The Node linter's JSON, with further keys for fixes and failures.

use std::io::{self, Write};

use herb_linter::{Category, Offense, Safety, Severity, Skip};
use herb_syntax::Position;
use serde::Serialize;
use serde_json::{Value, json};

use super::escape::harden_json;
use super::{FileReport, Summary};

#[derive(Serialize)]
struct JsonOffense<'a> {
    filename: &'a str,
    message: &'a str,
    location: Location,
    severity: Severity,
    code: &'a str,
    category: Category,
    source: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    fix: Option<JsonFix<'a>>,
}

#[derive(Serialize)]
struct Location {
    #[serde(with = "JsonPosition")]
    start: Position,
    #[serde(with = "JsonPosition")]
    end: Position,
}

#[derive(Serialize)]
#[serde(remote = "Position")]
struct JsonPosition {
    line: u32,
    column: u32,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct JsonFix<'a> {
    description: &'a str,
    safety: Safety,
    flag: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    skipped: Option<&'static str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    conflicting_rules: Vec<&'a str>,
}

pub(super) fn offenses(file: &FileReport, offenses: &[Offense]) -> String {
    items(offenses.iter().map(|offense| JsonOffense {
        filename: &file.template.name,
        message: &offense.message,
        location: Location { start: offense.start, end: offense.end },
        severity: offense.severity,
        code: file.linter.code(offense),
        category: file.linter.category(offense.rule),
        source: "Herb Linter",
        fix: fix(file, offense),
    }))
}

fn fix<'a>(file: &'a FileReport, offense: &'a Offense) -> Option<JsonFix<'a>> {
    let fix = offense.fix.as_ref()?;
    let (skipped, rules) = match &offense.skipped {
        None => (None, [].as_slice()),
        Some(Skip::Level) => (Some("level"), [].as_slice()),
        Some(Skip::FailedCheck) => (Some("failed-check"), [].as_slice()),
        Some(Skip::Conflict(rules)) => (Some("conflict"), rules.as_slice()),
    };
    let conflicting_rules = rules.iter().map(|&rule| file.linter.rule_name(rule)).collect();
    Some(JsonFix {
        description: fix.description,
        safety: fix.safety,
        flag: fix.safety.flag(),
        skipped,
        conflicting_rules,
    })
}

pub(super) fn write<'a>(
    out: &mut dyn Write,
    offenses: impl Iterator<Item = &'a str>,
    fixed: impl Iterator<Item = &'a str>,
    summary: &Summary,
) -> io::Result<()> {
    let tally = &summary.tally;
    let totals = json!({
        "filesChecked": tally.files,
        "filesWithOffenses": tally.files_with_offenses,
        "totalErrors": tally.with_severity(Severity::Error),
        "totalWarnings": tally.with_severity(Severity::Warning),
        "totalInfo": tally.with_severity(Severity::Info),
        "totalHints": tally.with_severity(Severity::Hint),
        "totalIgnored": if summary.checker.linter().settings().ignore_disable_comments { 0 } else { tally.ignored },
        "totalOffenses": tally.at_least(Severity::Warning),
        "totalNotReported": tally.not_reported,
        "ruleCount": summary.rule_count(),
        "filesFixed": tally.files_fixed,
        "totalFixed": tally.fixed,
        "totalHeldBack": tally.held.offenses,
        "totalGoneFromTodo": tally.held.spare,
    });
    let start = summary.started.and_then(|started| jiff::Timestamp::try_from(started).ok());
    let timing = start.map(|start| json!({ "startTime": format!("{start:.3}"), "duration": summary.milliseconds() }));
    let failures = items(summary.unchecked.iter().map(|it| json!({ "filename": it.name, "message": it.cause })));
    let completed = summary.unchecked.is_empty();
    let clean = completed && tally.at_least(Severity::Warning) == 0;

    write!(out, "{{\n\"offenses\": ")?;
    write_array(out, offenses)?;
    write!(out, ",\n\"fixed\": ")?;
    write_array(out, fixed)?;
    writeln!(out, ",\n\"failures\": [{failures}],\n\"summary\": {totals},\n\"timing\": {},", Value::from(timing))?;
    writeln!(out, "\"completed\": {completed},\n\"clean\": {clean},\n\"message\": null\n}}")
}

/// The report of a run that did not take place.
pub(crate) fn write_unfinished(out: &mut dyn Write, message: &str) -> io::Result<()> {
    let report = json!({
        "offenses": [], "fixed": [], "failures": [],
        "summary": null, "timing": null, "completed": false, "clean": null, "message": message,
    });
    writeln!(out, "{}", items([report]))
}

/// Items of an array, one a line, without the brackets.
pub(super) fn items(items: impl IntoIterator<Item = impl Serialize>) -> String {
    let mut json = Vec::new();
    for item in items {
        if !json.is_empty() {
            json.extend(b",\n");
        }
        serde_json::to_writer(&mut json, &item).expect("reports have only strings for keys");
    }
    harden_json(String::from_utf8(json).expect("JSON is UTF-8"))
}

/// Joins what [`items`] has made.
pub(super) fn write_array<'a>(out: &mut dyn Write, parts: impl Iterator<Item = &'a str>) -> io::Result<()> {
    let mut is_empty = true;
    for part in parts {
        out.write_all(if is_empty { b"[\n" } else { b",\n" })?;
        out.write_all(part.as_bytes())?;
        is_empty = false;
    }
    out.write_all(if is_empty { b"[]" } else { b"\n]" })
}
