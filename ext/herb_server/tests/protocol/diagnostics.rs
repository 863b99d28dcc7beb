use serde_json::json;

use crate::editor::{Editor, PAGE, each, range};

const SHOUTING: &str = "<BR>\n";
const LOWERCASE: &str = "html-tag-name-lowercase";

#[test]
fn positions_are_in_the_encoding_that_was_agreed() {
    for (offered, agreed, expected) in
        [(json!(["utf-16"]), "utf-16", "1:4-1:6"), (json!(["utf-16", "utf-8"]), "utf-8", "1:7-1:9")]
    {
        let mut editor = Editor::start(&[], json!({ "general": { "positionEncodings": offered } }), None);
        editor.type_in(PAGE, "<hr>\r\n🙂é<BR>\r\n");

        assert_eq!(editor.capabilities["positionEncoding"], agreed);
        assert_eq!(editor.diagnostics(PAGE).iter().map(range).collect::<Vec<_>>(), [expected]);
    }
}

#[test]
fn they_follow_changes_and_go_with_the_document() {
    let mut editor = Editor::with(&[]);
    editor.type_in(PAGE, "🙂<br>\r\n");
    let place = |character| json!({ "line": 0, "character": character });
    let change = json!({ "range": { "start": place(3), "end": place(5) }, "text": "BR" });
    let document = json!({ "uri": editor.uri(PAGE), "version": 9 });
    editor.notify("textDocument/didChange", json!({ "textDocument": document, "contentChanges": [change] }));
    assert_eq!(range(&editor.diagnostics(PAGE)[0]), "0:3-0:5");

    editor.notify("textDocument/didClose", json!({ "textDocument": document }));
    assert!(editor.codes(PAGE).is_empty());
}

#[test]
fn a_client_that_pulls_is_told_when_to_ask_again() {
    let capabilities =
        json!({ "textDocument": { "diagnostic": {} }, "workspace": { "diagnostics": { "refreshSupport": true } } });
    let mut editor = Editor::start(&[], capabilities, None);
    editor.type_in(PAGE, SHOUTING);
    assert_eq!(each(&editor.ask("diagnostic", PAGE, json!({}))["items"], |it| it["code"].clone()), [LOWERCASE]);

    editor.write(".herb.yml", "linter:\n  enabled: false\n");
    assert_eq!(editor.ask("diagnostic", PAGE, json!({}))["items"], json!([]));
    assert_eq!(editor.heard.iter().map(|(method, _)| method).collect::<Vec<_>>(), ["workspace/diagnostic/refresh"]);
}

#[test]
fn a_rule_has_its_editor_severity_and_its_explanation() {
    let config = format!("linter:\n  rules:\n    {LOWERCASE}:\n      severity: {{ cli: error, editor: hint }}\n");
    let capabilities = json!({ "textDocument": { "publishDiagnostics": { "relatedInformation": true } } });
    let mut editor = Editor::start(&[(".herb.yml", &config)], capabilities, None);
    let hover = editor.ask_at("hover", PAGE, "<B|R> \n");
    let diagnostics = editor.diagnostics(PAGE);

    assert_eq!(diagnostics.iter().map(|it| &it["severity"]).collect::<Vec<_>>(), [4, 3]);
    assert_eq!(diagnostics[0]["relatedInformation"][0]["message"], "Write HTML tag names in lowercase.");
    assert!(hover["contents"]["value"].as_str().unwrap().contains("HTML does not mind the case"));
}

#[test]
fn what_the_command_leaves_out_is_left_out() {
    let todo = format!("version: 1\nfiles:\n  old.html.erb:\n    {LOWERCASE}: 1\n");
    let mut editor = Editor::with(&[(".herb-todo.yml", &todo)]);
    let silent = [
        ("old.html.erb", SHOUTING),
        ("vendor/a.html.erb", SHOUTING),
        ("mail.text.erb", SHOUTING),
        (PAGE, "<BR> <%# herb:disable html-tag-name-lowercase %>\n"),
    ];
    for (path, text) in silent {
        editor.type_in(path, text);
        assert!(editor.codes(path).is_empty(), "{path}");
    }
    editor.type_in("old.html.erb", &SHOUTING.repeat(2));
    assert_eq!(editor.codes("old.html.erb"), [LOWERCASE; 2]);
}

#[test]
fn each_folder_has_its_own_config() {
    let off = format!("linter:\n  rules:\n    {LOWERCASE}:\n      enabled: false\n");
    let mut editor = Editor::with(&[("blog/.herb.yml", &off), ("shop/.herb.yml", "")]);
    let added = ["blog", "shop"].map(|name| json!({ "name": name, "uri": editor.uri(name) }));
    editor.notify("workspace/didChangeWorkspaceFolders", json!({ "event": { "added": added, "removed": [] } }));
    editor.type_in("blog/a.html.erb", SHOUTING);
    editor.type_in("shop/a.html.erb", SHOUTING);

    assert!(editor.codes("blog/a.html.erb").is_empty());
    assert_eq!(editor.codes("shop/a.html.erb"), [LOWERCASE]);
}
