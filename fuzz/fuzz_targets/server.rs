//! Whatever a client opens, changes and asks, each request gets one answer, and none is the report of a panic.

#![no_main]

use std::sync::atomic::AtomicBool;

use herb_server::{Host, serve};
use lsp_server::{Connection, Message, Notification, Request};
use serde_json::{Value, json};

const URI: &str = "file:///nowhere/app/views/teas/_tea.html.erb";

const METHODS: [&str; 10] = [
    "codeAction",
    "completion",
    "definition",
    "diagnostic",
    "documentHighlight",
    "documentSymbol",
    "foldingRange",
    "formatting",
    "hover",
    "references",
];

// The first four bytes are a range, in the order given. The rest is cut at its form feeds into a template, a change to
// that range, and whole messages.
libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&[line, column, end_line, end_column], rest)) = input.split_first_chunk() else { return };
    let rest = String::from_utf8_lossy(rest);
    let mut parts = rest.split('\u{C}');
    let position = |line: u8, column: u8| json!({ "line": line % 4, "character": column % 64 });
    let range = json!({ "start": position(line, column), "end": position(end_line, end_column) });

    let (server, client) = Connection::memory();
    let send = |message: Message| client.sender.send(message).unwrap();
    let notify = |method: &str, params: Value| send(Notification::new(method.into(), params).into());
    send(Request::new(0.into(), "initialize".into(), json!({ "capabilities": {} })).into());
    let document = json!({ "uri": URI, "languageId": "erb", "version": 1, "text": parts.next() });
    notify("textDocument/didOpen", json!({ "textDocument": document }));
    if let Some(text) = parts.next() {
        let changes = json!([{ "range": range, "text": text }]);
        notify(
            "textDocument/didChange",
            json!({ "textDocument": { "uri": URI, "version": 2 }, "contentChanges": changes }),
        );
    }
    let question = json!({
        "textDocument": { "uri": URI },
        "position": range["start"],
        "range": range,
        "context": { "diagnostics": [], "includeDeclaration": true, "triggerKind": 1 },
        "options": { "tabSize": 2, "insertSpaces": true },
    });
    for (method, id) in METHODS.iter().zip(1..) {
        send(Request::new(id.into(), format!("textDocument/{method}"), &question).into());
    }
    parts.filter_map(|part| serde_json::from_str(part).ok()).for_each(send);
    notify("exit", Value::Null);

    let cancel = AtomicBool::new(false);
    serve(&server, Host { working_directory: "/nowhere".as_ref(), gem_path: &[], rule_loader: None, cancel: &cancel });
    let answers: Vec<Message> = client.receiver.try_iter().collect();
    assert!(answers.iter().filter(|it| matches!(it, Message::Response(_))).count() > METHODS.len());
    assert!(!format!("{answers:?}").contains("a bug in herb-lint"), "{answers:?}");
});
