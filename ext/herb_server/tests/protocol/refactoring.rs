//! What is refused, and why. `spec/refactoring_spec.rb` renders what is not.

use serde_json::{Value, json};

use crate::editor::{Editor, PAGE};

const CARD: &str = "app/views/teas/_card.html.erb";

fn editor(files: &[(&str, &str)]) -> Editor {
    let application = [
        ("config/application.rb", ""),
        ("app/controllers/teas_controller.rb", "class TeasController < ActionController::Base\n  def show; end\nend"),
        ("app/helpers/teas_helper.rb", "module TeasHelper\n  def heading = t('.heading')\n  def size = 1\nend"),
    ];
    let capabilities = json!({
        "workspace": { "workspaceEdit": { "documentChanges": true, "resourceOperations": ["create", "rename"] } },
        "textDocument": { "codeAction": { "disabledSupport": true } },
    });
    Editor::start(&[&application, files].concat(), capabilities, None)
}

fn position(text: &str, offset: usize) -> Value {
    let before = &text[..offset];
    json!({ "line": before.matches('\n').count(), "character": before.rsplit('\n').next().unwrap().len() })
}

#[test]
fn a_rename_is_refused_where_a_use_may_be_hidden() {
    for (page, card, word, new_name, reason) in [
        ("<%= render 'teas/card' %><%= render \"teas/#{a}\" %>", "", "card", "tile", "computed name"),
        ("<%= render 'teas/card' %>", "", "card", "menu", "in use already: see app/views/teas/_menu"),
        ("<%= render 'teas/card' %>", "", "card", "../tile", "will not do"),
        ("<%= render 'teas/card' do %><%= t '.a' %><% end %>", "", "card", "tile", "key in app/views/teas/show"),
        ("<%= render 'teas/card' %>", "<%= heading %>", "card", "tile", "key in app/helpers"),
        ("<%= render 'teas/card', cup: 1, **more %>", "", "cup", "mug", "not written out"),
        ("<%= render 'teas/card', cup: 1 %>", "<%= f(**local_assigns) %>", "cup", "mug", "without naming it"),
        ("<%= render 'teas/card', cup: 1 %>", "<% mug = cup %>", "cup", "mug", "in use already"),
        ("<%= render 'teas/card', cup: 1 %>", "", "cup", "class", "will not do"),
        ("<%= render 'teas/card', size: 1 %><%= render 'teas/card' %>", "<%= size %>", "size", "mug", "also a helper"),
        ("<%= render (a ? 'teas/card' : 'teas/menu'), cup: 1 %>", "", "cup", "mug", "another partial too"),
    ] {
        let mut editor = editor(&[(CARD, card), ("app/views/teas/_menu.html.erb", "")]);
        editor.type_in(PAGE, page);
        let position = position(page, page.find(word).unwrap());
        let params = json!({ "textDocument": { "uri": editor.uri(PAGE) }, "position": position, "newName": new_name });
        let message = editor.request("textDocument/rename", params).expect_err(page).message;

        assert!(message.contains(reason), "{page}: {message}");
    }
}

#[test]
fn an_extraction_is_refused_where_the_page_might_change() {
    let mut editor = editor(&[(PAGE, "<%= render 'card', cup: 1 %><%= render 'card' %>")]);
    for (marked, reason) in [
        ("<p>\n[a</p>]", "whole elements"),
        ("<% if a %>\n[b\n<% else %>\nc]\n<% end %>", "whole elements"),
        ("<p class=\"a [b] c\"></p>", "whole elements"),
        ("<%= f([a]) %>", "whole elements"),
        ("[<% a = 1 %>]\n<%= a %>", "`a = 1`"),
        ("<% f do %>\n[<% next if @a %>]\n<% end %>", "`next`"),
        ("[<%= yield %>]", "`yield`"),
        ("[<%= cup if @a %>]", "`cup`"),
        ("<pre>\n[<b>a</b>]\n</pre>", "whitespace"),
        ("<p>a[<b>b</b>]c</p>", "whitespace"),
    ] {
        let text = marked.replace(['[', ']'], "");
        let (start, end) = (marked.find('[').unwrap(), marked.find(']').unwrap() - 1);
        editor.type_in(CARD, &text);
        let range = json!({ "start": position(&text, start), "end": position(&text, end) });
        let params = json!({ "range": range, "context": { "diagnostics": [], "only": ["refactor"] } });
        let action = &editor.ask("codeAction", CARD, params)[0];

        assert!(action["disabled"]["reason"].as_str().is_some_and(|it| it.contains(reason)), "{marked}: {action}");
    }
}
