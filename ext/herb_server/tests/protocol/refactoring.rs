//! What is refused, and why. `spec/refactoring_spec.rb` renders what is not.

use serde_json::{Value, json};

use crate::editor::{Editor, PAGE, each};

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
fn a_key_keeps_its_name_where_a_lookup_may_be_hidden() {
    const TEXTS: &str = "en:\n  teas:\n    show:\n      title: Tea\n      note: Hot\n";
    const JOB: &str = "app/jobs/brew_job.rb";
    const GERMAN: &str = "config/locales/de.yml";

    for (path, text, new_name, reason) in [
        (JOB, "I18n.t(\"teas.#{page}.title\")", ".name", "brew_job.rb may look up"),
        (JOB, "I18n.t('teas.show').values", ".name", "brew_job.rb may look up"),
        (JOB, "I18n.t(key, scope: 'teas.show')", ".name", "brew_job.rb may look up"),
        (JOB, "KEYS = ['teas.show.title']", ".name", "brew_job.rb may look up"),
        (JOB, "I18n.t('teas.show.name', default: '')", ".name", "brew_job.rb may look up"),
        (JOB, "I18n.t(:title, scope: 'teas.show')", "shop.title", "brew_job.rb may look up"),
        (
            "app/helpers/text_helper.rb",
            "module TextHelper\n  def title = t('.title')\nend",
            ".name",
            "text_helper.rb may",
        ),
        ("app/views/teas/index.html.haml", "= t 'teas.show.title'", ".name", "index.html.haml may"),
        ("app/javascript/shop.js", "i18n.t('teas.show.title')", ".name", "shop.js may"),
        (GERMAN, "de:\n  heading: :teas.show.title\n", ".name", "de.yml may look up"),
        (GERMAN, "de:\n  teas:\n    edit: &a\n      title: Tee\n    show: *a\n", ".name", "through an alias"),
        (GERMAN, "de:\n  teas:\n    show:\n      title: A\n      title: B\n", ".name", "given twice"),
        (GERMAN, "de: { teas: { show: { title: Tee } } }\n", "shop.title", "not on a line of its own"),
        (GERMAN, "de:\n  teas:\n    show:\n      name: Name\n", ".name", "in use already: see config/locales/de"),
        (GERMAN, "de:\n  shop: Laden\n", "shop.title", "in use already"),
        (GERMAN, "de:\n  teas: [\n", ".name", "de.yml cannot be read"),
        (GERMAN, "", ".title_html", "not escaped"),
        (GERMAN, "", "helpers.submit.create", "look up `helpers.submit.create` by itself"),
        (GERMAN, "", ".yes", "will not do"),
        (GERMAN, "", ".title.long", "will not do"),
    ] {
        let mut editor = editor(&[("config/locales/en.yml", TEXTS), (path, text)]);
        editor.type_in(PAGE, "<%= t '.title' %>");
        let position = json!({ "line": 0, "character": 9 });
        let params = json!({ "textDocument": { "uri": editor.uri(PAGE) }, "position": position, "newName": new_name });
        let message = editor.request("textDocument/rename", params).expect_err(text).message;

        assert!(message.contains(reason), "{text}, {new_name}: {message}");
    }
}

#[test]
fn a_key_is_renamed_past_what_only_looks_like_a_lookup() {
    let mut editor = editor(&[
        ("config/locales/en.yml", "en:\n  teas:\n    show:\n      title: Tea\n      note: Hot\n"),
        ("app/jobs/brew_job.rb", "I18n.t(:note, scope: 'teas.show') + I18n.t(\"cups.#{size}.title\")"),
        (CARD, "<%= form_with scope: :teas do |form| %><%= form.text_field :title %><% end %>"),
    ]);
    editor.type_in(PAGE, "<%= t '.title' %></div>");
    let edit = editor.ask("rename", PAGE, json!({ "position": { "line": 0, "character": 9 }, "newName": "name" }));

    assert_eq!(each(&edit["documentChanges"], |it| it["edits"][0]["newText"].clone()), [".name", "name"]);
}

#[test]
fn a_partial_stays_in_its_view_path() {
    const MAIL: &str = "app/views/mailers/order_mailer/shipped.html.erb";

    let mut editor = editor(&[
        (
            "app/mailers/order_mailer.rb",
            "class OrderMailer < ActionMailer::Base\n  append_view_path 'app/views/mailers'\nend",
        ),
        ("app/views/mailers/order_mailer/_item.html.erb", "<%= t '.price' %>"),
    ]);
    editor.type_in(MAIL, "<%= render 'order_mailer/item' %>");
    let position = json!({ "line": 0, "character": 14 });
    let edit = editor.ask("rename", MAIL, json!({ "position": position, "newName": "order_mailer/row" }));
    let changes = &edit["documentChanges"];

    assert_eq!([0, 1].map(|at| &changes[at]["edits"][0]["newText"]), ["order_mailer.item", "order_mailer/row"]);
    assert_eq!(changes[2]["newUri"], editor.uri("app/views/mailers/order_mailer/_row.html.erb"));
}

#[test]
fn a_local_that_some_caller_leaves_out_is_passed_on_if_it_is_read_anyway() {
    let mut editor = editor(&[(PAGE, "<%= render 'card', cup: 1 %><%= render 'card' %>")]);
    editor.type_in(CARD, "<p><%= tag.b(cup.name) %></p>\n");
    let range = json!({ "start": { "line": 0, "character": 0 }, "end": { "line": 1, "character": 0 } });
    let params = json!({ "range": range, "context": { "diagnostics": [], "only": ["refactor"] } });

    assert!(editor.ask("codeAction", CARD, params).to_string().contains("locals: (cup:)"));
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
