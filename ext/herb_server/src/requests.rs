//! The questions that a client asks about one document.

mod actions;
mod completion;
mod disabling;
mod formatting;
mod half_typed;
mod hover;
mod mending;
mod mention;
mod navigation;
mod refactoring;
mod signature_help;
mod structure;

use herb_syntax::Refusal;
use lsp_server::ErrorCode;
use lsp_types::Url;
use lsp_types::request::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::session::{Parsed, Session};

pub(crate) type Answer = Result<Value, (ErrorCode, String)>;

pub(crate) fn answer(session: &Session, method: &str, params: Value) -> Answer {
    match method {
        CodeActionRequest::METHOD => ask(session, params, actions::code_actions),
        Completion::METHOD => ask(session, params, completion::complete),
        DocumentHighlightRequest::METHOD => ask(session, params, structure::highlights),
        DocumentSymbolRequest::METHOD => ask(session, params, structure::symbols),
        FoldingRangeRequest::METHOD => ask(session, params, structure::folds),
        Formatting::METHOD => ask(session, params, formatting::format),
        GotoDefinition::METHOD => ask(session, params, navigation::definition),
        HoverRequest::METHOD => ask(session, params, hover::hover),
        LinkedEditingRange::METHOD => ask(session, params, structure::linked_names),
        PrepareRenameRequest::METHOD => attempt(session, params, refactoring::prepare_rename),
        RangeFormatting::METHOD => ask(session, params, formatting::format_range),
        References::METHOD => ask(session, params, navigation::references),
        Rename::METHOD => attempt(session, params, refactoring::rename),
        SelectionRangeRequest::METHOD => ask(session, params, structure::selections),
        SignatureHelpRequest::METHOD => ask(session, params, signature_help::signature_help),
        _ => Err((ErrorCode::MethodNotFound, format!("`{method}` is not supported"))),
    }
}

pub(crate) fn document_of(params: &Value) -> Result<Url, (ErrorCode, String)> {
    read(params["textDocument"]["uri"].clone())
}

fn ask<P: DeserializeOwned, R: Serialize>(session: &Session, params: Value, handler: fn(&Parsed, P) -> R) -> Answer {
    attempt(session, params, |parsed, params| Ok(handler(parsed, params)))
}

/// The handler may refuse, with a reason for the user. There is nothing to say of a document that is not open.
fn attempt<P: DeserializeOwned, R: Serialize>(
    session: &Session,
    params: Value,
    handler: impl FnOnce(&Parsed, P) -> Result<R, String>,
) -> Answer {
    let (uri, params) = (document_of(&params)?, read(params)?);
    let Some(opened) = session.get(&uri) else { return Ok(Value::Null) };
    let refused = |refusal: Refusal| (ErrorCode::RequestFailed, format!("{}: {refusal}", opened.path));
    let result = opened.parsed(|parsed| handler(parsed, params)).map_err(refused)?;
    result.map(|it| json!(it)).map_err(|reason| (ErrorCode::RequestFailed, reason))
}

fn read<T: DeserializeOwned>(params: Value) -> Result<T, (ErrorCode, String)> {
    serde_json::from_value(params).map_err(|error| (ErrorCode::InvalidParams, error.to_string()))
}
