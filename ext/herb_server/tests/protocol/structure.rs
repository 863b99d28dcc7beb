use serde_json::{Value, json};

use crate::editor::{Editor, PAGE, each, range};

const TEMPLATE: &str = "\
<ul id=\"teas\" class=\"wide\">
  <% if a %>
    <%= render \"tea\" %>
  <% else %>
    <li>None</li>
  <% end %>
</ul>
<!--
  Old
-->
";

fn outline(symbols: &Value) -> String {
    each(symbols, |it| format!("{}({})", it["name"].as_str().unwrap(), outline(&it["children"]))).join(" ")
}

#[test]
fn the_outline_nests_for_clients_that_can_show_that() {
    let capabilities = json!({ "textDocument": { "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } } });
    let (mut nesting, mut flat) = (Editor::start(&[], capabilities, None), Editor::with(&[]));
    nesting.type_in(PAGE, TEMPLATE);
    flat.type_in(PAGE, TEMPLATE);

    assert_eq!(
        outline(&nesting.ask("documentSymbol", PAGE, json!({}))),
        "ul#teas.wide(if a(render \"tea\"() else(li())))"
    );
    assert_eq!(flat.ask("documentSymbol", PAGE, json!({}))[4]["containerName"], "else");
}

#[test]
fn elements_branches_and_comments_fold() {
    let mut editor = Editor::with(&[]);
    editor.type_in(PAGE, TEMPLATE);
    let folds =
        each(&editor.ask("foldingRange", PAGE, json!({})), |it| format!("{}-{}", it["startLine"], it["endLine"]));

    assert_eq!(folds, ["0-5", "1-2", "3-4", "7-8"]);
}

#[test]
fn tags_and_keywords_that_belong_together_are_highlighted() {
    let mut editor = Editor::with(&[]);
    let mut highlighted = |marked: &str| each(&editor.ask_at("documentHighlight", PAGE, marked), range);

    assert_eq!(highlighted(&TEMPLATE.replace("</ul", "</u|l")), ["0:1-0:3", "6:2-6:4"]);
    assert_eq!(highlighted(&TEMPLATE.replace("% end", "% e|nd")), ["1:5-1:7", "3:5-3:9", "5:5-5:8"]);
    assert_eq!(highlighted("<% if a %><|b><% end %>\n<% if a %></b><% end %>"), ["0:11-0:12", "1:12-1:13"]);
}

#[test]
fn the_names_of_an_element_are_edited_together() {
    let mut editor = Editor::with(&[]);

    assert_eq!(editor.ask_at("linkedEditingRange", PAGE, "<b><b|></b></b>")["ranges"][1]["start"]["character"], 8);
    assert!(editor.ask_at("linkedEditingRange", PAGE, "<h|r>").is_null());
}

#[test]
fn a_selection_grows_through_ruby_and_markup() {
    let mut editor = Editor::with(&[]);
    editor.type_in(PAGE, "<p><%= f(tea) %></p>\n");
    let answer = editor.ask("selectionRange", PAGE, json!({ "positions": [{ "line": 0, "character": 10 }] }));
    let outwards = std::iter::successors(Some(&answer[0]), |it| it.get("parent"));

    assert_eq!(outwards.map(range).collect::<Vec<_>>(), ["0:9-0:12", "0:7-0:13", "0:3-0:16", "0:0-0:20", "0:0-1:0"]);
}
