//! Renaming a partial, its local or a translation key, and extracting a partial.

use herb_index::{Change, Obstacle};
use herb_syntax::Span;
use lsp_types::*;

use super::mention::Mention;
use crate::document::Document;
use crate::session::{Opened, Parsed};

/// What can be renamed. The path is that of the partial.
enum Target<'p> {
    Partial(&'p str),
    Local(&'p str, String),
    Key,
}

pub(super) fn prepare_rename(parsed: &Parsed, params: TextDocumentPositionParams) -> Result<Range, String> {
    target_at(parsed, params.position).map(|(_, span)| parsed.range(span))
}

pub(super) fn rename(parsed: &Parsed, params: RenameParams) -> Result<WorkspaceEdit, String> {
    let (index, new_name) = (parsed.opened.index, params.new_name.trim());
    let (target, span) = target_at(parsed, params.text_document_position.position)?;
    let change = match target {
        Target::Key => index.rename_key(parsed.opened.path, parsed.tree, span, new_name),
        Target::Partial(path) => index.rename_partial(path, new_name),
        Target::Local(path, name) => index.rename_local(path, &name, new_name),
    };
    workspace_edit(parsed.opened, change.map_err(|obstacle| explain(&obstacle))?)
}

fn target_at<'p>(parsed: &Parsed<'p>, position: Position) -> Result<(Target<'p>, Span), String> {
    let Opened { index, path, .. } = parsed.opened;
    match Mention::at(parsed, parsed.offset(position)) {
        Some((Mention::Templates(files), span)) => Ok((Target::Partial(files[0]), span)),
        Some((Mention::Local(files, name), span)) => Ok((Target::Local(files[0], name), span)),
        Some((Mention::Ruby(it), span)) if index.has_local(path, &it.name) => Ok((Target::Local(path, it.name), span)),
        Some((Mention::Translation(_), span)) => Ok((Target::Key, span)),
        _ => Err("Only a partial, one of its locals or a translation key can be renamed.".to_owned()),
    }
}

/// A refusal is offered only to a client that asks for this very action and can show why it is off.
pub(super) fn extraction(parsed: &Parsed, selection: Span, is_asked_for: bool) -> Option<CodeAction> {
    let opened = parsed.opened;
    let change = opened.index.extract_partial(opened.path, selection).map_err(|obstacle| explain(&obstacle));
    let action = CodeAction {
        title: "Extract to a partial".to_owned(),
        kind: Some(CodeActionKind::REFACTOR_EXTRACT),
        ..CodeAction::default()
    };
    match change.and_then(|change| workspace_edit(opened, change)) {
        Ok(edit) => Some(CodeAction { edit: Some(edit), ..action }),
        Err(reason) => (is_asked_for && opened.abilities.shows_disabled_actions)
            .then(|| CodeAction { disabled: Some(CodeActionDisabled { reason }), ..action }),
    }
}

/// Files are made first and moved last, so that each edit finds its file.
fn workspace_edit(opened: Opened, change: Change) -> Result<WorkspaceEdit, String> {
    let Change { edits, moves, new_files } = change;
    let touches_files = !moves.is_empty() || !new_files.is_empty();
    if touches_files && !opened.abilities.handles_files {
        return Err("This editor does not let a server create or rename files.".to_owned());
    }
    let uri = |path: &str| match path == opened.path {
        true => Ok(opened.uri.clone()),
        false => Url::from_file_path(opened.root.join(path)).map_err(|()| format!("{path} has no address.")),
    };
    let mut texts = Vec::new();
    let mut operations = Vec::new();
    for (path, text) in new_files {
        let options = Some(CreateFileOptions { overwrite: Some(false), ignore_if_exists: Some(false) });
        let creation = CreateFile { uri: uri(&path)?, options, annotation_id: None };
        operations.push(DocumentChangeOperation::Op(ResourceOp::Create(creation)));
        texts.push((uri(&path)?, vec![TextEdit::new(Range::default(), text)]));
    }
    for (path, edits) in edits {
        let text = opened.index.text(&path).map_err(|cause| format!("{path}: {cause}"))?;
        let document = Document::new(text, opened.abilities.encoding);
        let range = |span: Span| Range::new(document.position(span.start()), document.position(span.end()));
        texts.push((uri(&path)?, edits.into_iter().map(|(span, text)| TextEdit::new(range(span), text)).collect()));
    }
    if !opened.abilities.checks_versions && !opened.abilities.handles_files {
        return Ok(WorkspaceEdit::new(texts.into_iter().collect()));
    }
    for (uri, edits) in texts {
        let version = (uri == *opened.uri).then_some(opened.version);
        let text_document = OptionalVersionedTextDocumentIdentifier { uri, version };
        let edits = edits.into_iter().map(OneOf::Left).collect();
        operations.push(DocumentChangeOperation::Edit(TextDocumentEdit { text_document, edits }));
    }
    for (old, new) in moves {
        let renaming = RenameFile { old_uri: uri(&old)?, new_uri: uri(&new)?, options: None, annotation_id: None };
        operations.push(DocumentChangeOperation::Op(ResourceOp::Rename(renaming)));
    }
    Ok(WorkspaceEdit { document_changes: Some(DocumentChanges::Operations(operations)), ..WorkspaceEdit::default() })
}

fn explain(obstacle: &Obstacle) -> String {
    match obstacle {
        Obstacle::NotAPartial => "Only a partial of this project can be renamed.".to_owned(),
        Obstacle::BadName(name) => format!("`{name}` will not do. Write a name such as `price_tag`."),
        Obstacle::NameInUse(path) => format!("The new name is in use already: see {path}."),
        Obstacle::Unreadable(path) => format!("{path} cannot be read, or has a syntax error."),
        Obstacle::HiddenCaller => "A computed name or a gem may render this partial too.".to_owned(),
        Obstacle::ComputedName(path) => format!("{path} may render this partial by a record or a computed name."),
        Obstacle::SharedRender(path) => format!("A render in {path} may serve another partial too."),
        Obstacle::HiddenLocals(path) => format!("{path} passes locals that are not written out."),
        Obstacle::IndirectLocals(path) => format!("{path} may reach the local without naming it."),
        Obstacle::ImpliedLocal(path) => format!("In {path}, the partial's name or an `as:` gives the local its name."),
        Obstacle::AlsoAHelper(name) => format!("`{name}` is also a helper, and not every caller passes the local."),
        Obstacle::LazyKey(path) => format!("A lazy translation key in {path} might come to mean another."),
        Obstacle::HiddenKey(path) => format!("{path} may look up this key or the new one without spelling it out."),
        Obstacle::ConventionalKey(key) => format!("Rails or a gem may look up `{key}` by itself."),
        Obstacle::KeyElsewhere => "Only a key of the application's locale files can be renamed.".to_owned(),
        Obstacle::HtmlKey => {
            "A key that ends in `_html` is not escaped, so both names must end so, or neither.".to_owned()
        }
        Obstacle::TangledKey(path) => {
            format!("In {path}, the key is shared through an alias, given twice, or not on a line of its own.")
        }
        Obstacle::NotWholeNodes => "Select whole elements and whole blocks.".to_owned(),
        Obstacle::BoundCode(code) => format!("`{code}` would not mean the same in a partial."),
        Obstacle::Whitespace => "A partial here would change whitespace that shows on the page.".to_owned(),
        Obstacle::NotAView => "This template does not lie in a folder of app/views.".to_owned(),
    }
}
