use serde_json::{Value, json};

use crate::editor::{Editor, PAGE, each, range};

const CARD: &str = "app/views/teas/_card.html.erb";

fn shop() -> Editor {
    Editor::with(&[
        (CARD, "<%# locals: (tea:, size: :small) %>\n\n<%= tea.name(size) %>\n"),
        ("app/views/shared/_menu.html.erb", "<%= items %>\n"),
        ("app/helpers/teas_helper.rb", "# 🙂\nrender 'teas/card', tea: 1\nrender 'shared/menu', items: []\n"),
        ("config/locales/en.yml", "en:\n  teas:\n    show:\n      title: Fine *teas*\n      total: Sum\n"),
    ])
}

fn places(locations: &Value) -> Vec<String> {
    each(locations, |it| format!("{} {}", it["uri"].as_str().unwrap().rsplit('/').next().unwrap(), range(it)))
}

#[test]
fn goes_to_a_partial_a_local_and_a_translation() {
    let mut editor = shop();
    let mut go = |marked| places(&editor.ask_at("definition", PAGE, marked));

    assert_eq!(go("<%= render |\"card\" %>"), ["_card.html.erb 0:0-0:0"]);
    assert_eq!(go("<%= render 'card', si|ze: 1 %>"), ["_card.html.erb 0:19-0:23"]);
    assert_eq!(go("<p><%= render 'card', tea: t('.ti|tle') %>"), ["en.yml 3:6-3:6"]);
}

#[test]
fn finds_callers_in_templates_and_in_ruby() {
    let mut editor = shop();
    let expected = ["teas_helper.rb 1:8-1:17", "show.html.erb 0:12-0:16"];

    assert_eq!(places(&editor.ask_at("references", PAGE, "<%= render 'ca|rd' %>")), expected);
    assert_eq!(places(&editor.ask_at("references", CARD, "<h|r>")), expected);
}

#[test]
fn hover_shows_locals_and_texts() {
    let mut editor = shop();
    let mut hover = |marked| editor.ask_at("hover", PAGE, marked)["contents"]["value"].as_str().unwrap().to_owned();

    assert!(hover("<%= render 'teas/ca|rd', tea: 1 %>").contains("locals: (tea:, size: :small)"));
    assert!(hover("<%= render 'shared/me|nu' %>").contains("Its callers pass `items`."));
    assert!(hover("<%= t '.ti|tle' %>").starts_with("```text\nFine *teas*\n```"));
}

#[test]
fn completes_in_a_tag_that_is_half_typed() {
    let cases: [(&str, &[&str]); 6] = [
        ("<div><%= render \"|", &["card", "shared/menu", "teas/card"]),
        ("<%= render partial: 'teas/|' %>", &["teas/card"]),
        ("<%= render('card', |\n<p>Hi</p>", &["tea:", "size:"]),
        ("<%= render 'card', tea: 1, s| %>", &["size:"]),
        ("<% if t('.t|", &[".title", ".total"]),
        ("<%= t(\"teas.show.to|\") %>", &["teas.show.total"]),
    ];
    let mut editor = shop();
    for (marked, expected) in cases {
        assert_eq!(
            each(&editor.ask_at("completion", PAGE, marked)["items"], |it| it["label"].clone()),
            expected,
            "{marked}"
        );
    }
    let list = editor.ask_at("completion", PAGE, "🙂<%= render 'shared/m|' %>");
    assert_eq!(editor.edited(PAGE, &json!([list["items"][0]["textEdit"]])), "🙂<%= render 'shared/menu' %>");
}

#[test]
fn an_unsaved_partial_updates_its_callers_until_it_is_closed() {
    let mut editor = shop();
    editor.type_in(PAGE, "<%= render \"teas/card\" %>\n");
    assert_eq!(editor.codes(PAGE), ["actionview-no-strict-locals-error"]);

    editor.type_in(CARD, "<%# locals: (tea: nil) %>\n");
    assert!(editor.codes(PAGE).is_empty());

    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": editor.uri(CARD) } }));
    assert_eq!(editor.codes(PAGE), ["actionview-no-strict-locals-error"]);
}

#[test]
fn an_unsaved_caller_updates_its_partial() {
    let mut editor = shop();
    editor.type_in(CARD, "<a href=\"/\">Buy</a>\n");
    editor.type_in(PAGE, "<a href=\"/\">Teas</a>\n");
    assert!(editor.codes(CARD).is_empty());

    editor.type_in(PAGE, "<a href=\"/\"><%= render \"teas/card\" %></a>\n");
    assert_eq!(editor.codes(CARD), ["html-no-nested-links"]);
}
