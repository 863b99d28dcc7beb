//! The loop that takes the client's messages, from `initialize` to `exit`.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use herb_workspace::catch_panic;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, RequestId, Response};
use lsp_types::notification::{self as notifications, Notification as _};
use lsp_types::request::{self, Request as _};
use lsp_types::*;
use serde_json::{Value, json};

use crate::capabilities::Abilities;
use crate::client::Client;
use crate::publisher::Publisher;
use crate::session::{Session, path_of};
use crate::{Host, requests, watch};

/// How long a signal, or a change to the settings, may go unnoticed.
const TICK: Duration = Duration::from_millis(250);

/// The least time between two looks at all files, and how many times longer than the last look it is at least.
const POLL_INTERVAL: Duration = Duration::from_secs(1);
const POLL_REST: u32 = 50;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ending {
    /// The client asked it to shut down.
    Orderly,
    Abrupt,
}

/// Serves one client until that ends. Needs a stack of [`STACK_SIZE`](herb_syntax::STACK_SIZE).
pub fn serve(connection: &Connection, host: Host) -> Ending {
    let client = Client::new(connection);
    let mut server = Server {
        client: &client,
        session: Session::new(host),
        phase: Phase::Starting,
        waiting: VecDeque::new(),
        publisher: Publisher::new(&client),
        next_poll: Instant::now(),
    };
    while !host.cancel.load(Ordering::Relaxed) {
        server.waiting.extend(connection.receiver.try_iter());
        match server.waiting.pop_front() {
            Some(Message::Notification(it)) if it.method == notifications::Exit::METHOD => break,
            Some(message) => server.guarded(|server| server.take(message)),
            None => {
                server.guarded(|server| server.catch_up(true));
                match connection.receiver.recv_timeout(TICK) {
                    Ok(message) => server.waiting.push_back(message),
                    Err(error) if error.is_timeout() => server.guarded(Server::poll),
                    Err(_) => break,
                }
            }
        }
    }
    if server.phase == Phase::ShutDown { Ending::Orderly } else { Ending::Abrupt }
}

#[derive(PartialEq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

struct Server<'a> {
    client: &'a Client<'a>,
    session: Session<'a>,
    phase: Phase,
    waiting: VecDeque<Message>,
    publisher: Publisher<'a>,
    next_poll: Instant,
}

impl Server<'_> {
    /// A panic costs that one piece of work.
    fn guarded(&mut self, work: impl FnOnce(&mut Self)) {
        let result = catch_panic(|| {
            work(self);
            Ok(())
        });
        if let Err(failure) = result {
            self.client.log(failure.to_string());
        }
    }

    fn take(&mut self, message: Message) {
        match message {
            Message::Request(request) => {
                let id = request.id.clone();
                let response = match self.answer(request) {
                    Ok(result) => Response::new_ok(id, result),
                    Err((code, message)) => Response::new_err(id, code as i32, message),
                };
                self.client.send(response);
            }
            Message::Notification(Notification { method, params }) if self.phase == Phase::Running => {
                if let Err(error) = self.note(&method, params) {
                    self.client.log(format!("malformed {method}: {error}"));
                }
            }
            _ => {}
        }
    }

    fn answer(&mut self, Request { id, method, params }: Request) -> requests::Answer {
        let refuse = |code, message: &str| Err((code, message.to_owned()));
        match (&self.phase, method.as_str()) {
            (Phase::Starting, request::Initialize::METHOD) => Ok(self.initialize(&params)),
            (Phase::Starting, _) => refuse(ErrorCode::ServerNotInitialized, "`initialize` has to come first"),
            (Phase::ShutDown, _) => refuse(ErrorCode::InvalidRequest, "the server has been shut down"),
            (_, request::Initialize::METHOD) => refuse(ErrorCode::InvalidRequest, "the server is initialized already"),
            _ if self.is_cancelled(&id) => refuse(ErrorCode::RequestCanceled, "cancelled"),
            _ => {
                self.guarded(|server| server.catch_up(false));
                if method == request::Shutdown::METHOD {
                    self.phase = Phase::ShutDown;
                    return Ok(Value::Null);
                }
                let answer = catch_panic(|| Ok(self.answer_about_a_document(&method, params)));
                answer.unwrap_or_else(|failure| Err((ErrorCode::InternalError, failure.to_string())))
            }
        }
    }

    fn answer_about_a_document(&mut self, method: &str, params: Value) -> requests::Answer {
        if [request::Formatting::METHOD, request::RangeFormatting::METHOD].contains(&method) {
            self.say_if_formatting_is_off(&requests::document_of(&params)?);
        }
        if method != request::DocumentDiagnosticRequest::METHOD {
            return requests::answer(&self.session, method, params);
        }
        let uri = requests::document_of(&params)?;
        Ok(json!({ "kind": "full", "items": self.publisher.diagnostics_of(&mut self.session, &uri) }))
    }

    fn say_if_formatting_is_off(&mut self, uri: &Url) {
        let Some(project) = self.session.project_of(uri) else { return };
        if project.settings.as_ref().is_some_and(|settings| !settings.config.is_formatter_enabled()) {
            let warning = "The formatter is off in this project. Set `formatter.enabled: true` in .herb.yml to use it.";
            project.warn_once(warning.to_owned(), self.client);
        }
    }

    fn is_cancelled(&self, id: &RequestId) -> bool {
        let cancels_it = |it: &Notification| it.method == notifications::Cancel::METHOD && it.params["id"] == json!(id);
        self.waiting.iter().any(|message| matches!(message, Message::Notification(it) if cancels_it(it)))
    }

    fn initialize(&mut self, params: &Value) -> Value {
        let named = params["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
        let folder = |uri: &Value| path_of(&uri.as_str()?.parse().ok()?);
        self.session.folders = named.chain([&params["rootUri"]]).filter_map(folder).collect();
        self.session.folders.dedup();
        self.session.abilities = Abilities::of(&params["capabilities"]);
        self.publisher.is_tracing = params["trace"].as_str().is_some_and(|it| it != "off");
        self.phase = Phase::Running;
        json!(self.session.abilities.initialize_result())
    }

    fn note(&mut self, method: &str, params: Value) -> serde_json::Result<()> {
        match method {
            notifications::Initialized::METHOD if self.session.abilities.watches_files => self.ask_to_watch(),
            notifications::DidOpenTextDocument::METHOD => {
                let DidOpenTextDocumentParams { text_document } = serde_json::from_value(params)?;
                self.publisher.opened(&text_document.uri);
                self.session.open(text_document);
                self.poll_now();
            }
            notifications::DidChangeTextDocument::METHOD => {
                let received = Instant::now();
                let DidChangeTextDocumentParams { text_document: it, content_changes } =
                    serde_json::from_value(params)?;
                self.publisher.edited(&it.uri, received);
                self.session.change(&it.uri, it.version, content_changes);
            }
            notifications::DidCloseTextDocument::METHOD => {
                let DidCloseTextDocumentParams { text_document: it } = serde_json::from_value(params)?;
                self.session.close(&it.uri);
                self.publisher.closed(it.uri);
            }
            notifications::DidSaveTextDocument::METHOD => self.poll_now(),
            notifications::DidChangeWatchedFiles::METHOD => {
                let DidChangeWatchedFilesParams { changes } = serde_json::from_value(params)?;
                self.files_changed(&changes.iter().filter_map(|it| path_of(&it.uri)).collect::<Vec<_>>());
            }
            notifications::DidChangeWorkspaceFolders::METHOD => {
                let DidChangeWorkspaceFoldersParams { event } = serde_json::from_value(params)?;
                let removed: Vec<_> = event.removed.iter().filter_map(|it| path_of(&it.uri)).collect();
                self.session.folders.retain(|folder| !removed.contains(folder));
                self.session.folders.extend(event.added.iter().filter_map(|it| path_of(&it.uri)));
                self.publisher.is_stale |= self.session.regroup();
            }
            notifications::SetTrace::METHOD => self.publisher.is_tracing = params["value"] != "off",
            _ => {}
        }
        Ok(())
    }

    fn ask_to_watch(&self) {
        let watchers = watch::GLOBS.map(|glob| json!({ "globPattern": glob }));
        let method = notifications::DidChangeWatchedFiles::METHOD.to_owned();
        let registration =
            Registration { id: method.clone(), method, register_options: Some(json!({ "watchers": watchers })) };
        self.client.request::<request::RegisterCapability>(RegistrationParams { registrations: vec![registration] });
    }

    fn files_changed(&mut self, paths: &[PathBuf]) {
        self.publisher.is_stale |= self.session.files_changed(paths);
        self.publisher.is_stale |= self.session.regroup();
    }

    fn poll_now(&mut self) {
        self.next_poll = Instant::now();
        self.poll();
    }

    fn poll(&mut self) {
        let started = Instant::now();
        if started < self.next_poll {
            return;
        }
        let changed = self.session.unreported_changes();
        self.files_changed(&changed);
        self.next_poll = Instant::now() + POLL_INTERVAL.max(started.elapsed() * POLL_REST);
    }

    fn catch_up(&mut self, may_yield: bool) {
        if self.phase == Phase::Running {
            self.publisher.catch_up(&mut self.session, may_yield);
        }
    }
}
