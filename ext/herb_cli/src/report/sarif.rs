//! SARIF 2.1.0, the OASIS format that code scanning services read.

mod objects;

use std::fmt::Write as _;
use std::io::{self, Write};
use std::path::Path;

use herb_linter::{Fix, Offense, Severity, Skip};
use herb_syntax::Position;
use serde_json::{Value, json};

use self::objects::{
    ArtifactChange, ArtifactLocation, Finding, Location, PhysicalLocation, Properties, Region, Replacement, Text,
};
use super::json::{items, write_array};
use super::{FileReport, Summary, is_quotable};
use crate::VERSION;

const SCHEMA: &str = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

pub(super) fn results(file: &FileReport) -> String {
    let artifact = &ArtifactLocation { uri: uri(&file.name_in_repository()) };
    items(file.linted.lint.offenses.iter().map(|offense| Finding {
        rule_id: file.linter.code(offense),
        level: level(offense.severity),
        message: message(&offense.message),
        locations: [Location {
            physical_location: PhysicalLocation {
                artifact_location: artifact,
                region: region(offense.start, offense.end),
            },
        }],
        fixes: applicable_fix(offense).map(|offered| [fix(file, offered, artifact)]),
    }))
}

pub(super) fn write<'a>(
    out: &mut dyn Write,
    results: impl Iterator<Item = &'a str>,
    summary: &Summary,
) -> io::Result<()> {
    let linter = summary.checker.linter();
    let rules = summary.checker.rules().iter().map(|id| match id.built_in() {
        Some(rule) => json!({
            "id": rule.name,
            "shortDescription": message(rule.summary),
            "fullDescription": message(&rule.why_without_links()),
            "defaultConfiguration": { "level": level(linter.severity(id)) },
            "properties": { "tags": [rule.category] },
        }),
        None => json!({ "id": linter.rule_name(id), "properties": { "tags": [linter.category(id)] } }),
    });
    let notifications = summary.unchecked.iter().map(|it| {
        let location = json!({ "physicalLocation": { "artifactLocation": { "uri": uri(&it.name_in_repository) } } });
        json!({ "level": "error", "message": message(&it.cause), "locations": [location] })
    });
    let tool =
        items([json!({ "driver": { "name": "herb-lint", "version": VERSION, "rules": Value::from_iter(rules) } })]);
    let invocation = items([json!({
        "executionSuccessful": summary.unchecked.is_empty(),
        "toolExecutionNotifications": Value::from_iter(notifications),
    })]);

    writeln!(out, r#"{{"$schema":"{SCHEMA}","version":"2.1.0","runs":[{{"#)?;
    write!(
        out,
        "\"tool\":{tool},\n\"invocations\":[{invocation}],\n\"columnKind\":\"unicodeCodePoints\",\n\"results\":"
    )?;
    write_array(out, results)?;
    writeln!(out, "}}]}}")
}

fn applicable_fix(offense: &Offense) -> Option<&Fix> {
    offense.fix.as_ref().filter(|fix| is_quotable(fix) && matches!(offense.skipped, None | Some(Skip::Level)))
}

fn fix<'a>(file: &FileReport, fix: &Fix, artifact_location: &'a ArtifactLocation) -> objects::Fix<'a> {
    let source = file.source();
    let position = |offset| source.lines.position(source.text.as_str(), offset);
    let first_line_end = source.text.byte_offset(source.lines.span(1).end());
    let newline = if source.text.bytes()[first_line_end..].starts_with(b"\r\n") { "\r\n" } else { "\n" };
    let replacements = fix.edits.iter().map(|edit| Replacement {
        deleted_region: region(position(edit.span.start()), position(edit.span.end())),
        inserted_content: Text { text: edit.text.replace('\n', newline) },
    });
    objects::Fix {
        description: message(&format!("{} ({})", fix.description, fix.safety)),
        artifact_changes: [ArtifactChange { artifact_location, replacements: replacements.collect() }],
        properties: Properties { safety: fix.safety },
    }
}

/// In a message, single braces would be placeholders.
fn message(text: &str) -> Text {
    Text { text: text.replace('{', "{{").replace('}', "}}") }
}

fn region(start: Position, end: Position) -> Region {
    Region { start_line: start.line, start_column: start.column + 1, end_line: end.line, end_column: end.column + 1 }
}

fn level(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info | Severity::Hint => "note",
    }
}

fn uri(name: &str) -> String {
    let mut uri = String::from(if Path::new(name).is_absolute() { "file:///" } else { "" });
    for byte in name.trim_start_matches('/').bytes() {
        match byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
            true => uri.push(byte.into()),
            false => _ = write!(uri, "%{byte:02X}"),
        }
    }
    uri
}
