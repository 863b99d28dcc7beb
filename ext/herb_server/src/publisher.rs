//! Keeps the client's diagnostics up to date: sends them, or tells it to ask again.

use std::collections::{BTreeMap, BTreeSet};
use std::mem::take;
use std::time::Instant;

use herb_workspace::catch_panic;
use lsp_types::notification::{LogTrace, PublishDiagnostics};
use lsp_types::request::WorkspaceDiagnosticRefresh;
use lsp_types::{Diagnostic, LogTraceParams, PublishDiagnosticsParams, Url};

use crate::client::Client;
use crate::diagnostics::{self, Findings};
use crate::session::Session;

pub(crate) struct Publisher<'c> {
    client: &'c Client<'c>,
    /// The documents that have changed since their diagnostics were sent.
    changed: BTreeSet<Url>,
    /// When the first of those changes was taken up.
    changed_at: Option<Instant>,
    /// Whether anything has changed that bears on the other documents.
    pub(crate) is_stale: bool,
    pub(crate) is_tracing: bool,
    /// Empty for a client that asks.
    published: BTreeMap<Url, Vec<Diagnostic>>,
}

impl<'c> Publisher<'c> {
    pub(crate) fn new(client: &'c Client<'c>) -> Self {
        let (changed, published) = (BTreeSet::new(), BTreeMap::new());
        Self { client, changed, changed_at: None, is_stale: false, is_tracing: false, published }
    }

    pub(crate) fn opened(&mut self, uri: &Url) {
        self.changed.insert(uri.clone());
    }

    pub(crate) fn edited(&mut self, uri: &Url, when: Instant) {
        self.changed.insert(uri.clone());
        self.changed_at.get_or_insert(when);
    }

    pub(crate) fn closed(&mut self, uri: Url) {
        self.is_stale = true;
        if self.published.remove(&uri).is_some() {
            self.publish(uri, Vec::new(), None);
        }
    }

    /// The documents that have changed come first. With `may_yield`, the others wait if there is a new message, which
    /// may be the next keystroke.
    pub(crate) fn catch_up(&mut self, session: &mut Session, may_yield: bool) {
        let settings_changed = session.refresh_settings(self.client);
        self.is_stale |= session.prepare_rubocop();
        let changed = take(&mut self.changed);
        if !take(&mut self.is_stale) && !settings_changed && changed.is_empty() {
            return;
        }
        let others: Vec<_> = session.uris().filter(|uri| !changed.contains(uri)).cloned().collect();
        if session.abilities.pulls_diagnostics {
            if !others.is_empty() {
                self.client.request::<WorkspaceDiagnosticRefresh>(());
            }
            return;
        }
        changed.into_iter().for_each(|uri| self.update(session, uri, true));
        self.trace();
        for uri in others {
            if may_yield && self.client.has_sent_more() {
                self.is_stale = true;
                return;
            }
            self.update(session, uri, false);
        }
    }

    /// Also shows what went wrong on the way to them.
    pub(crate) fn diagnostics_of(&mut self, session: &mut Session, uri: &Url) -> Vec<Diagnostic> {
        let found = catch_panic(|| Ok(session.get(uri).map(diagnostics::find).unwrap_or_default()));
        let Findings { diagnostics, warnings } =
            found.unwrap_or_else(|failure| diagnostics::unchecked(failure.to_string()));
        if let Some(project) = session.project_of(uri) {
            warnings.into_iter().for_each(|warning| project.warn_once(warning, self.client));
        }
        diagnostics
    }

    fn update(&mut self, session: &mut Session, uri: Url, has_changed: bool) {
        let Some(version) = session.get(&uri).map(|opened| opened.version) else { return };
        let diagnostics = self.diagnostics_of(session, &uri);
        if has_changed || self.published.get(&uri) != Some(&diagnostics) {
            self.published.insert(uri.clone(), diagnostics.clone());
            self.publish(uri, diagnostics, Some(version));
        }
    }

    fn publish(&self, uri: Url, diagnostics: Vec<Diagnostic>, version: Option<i32>) {
        self.client.notify::<PublishDiagnostics>(PublishDiagnosticsParams { uri, diagnostics, version });
    }

    fn trace(&mut self) {
        if let Some(started) = self.changed_at.take().filter(|_| self.is_tracing) {
            let message = format!("diagnostics after {:.3} ms", started.elapsed().as_secs_f64() * 1000.0);
            self.client.notify::<LogTrace>(LogTraceParams { message, verbose: None });
        }
    }
}
