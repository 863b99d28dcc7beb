//! A client, with a server on another thread and a project on disk.

use std::collections::HashMap;
use std::fs;
use std::path::PathBuf;
use std::sync::atomic::AtomicBool;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use herb_server::{Ending, Host, serve};
use herb_workspace::RuleLoader;
use lsp_server::{Connection, Message, Notification, Request, ResponseError};
use lsp_types::Url;
use serde_json::{Value, json};
use tempfile::TempDir;

pub(crate) const PAGE: &str = "app/views/teas/show.html.erb";

/// Only a server that hangs takes this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub(crate) struct Editor {
    _folder: TempDir,
    root: PathBuf,
    pub(crate) connection: Connection,
    pub(crate) server: JoinHandle<Ending>,
    /// The server's, from `initialize`.
    pub(crate) capabilities: Value,
    /// What the server has sent of its own accord: the method and the parameters.
    pub(crate) heard: Vec<(String, Value)>,
    texts: HashMap<String, String>,
    counter: i32,
}

impl Editor {
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        Self::start(files, json!({}), None)
    }

    pub(crate) fn start(
        files: &[(&str, &str)],
        capabilities: Value,
        loader: Option<&'static (dyn RuleLoader + Sync)>,
    ) -> Self {
        let (folder, (theirs, connection)) = (TempDir::new().unwrap(), Connection::memory());
        let root = folder.path().canonicalize().unwrap();
        let working_directory = root.clone();
        let server = thread::Builder::new().stack_size(herb_syntax::STACK_SIZE).spawn(move || {
            let (rule_loader, cancel) = (loader.map(|it| it as &dyn RuleLoader), &AtomicBool::new(false));
            serve(&theirs, Host { working_directory: &working_directory, gem_path: &[], rule_loader, cancel })
        });
        let (heard, texts) = Default::default();
        let mut editor = Self {
            _folder: folder,
            root,
            connection,
            server: server.unwrap(),
            capabilities: Value::Null,
            heard,
            texts,
            counter: 0,
        };
        [("Gemfile", "")].iter().chain(files).for_each(|(path, text)| editor.write(path, text));

        let params = json!({ "rootUri": editor.uri(""), "capabilities": capabilities });
        editor.capabilities = editor.request("initialize", params).unwrap()["capabilities"].take();
        editor.notify("initialized", json!({}));
        editor
    }

    pub(crate) fn write(&self, path: &str, text: &str) {
        fs::create_dir_all(self.root.join(path).parent().unwrap()).unwrap();
        fs::write(self.root.join(path), text).unwrap();
    }

    pub(crate) fn uri(&self, path: &str) -> String {
        Url::from_file_path(self.root.join(path)).unwrap().into()
    }

    pub(crate) fn notify(&self, method: &str, params: Value) {
        self.connection.sender.send(Notification::new(method.to_owned(), params).into()).unwrap();
    }

    pub(crate) fn request(&mut self, method: &str, params: Value) -> Result<Value, ResponseError> {
        self.counter += 1;
        self.connection.sender.send(Request::new(self.counter.into(), method.to_owned(), params).into()).unwrap();
        loop {
            if let Some(result) = self.listen() {
                return result;
            }
        }
    }

    /// Waits for one message, and returns it if it is an answer.
    pub(crate) fn listen(&mut self) -> Option<Result<Value, ResponseError>> {
        match self.connection.receiver.recv_timeout(PATIENCE).unwrap() {
            Message::Response(response) => return Some(response.response_result),
            Message::Request(Request { method, params, .. })
            | Message::Notification(Notification { method, params }) => {
                self.heard.push((method, params));
            }
        }
        None
    }

    /// Opens the document, or replaces its text.
    pub(crate) fn type_in(&mut self, path: &str, text: &str) {
        self.counter += 1;
        let document = json!({ "uri": self.uri(path), "version": self.counter, "languageId": "erb", "text": text });
        let method =
            if self.texts.insert(path.to_owned(), text.to_owned()).is_some() { "didChange" } else { "didOpen" };
        self.notify(
            &format!("textDocument/{method}"),
            json!({ "textDocument": document, "contentChanges": [{ "text": text }] }),
        );
    }

    pub(crate) fn ask(&mut self, method: &str, path: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": self.uri(path) });
        self.request(&format!("textDocument/{method}"), params).unwrap()
    }

    /// Types `marked` without its last `|`, and asks about that place.
    pub(crate) fn ask_at(&mut self, method: &str, path: &str, marked: &str) -> Value {
        let (before, after) = marked.rsplit_once('|').unwrap();
        let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
        let position = json!({ "line": before.matches('\n').count(), "character": column });
        self.type_in(path, &format!("{before}{after}"));
        let context = json!({ "includeDeclaration": false, "diagnostics": [], "triggerKind": 1, "isRetrigger": false });
        self.ask(
            method,
            path,
            json!({ "position": position, "range": { "start": position, "end": position }, "context": context }),
        )
    }

    /// The last that were pushed, once the server has caught up.
    pub(crate) fn diagnostics(&mut self, path: &str) -> Vec<Value> {
        self.request("test/ping", Value::Null).unwrap_err();
        let uri = self.uri(path);
        let last =
            self.heard.iter().rfind(|(method, it)| method == "textDocument/publishDiagnostics" && it["uri"] == uri);
        last.expect("diagnostics were pushed").1["diagnostics"].as_array().unwrap().clone()
    }

    pub(crate) fn codes(&mut self, path: &str) -> Vec<String> {
        self.diagnostics(path).iter().map(|it| it["code"].as_str().unwrap_or("none").to_owned()).collect()
    }

    pub(crate) fn messages(&self) -> Vec<&str> {
        let shown = self.heard.iter().filter(|(method, _)| method == "window/showMessage");
        shown.map(|(_, params)| params["message"].as_str().unwrap()).collect()
    }

    /// The document's text after a list of edits in UTF-16.
    pub(crate) fn edited(&self, path: &str, edits: &Value) -> String {
        let mut units: Vec<u16> = self.texts[path].encode_utf16().collect();
        let lines: Vec<_> = self.texts[path].split_inclusive('\n').map(|line| line.encode_utf16().count()).collect();
        let number = |value: &Value| value.as_u64().unwrap() as usize;
        let offset = |it: &Value| lines[..number(&it["line"])].iter().sum::<usize>() + number(&it["character"]);
        for edit in edits.as_array().unwrap().iter().rev() {
            let range = offset(&edit["range"]["start"])..offset(&edit["range"]["end"]);
            units.splice(range, edit["newText"].as_str().unwrap().encode_utf16());
        }
        String::from_utf16(&units).unwrap()
    }
}

/// As `line:character-line:character`.
pub(crate) fn range(of: &Value) -> String {
    let at = |end: &str| format!("{}:{}", of["range"][end]["line"], of["range"][end]["character"]);
    format!("{}-{}", at("start"), at("end"))
}

pub(crate) fn each<T>(list: &Value, describe: impl Fn(&Value) -> T) -> Vec<T> {
    list.as_array().unwrap_or_else(|| panic!("{list} is no list")).iter().map(describe).collect()
}
