//! Fixes, one or all, comments that turn a rule off, and what can be done with a selection.

use std::collections::BTreeSet;

use herb_linter::suggestion::Suggestion;
use herb_linter::{Edit, File, Linter, Offense, Safety};
use herb_syntax::Span;
use lsp_types::*;

use super::{disabling, refactoring};
use crate::capabilities::FIX_ALL;
use crate::session::{Opened, Parsed};
use crate::{diagnostics, edits};

/// Each action is tried out before it is offered, and a selection can hold thousands of offenses.
const MAX_OFFENSES: usize = 25;

pub(super) fn code_actions(parsed: &Parsed, params: CodeActionParams) -> Vec<CodeAction> {
    let is_wanted = |kind: &CodeActionKind| {
        let covers =
            |wanted: &CodeActionKind| format!("{}.", kind.as_str()).starts_with(&format!("{}.", wanted.as_str()));
        params.context.only.as_ref().is_none_or(|kinds| kinds.iter().any(covers))
    };
    let selection = parsed.opened.document.span(parsed.text, params.range);
    let fixes = parsed.opened.linted(|settings, file| {
        let actions = Actions { parsed, linter: settings.checker.linter(), file };
        let mut found = Vec::new();
        if is_wanted(&CodeActionKind::QUICKFIX) {
            found = actions.quick_fixes(&diagnostics::lint(parsed, settings, file, true).offenses, selection);
        }
        // Editors ask whenever the cursor moves, and it is not worth working out where there is nothing to fix.
        if is_wanted(&FIX_ALL) && (params.context.only.is_some() || !found.is_empty()) {
            found.extend(actions.fix_all());
        }
        found
    });
    let may_extract = is_wanted(&CodeActionKind::REFACTOR_EXTRACT) && !selection.is_empty();
    let extraction = may_extract.then(|| refactoring::extraction(parsed, selection, params.context.only.is_some()));
    fixes.into_iter().flatten().chain(extraction.flatten()).collect()
}

struct Actions<'a> {
    parsed: &'a Parsed<'a>,
    linter: &'a Linter,
    file: &'a File<'a>,
}

impl Actions<'_> {
    fn quick_fixes(&self, offenses: &[Offense], selection: Span) -> Vec<CodeAction> {
        let is_selected = |it: &&Offense| it.span.start() <= selection.end() && selection.start() <= it.span.end();
        let selected = offenses.iter().filter(is_selected).take(MAX_OFFENSES);

        let mut lines = BTreeSet::new();
        let to_disable = selected.clone().filter(|it| lines.insert((it.start.line, self.linter.code(it))));
        let fixes = selected.filter_map(|it| self.fix(it).or_else(|| self.suggestion(it)));
        fixes.chain(to_disable.filter_map(|it| self.disable(it))).collect()
    }

    fn fix(&self, offense: &Offense) -> Option<CodeAction> {
        let fix = offense.fix.as_ref()?;
        let (bytes, _) = self.linter.fix_once(self.file, self.parsed.tree, vec![offense.clone()]);
        // All of RuboCop's fixes have one description.
        let of_cop = self.linter.code(offense).strip_prefix("rubocop/").map(|cop| format!(" for {cop}"));
        let detail = of_cop.or(offense.suggestion.as_ref().map(|it| format!(", `{}`", it.name))).unwrap_or_default();
        let title = format!("{}{detail} ({} fix)", fix.description, fix.safety);
        let action = self.quick_fix(title, offense, &bytes)?;
        Some(CodeAction { is_preferred: Some(fix.safety == Safety::Safe), ..action })
    }

    /// One that no command would write.
    fn suggestion(&self, offense: &Offense) -> Option<CodeAction> {
        let suggestion = offense.suggestion.as_ref().filter(|_| self.parsed.tree.errors().is_empty())?;
        let Edit { span, text } = &suggestion.edit;
        let edit = TextEdit::new(self.parsed.range(*span), text.to_string());
        Some(CodeAction {
            title: format!("{}, `{}`", Suggestion::DESCRIPTION, suggestion.name),
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![diagnostics::diagnostic(self.parsed, self.linter, offense)]),
            edit: Some(workspace_edit(self.parsed.opened, vec![edit])),
            ..CodeAction::default()
        })
    }

    fn disable(&self, offense: &Offense) -> Option<CodeAction> {
        let bytes = disabling::disabled(self.parsed, self.linter, self.file, offense)?;
        self.quick_fix(format!("Disable {} for this line", self.linter.code(offense)), offense, &bytes)
    }

    fn fix_all(&self) -> Option<CodeAction> {
        let fixed = self.linter.fix(self.file, Safety::Safe).ok()?;
        self.action("Apply all safe fixes".to_owned(), FIX_ALL, &fixed.bytes)
    }

    fn quick_fix(&self, title: String, offense: &Offense, bytes: &[u8]) -> Option<CodeAction> {
        let diagnostics = Some(vec![diagnostics::diagnostic(self.parsed, self.linter, offense)]);
        self.action(title, CodeActionKind::QUICKFIX, bytes).map(|action| CodeAction { diagnostics, ..action })
    }

    /// None if `bytes` are what the document has already.
    fn action(&self, title: String, kind: CodeActionKind, bytes: &[u8]) -> Option<CodeAction> {
        let edits = edits::between(self.parsed.opened.document, str::from_utf8(bytes).ok()?);
        if edits.is_empty() {
            return None;
        }
        let edit = workspace_edit(self.parsed.opened, edits);
        Some(CodeAction { title, kind: Some(kind), edit: Some(edit), ..CodeAction::default() })
    }
}

/// With the version, a client refuses the edit if the document has changed since.
fn workspace_edit(opened: Opened, edits: Vec<TextEdit>) -> WorkspaceEdit {
    if !opened.abilities.checks_versions {
        return WorkspaceEdit::new([(opened.uri.clone(), edits)].into());
    }
    let text_document = OptionalVersionedTextDocumentIdentifier::new(opened.uri.clone(), opened.version);
    let edit = TextDocumentEdit { text_document, edits: edits.into_iter().map(OneOf::Left).collect() };
    WorkspaceEdit { document_changes: Some(DocumentChanges::Edits(vec![edit])), ..WorkspaceEdit::default() }
}
