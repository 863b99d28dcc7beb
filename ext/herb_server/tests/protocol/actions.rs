use serde_json::{Value, json};

use crate::editor::{Editor, PAGE, each};

fn applied(editor: &Editor, actions: &Value, title: &str) -> String {
    let action = actions.as_array().unwrap().iter().find(|it| it["title"].as_str().unwrap().contains(title));
    editor.edited(
        PAGE,
        &action.unwrap_or_else(|| panic!("no {title:?} in {actions}"))["edit"]["changes"][editor.uri(PAGE)],
    )
}

#[test]
fn a_fix_has_its_level_and_only_a_safe_one_is_preferred() {
    let mut editor = Editor::with(&[("app/views/teas/_card.html.erb", "")]);
    let actions = editor.ask_at("codeAction", PAGE, "<hr>\r\n🙂 <b id='|a'>x</b><BR>\r\n");
    assert_eq!(applied(&editor, &actions, "(safe fix)"), "<hr>\r\n🙂 <b id=\"a\">x</b><BR>\r\n");
    assert_eq!(applied(&editor, &actions, "all safe"), "<hr>\r\n🙂 <b id=\"a\">x</b><br>\r\n");
    assert_eq!(actions[0]["isPreferred"], true);

    let actions = editor.ask_at("codeAction", PAGE, "<%= render \"ca|rd\" %>\n");
    assert_eq!(applied(&editor, &actions, "(unsafe fix)"), "<%= render \"teas/card\" %>\n");
    assert_eq!(each(&actions, |it| it["isPreferred"] == true), [false, false]);
}

#[test]
fn each_likely_name_can_be_written() {
    let mut editor = Editor::with(&[
        (".herb.yml", "version: 0.12.0\n"),
        ("config/application.rb", ""),
        ("config/locales/en.yml", "en:\n  teas:\n    show:\n      title: Tea\n      origin: From %{country}\n"),
        ("app/helpers/teas_helper.rb", "module TeasHelper\n  def price = 1\n  def colour = 1\nend"),
        ("app/views/teas/_card.html.erb", "<%# locals: (color: 1) %>"),
    ]);
    for (marked, name, expected) in [
        ("<%= render 'teas/ca|dr' %>", "teas/card", "<%= render 'teas/card' %>"),
        ("<%= render('teas/card', col|our:) %>", "color", "<%= render('teas/card', color: colour) %>"),
        ("<%= t '.ti|tel' %>", ".title", "<%= t '.title' %>"),
        ("<%= t :ti|tel, scope: 'teas.show' %>", "title", "<%= t :title, scope: 'teas.show' %>"),
        ("<%= t :ti|tle, scope: %i[teas shwo] %>", "show", "<%= t :title, scope: %i[teas show] %>"),
        ("<%= t '.ori|gin', contry: 1 %>", "country", "<%= t '.origin', country: 1 %>"),
        ("<%= tag.b(pri|ec:) %>", "price", "<%= tag.b(priec: price) %>"),
        (
            "<form><label for='si|ez'>A</label><input id='size'></form>",
            "size",
            "<form><label for='size'>A</label><input id='size'></form>",
        ),
    ] {
        let actions = editor.ask_at("codeAction", PAGE, marked);
        assert_eq!(applied(&editor, &actions, &format!("Write the likely name, `{name}`")), expected);
    }
}

#[test]
fn fix_all_comes_alone_and_names_the_version() {
    let mut editor = Editor::start(&[], json!({ "workspace": { "workspaceEdit": { "documentChanges": true } } }), None);
    editor.type_in(PAGE, "<hr>\n<P><%=a%></P>\n");
    let start = json!({ "line": 0, "character": 0 });
    let params = json!({ "range": { "start": start, "end": start }, "context": { "diagnostics": [], "only": ["source.fixAll"] } });
    let actions = editor.ask("codeAction", PAGE, params);
    let change = &actions[0]["edit"]["documentChanges"][0];

    assert_eq!(each(&actions, |it| it["kind"].clone()), ["source.fixAll.herb-lint"]);
    assert_eq!(editor.edited(PAGE, &change["edits"]), "<hr>\n<p><%= a %></p>\n");
    assert_eq!(change["textDocument"]["version"], 2);
}

#[test]
fn a_rule_is_disabled_where_the_page_stays_the_same() {
    let cases = [
        ("<H|R>\n", "<HR> <%# herb:disable RULE %>\n"),
        ("<H|R/> <%# herb:disable html-no-self-closing %>\n", "<HR/> <%# herb:disable html-no-self-closing, RULE %>\n"),
        ("<pre>\n  <B|R>\n</pre>\n", "<pre>\n  <%# herb:disable-next-line RULE %>\n  <BR>\n</pre>\n"),
        ("<H|R><%= a(\n  b\n) %>\n", "<%# herb:disable-next-line RULE %>\n<HR><%= a(\n  b\n) %>\n"),
    ];
    let mut editor = Editor::with(&[]);
    for (marked, expected) in cases {
        let actions = editor.ask_at("codeAction", PAGE, marked);
        let disabled = applied(&editor, &actions, "Disable html-tag-name-lowercase");
        assert_eq!(disabled, expected.replace("RULE", "html-tag-name-lowercase"));

        editor.type_in(PAGE, &disabled);
        assert!(editor.codes(PAGE).is_empty(), "{disabled}");
    }
}

#[test]
fn a_template_with_a_parse_error_gets_no_action() {
    let mut editor = Editor::with(&[]);
    for marked in ["f(<|% ", "f(<|%= a\n\n", "<script><|%# ", "<!-- <|% ", "<|% if a %>\n", "<BR></|b>\n"] {
        assert_eq!(editor.ask_at("codeAction", PAGE, marked), json!([]), "{marked}");
        assert!(editor.codes(PAGE).iter().any(|code| code == "parser-no-errors"), "{marked}");
    }
}

#[test]
fn formatting_changes_only_what_it_must_and_only_where_it_is_on() {
    let mut editor = Editor::with(&[]);
    let options = json!({ "options": { "tabSize": 8, "insertSpaces": false } });
    editor.type_in(PAGE, "<ul><li>🙂</li></ul>\r\n");
    let edits = editor.ask("formatting", PAGE, options.clone());

    assert_eq!(editor.edited(PAGE, &edits), "<ul>\r\n  <li>🙂</li>\r\n</ul>\r\n");
    assert_eq!(each(&edits, |it| it["newText"].clone()), ["\r\n  ", "\r\n"]);

    editor.write(".herb.yml", "formatter:\n  enabled: false\n");
    assert_eq!(editor.ask("formatting", PAGE, options), Value::Null);
    assert!(matches!(editor.messages()[..], [only] if only.contains("The formatter is off")));
}

#[test]
fn a_range_is_formatted_and_the_lines_around_it_are_not() {
    let mut editor = Editor::with(&[]);
    editor.type_in(PAGE, "<div>\n<p><%=a%></p>\n<ul><li><%=b%></li></ul>\n<p><%=c%></p>\n</div>\n");
    let range = json!({ "start": { "line": 2, "character": 0 }, "end": { "line": 3, "character": 0 } });
    let params = json!({ "range": range, "options": { "tabSize": 2, "insertSpaces": true } });
    let edits = editor.ask("rangeFormatting", PAGE, params);

    let expected = "<div>\n<p><%=a%></p>\n\n  <ul>\n    <li><%= b %></li>\n  </ul>\n<p><%=c%></p>\n</div>\n";
    assert_eq!(editor.edited(PAGE, &edits), expected);
}
