//! What the server says without being asked.

use std::cell::Cell;

use lsp_server::{Connection, Message};
use lsp_types::notification::{LogMessage, Notification, ShowMessage};
use lsp_types::request::Request;
use lsp_types::{LogMessageParams, MessageType, ShowMessageParams};

use crate::NAME;

pub(crate) struct Client<'c> {
    connection: &'c Connection,
    requests_sent: Cell<i32>,
}

impl<'c> Client<'c> {
    pub(crate) fn new(connection: &'c Connection) -> Self {
        Self { connection, requests_sent: Cell::new(0) }
    }

    /// If the client is gone, the server finds that out when it next waits for it.
    pub(crate) fn send(&self, message: impl Into<Message>) {
        _ = self.connection.sender.send(message.into());
    }

    pub(crate) fn has_sent_more(&self) -> bool {
        !self.connection.receiver.is_empty()
    }

    pub(crate) fn notify<N: Notification>(&self, params: N::Params) {
        self.send(lsp_server::Notification::new(N::METHOD.to_owned(), params));
    }

    /// No answer matters.
    pub(crate) fn request<R: Request>(&self, params: R::Params) {
        let id = self.requests_sent.replace(self.requests_sent.get().wrapping_add(1));
        self.send(lsp_server::Request::new(id.into(), R::METHOD.to_owned(), params));
    }

    pub(crate) fn show(&self, typ: MessageType, message: &str) {
        self.notify::<ShowMessage>(ShowMessageParams { typ, message: format!("{NAME}: {message}") });
    }

    pub(crate) fn log(&self, message: String) {
        self.send(log_message(message));
    }
}

pub(crate) fn log_message(message: String) -> Message {
    lsp_server::Notification::new(LogMessage::METHOD.to_owned(), LogMessageParams { typ: MessageType::LOG, message })
        .into()
}
