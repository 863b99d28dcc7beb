use std::path::PathBuf;
use std::sync::{Arc, Barrier, LazyLock};

use herb_linter::{Category, CustomOffense, CustomRules, Profile, RuleFailure, RuleId, Severity};
use herb_server::Ending;
use herb_syntax::{Text, Tree};
use herb_workspace::{RuboCopLauncher, RuleLoader};
use lsp_server::{ErrorCode, Request};
use serde_json::{Value, json};

use crate::editor::{Editor, PAGE};

const LOWERCASE: &str = "html-tag-name-lowercase";

/// Where the server and the test meet, so that the test can send messages while the server is busy.
static BUSY: LazyLock<Barrier> = LazyLock::new(|| Barrier::new(2));

/// A custom rule that does what the template says.
struct Obedient([Profile; 1]);
struct Loader;

impl RuleLoader for Loader {
    fn load(&self, _: &[PathBuf]) -> Result<Arc<dyn CustomRules>, String> {
        let (name, summary) = ("obedient".into(), "".into());
        Ok(Arc::new(Obedient([Profile {
            name,
            summary,
            category: Category::Style,
            enabled: true,
            severity: Severity::Error,
            fix: None,
        }])))
    }

    fn rubocop(&self) -> Result<RuboCopLauncher, String> {
        Err("there is no Ruby".into())
    }
}

impl CustomRules for Obedient {
    fn rules(&self) -> &[Profile] {
        &self.0
    }

    fn check(
        &self,
        _: &str,
        text: &Text,
        _: &Tree,
        rules: &[RuleId],
        _: bool,
    ) -> (Vec<CustomOffense>, Vec<RuleFailure>) {
        match text.as_str().trim() {
            "panic" => panic!("as told"),
            "raise" => return (Vec::new(), vec![RuleFailure { rule: rules[0], message: "as told".into() }]),
            "wait" => _ = (BUSY.wait(), BUSY.wait()),
            _ => {}
        }
        Default::default()
    }
}

fn with_a_custom_rule() -> Editor {
    Editor::start(&[(".herb/rules/obedient.rb", "")], json!({}), Some(&Loader))
}

fn code_of(result: Result<Value, lsp_server::ResponseError>) -> i32 {
    result.unwrap_err().code
}

#[test]
fn a_bad_config_is_shown_once_and_the_last_good_one_stays() {
    let mut editor = Editor::with(&[]);
    editor.type_in(PAGE, "<BR>\n");
    assert_eq!(editor.codes(PAGE), [LOWERCASE]);

    editor.write(".herb.yml", "linter:\n  enabled: perhaps\n");
    editor.type_in(PAGE, "<HR>\n");
    assert_eq!(editor.codes(PAGE), [LOWERCASE]);

    editor.write(".herb.yml", "linter:\n  enabled: false\n");
    assert!(editor.codes(PAGE).is_empty());
    assert!(
        matches!(editor.messages()[..], [only] if only.contains(".herb.yml:2: linter.enabled: expected true or false"))
    );
}

#[test]
fn a_change_on_disk_is_noticed_whether_or_not_the_client_reports_it() {
    for reports in [true, false] {
        let capabilities = json!({ "workspace": { "didChangeWatchedFiles": { "dynamicRegistration": reports } } });
        let mut editor = Editor::start(&[], capabilities, None);
        editor.type_in(PAGE, "<%= render \"teas/card\" %>\n");
        assert_eq!(editor.codes(PAGE), ["actionview-no-missing-partial"]);
        assert_eq!(editor.heard[0].0 == "client/registerCapability", reports);

        let card = "app/views/teas/_card.html.erb";
        editor.write(card, "");
        if reports {
            editor.notify(
                "workspace/didChangeWatchedFiles",
                json!({ "changes": [{ "uri": editor.uri(card), "type": 1 }] }),
            );
        }
        editor.listen();
        assert!(editor.codes(PAGE).is_empty());
    }
}

#[test]
fn bad_input_costs_one_answer() {
    let mut editor = Editor::with(&[]);
    editor.notify("textDocument/didOpen", json!({ "textDocument": 1 }));
    editor.notify(
        "textDocument/didChange",
        json!({ "textDocument": { "uri": editor.uri(PAGE), "version": 1 }, "contentChanges": [] }),
    );
    assert_eq!(editor.ask("foldingRange", PAGE, json!({})), Value::Null);
    assert_eq!(code_of(editor.request("textDocument/hover", json!([]))), ErrorCode::InvalidParams as i32);

    editor.type_in(PAGE, &("<div>".repeat(2000) + &"</div>".repeat(2000)));
    let folds = editor.request("textDocument/foldingRange", json!({ "textDocument": { "uri": editor.uri(PAGE) } }));
    assert_eq!(code_of(folds), ErrorCode::RequestFailed as i32);
    assert!(editor.diagnostics(PAGE)[0]["message"].as_str().unwrap().contains("1,000 levels"));

    editor.type_in(PAGE, "<BR>\n");
    assert_eq!(editor.codes(PAGE), [LOWERCASE]);
}

#[test]
fn so_does_a_panic_or_a_rule_that_raises() {
    let mut editor = with_a_custom_rule();
    editor.type_in(PAGE, "panic\n");
    assert!(editor.diagnostics(PAGE)[0]["message"].as_str().unwrap().contains("a bug in herb-lint: as told"));
    let hover = json!({ "textDocument": { "uri": editor.uri(PAGE) }, "position": { "line": 0, "character": 0 } });
    assert_eq!(code_of(editor.request("textDocument/hover", hover)), ErrorCode::InternalError as i32);

    for text in ["raise\n", "raise"] {
        editor.type_in(PAGE, text);
        editor.codes(PAGE);
    }
    assert_eq!(editor.codes(PAGE), ["erb-require-trailing-newline"]);
    assert!(matches!(editor.messages()[..], [only] if only.contains("the rule obedient failed")));
}

#[test]
fn what_piles_up_is_cancelled_or_linted_once() {
    let mut editor = with_a_custom_rule();
    editor.type_in(PAGE, "wait\n");
    BUSY.wait();
    ["<B\n", "<BR\n", "<BR>\n"].iter().for_each(|text| editor.type_in(PAGE, text));
    editor.connection.sender.send(Request::new(99.into(), "textDocument/hover".into(), ()).into()).unwrap();
    editor.notify("$/cancelRequest", json!({ "id": 99 }));
    BUSY.wait();
    let answer = std::iter::repeat_with(|| editor.listen()).flatten().next().unwrap();

    assert_eq!(code_of(answer), ErrorCode::RequestCanceled as i32);
    assert_eq!(editor.codes(PAGE), [LOWERCASE]);
    assert_eq!(editor.heard.len(), 2);
}

#[test]
fn it_ends_when_its_client_does() {
    let mut polite = Editor::with(&[]);
    polite.request("shutdown", Value::Null).unwrap();
    assert_eq!(code_of(polite.request("textDocument/hover", Value::Null)), ErrorCode::InvalidRequest as i32);
    polite.notify("exit", Value::Null);
    assert_eq!(polite.server.join().unwrap(), Ending::Orderly);

    let Editor { connection, server, .. } = Editor::with(&[]);
    drop(connection);
    assert_eq!(server.join().unwrap(), Ending::Abrupt);
}
