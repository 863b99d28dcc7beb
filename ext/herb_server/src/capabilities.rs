//! What the two sides can do.

use lsp_types::*;

use crate::NAME;
use crate::document::Encoding;

pub(crate) const FIX_ALL: CodeActionKind = CodeActionKind::new("source.fixAll.herb-lint");

/// What matters of a client's capabilities.
#[derive(Clone, Copy, Default)]
pub(crate) struct Abilities {
    pub(crate) encoding: Encoding,
    /// It asks for diagnostics, and can be told when to ask again. Others are sent them.
    pub(crate) pulls_diagnostics: bool,
    pub(crate) shows_related_information: bool,
    pub(crate) watches_files: bool,
    pub(crate) checks_versions: bool,
    pub(crate) nests_symbols: bool,
    /// It creates and renames files for an edit.
    pub(crate) handles_files: bool,
    pub(crate) shows_disabled_actions: bool,
}

impl Abilities {
    /// `capabilities` is taken as JSON, so that what a newer or a sloppy client sends is no reason to refuse it.
    pub(crate) fn of(capabilities: &serde_json::Value) -> Self {
        let has = |path: &str| capabilities.pointer(path).is_some_and(|it| it.as_bool().unwrap_or(it.is_object()));
        let encodings = capabilities.pointer("/general/positionEncodings").and_then(|it| it.as_array());
        let has_utf8 = encodings.is_some_and(|all| all.iter().any(|it| it == PositionEncodingKind::UTF8.as_str()));
        let operations =
            capabilities.pointer("/workspace/workspaceEdit/resourceOperations").and_then(|it| it.as_array());
        let can = |operation: &str| operations.is_some_and(|all| all.iter().any(|it| it == operation));
        Self {
            encoding: if has_utf8 { Encoding::Utf8 } else { Encoding::Utf16 },
            pulls_diagnostics: has("/textDocument/diagnostic") && has("/workspace/diagnostics/refreshSupport"),
            shows_related_information: has("/textDocument/publishDiagnostics/relatedInformation"),
            watches_files: has("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            checks_versions: has("/workspace/workspaceEdit/documentChanges"),
            handles_files: can("create") && can("rename"),
            shows_disabled_actions: has("/textDocument/codeAction/disabledSupport"),
            nests_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
        }
    }

    pub(crate) fn initialize_result(self) -> InitializeResult {
        let server_info = ServerInfo { name: NAME.to_owned(), version: Some(env!("CARGO_PKG_VERSION").to_owned()) };
        InitializeResult { capabilities: self.server_capabilities(), server_info: Some(server_info) }
    }

    fn server_capabilities(self) -> ServerCapabilities {
        let sync = TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            save: Some(true.into()),
            ..Default::default()
        };
        let diagnostics = DiagnosticOptions {
            identifier: Some(NAME.to_owned()),
            inter_file_dependencies: true,
            ..Default::default()
        };
        let actions = CodeActionOptions {
            code_action_kinds: Some(vec![CodeActionKind::QUICKFIX, CodeActionKind::REFACTOR_EXTRACT, FIX_ALL]),
            ..Default::default()
        };
        let triggers = ["\"", "'", "/", ".", "@", "#"].map(str::to_owned).to_vec();
        let folders =
            WorkspaceFoldersServerCapabilities { supported: Some(true), change_notifications: Some(OneOf::Left(true)) };
        ServerCapabilities {
            position_encoding: Some(match self.encoding {
                Encoding::Utf8 => PositionEncodingKind::UTF8,
                Encoding::Utf16 => PositionEncodingKind::UTF16,
            }),
            text_document_sync: Some(sync.into()),
            diagnostic_provider: self.pulls_diagnostics.then_some(DiagnosticServerCapabilities::Options(diagnostics)),
            code_action_provider: Some(actions.into()),
            document_formatting_provider: Some(OneOf::Left(true)),
            document_range_formatting_provider: Some(OneOf::Left(true)),
            selection_range_provider: Some(true.into()),
            linked_editing_range_provider: Some(LinkedEditingRangeServerCapabilities::Simple(true)),
            signature_help_provider: Some(SignatureHelpOptions {
                trigger_characters: Some(["(", ","].map(str::to_owned).to_vec()),
                ..Default::default()
            }),
            rename_provider: Some(OneOf::Right(RenameOptions {
                prepare_provider: Some(true),
                work_done_progress_options: Default::default(),
            })),
            definition_provider: Some(OneOf::Left(true)),
            references_provider: Some(OneOf::Left(true)),
            hover_provider: Some(true.into()),
            completion_provider: Some(CompletionOptions { trigger_characters: Some(triggers), ..Default::default() }),
            document_symbol_provider: Some(OneOf::Left(true)),
            folding_range_provider: Some(true.into()),
            document_highlight_provider: Some(OneOf::Left(true)),
            workspace: Some(WorkspaceServerCapabilities { workspace_folders: Some(folders), file_operations: None }),
            ..Default::default()
        }
    }
}
