//! Offenses as an editor shows them.

use herb_linter::{File, Lint, Linter, Offense, RuleFailure, Severity};
use herb_workspace::{Checker, Error, with_readers_ahead};
use lsp_types::{Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, Location, NumberOrString};

use crate::NAME;
use crate::project::Settings;
use crate::session::{Opened, Parsed};

#[derive(Default)]
pub(crate) struct Findings {
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// What went wrong that is not the document's fault.
    pub(crate) warnings: Vec<String>,
}

pub(crate) fn find(opened: Opened) -> Findings {
    with_readers_ahead(opened.index, || find_alone(opened))
}

fn find_alone(opened: Opened) -> Findings {
    let findings = opened.linted(|settings, file| {
        let linter = settings.checker.linter();
        let found = opened.parsed(|parsed| {
            let lint = lint(parsed, settings, file, false);
            let failures = lint.failures.iter().map(|failure| describe(failure, file, &settings.checker));
            Findings {
                diagnostics: lint.offenses.iter().map(|offense| diagnostic(parsed, linter, offense)).collect(),
                warnings: failures.chain(opened.index.warnings()).collect(),
            }
        });
        found.unwrap_or_else(|refusal| unchecked(refusal.to_string()))
    });
    findings.unwrap_or_default()
}

/// What keeps RuboCop from running is the same for every document, and so is told once.
fn describe(failure: &RuleFailure, file: &File, checker: &Checker) -> String {
    match checker.rubocop_breakdown().filter(|cause| *cause == failure.message) {
        Some(cause) => Error::RuboCop(cause).to_string(),
        None => format!("{}: {}", file.path, checker.linter().describe(failure)),
    }
}

/// Says on its first line why a document has no other diagnostics.
pub(crate) fn unchecked(cause: String) -> Findings {
    let diagnostic = Diagnostic {
        message: format!("This file is not checked, as {cause}."),
        severity: Some(DiagnosticSeverity::WARNING),
        source: Some(NAME.to_owned()),
        ..Diagnostic::default()
    };
    Findings { diagnostics: vec![diagnostic], warnings: Vec::new() }
}

/// What the command would report.
pub(crate) fn lint(parsed: &Parsed, settings: &Settings, file: &File, with_edits: bool) -> Lint {
    let linter = settings.checker.linter();
    let mut lint = linter.lint_tree(file, parsed.text, parsed.tree, with_edits);
    settings.todo.hold_back(file.path, &mut lint, linter, file.rules);
    lint
}

pub(crate) fn diagnostic(parsed: &Parsed, linter: &Linter, offense: &Offense) -> Diagnostic {
    let range = parsed.range(offense.span);
    let explanation = DiagnosticRelatedInformation {
        location: Location::new(parsed.opened.uri.clone(), range),
        message: linter.summary(offense.rule).to_owned(),
    };
    Diagnostic {
        range,
        severity: Some(match offense.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Info => DiagnosticSeverity::INFORMATION,
            Severity::Hint => DiagnosticSeverity::HINT,
        }),
        code: Some(NumberOrString::String(linter.code(offense).to_owned())),
        source: Some(NAME.to_owned()),
        message: offense.message.to_string(),
        related_information: parsed.opened.abilities.shows_related_information.then(|| vec![explanation]),
        ..Diagnostic::default()
    }
}
