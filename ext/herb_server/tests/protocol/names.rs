use serde_json::{Value, json};

use crate::editor::{Editor, PAGE, each, range};

const CARD: &str = "app/views/teas/_card.html.erb";
const HELPER: &str = "app/helpers/teas_helper.rb";

#[rustfmt::skip]
const SHOP: &[(&str, &str)] = &[
    ("config/application.rb", ""),
    ("config/routes.rb", "Rails.application.routes.draw do\n  resources :teas\nend\n"),
    ("db/schema.rb", "create_table \"teas\" do |t|\n  t.string \"origin\"\nend\n"),
    ("app/models/tea.rb", "class Tea < ActiveRecord::Base\n  KINDS = []\n  def oolong? = true\n  private def oil = 1\n  def owner = 1\n  private\n  def oxidise = 1\nend\n"),
    ("app/models/tea/leaf.rb", "class Tea::Leaf\nend\n"),
    ("app/controllers/teas_controller.rb", "class TeasController < ActionController::Base\n  def show\n    @tea = Tea.find(1)\n  end\n  def create = redirect_to(teas_url)\nend\n"),
    (HELPER, "module TeasHelper\n  # In *euros*.\n  def price(tea, grams = 100, round: false) = 1\nend\n"),
    ("app/components/tin_component.rb", "class TinComponent < ViewComponent::Base\n  def initialize(label:, size: 1) = nil\nend\n"),
    ("app/views/teas/index.html.erb", "<%= price(1) %><% price = 2 %><%= price %>\n<%= render 'card', cup: 1 %><p data-controller=\"egg-timer\"></p>\n"),
    ("Gemfile", "gem \"propshaft\"\n"),
    ("app/assets/images/pot.png", "\0"),
    ("app/assets/images/tins/red.svg", "<svg/>"),
    ("app/assets/stylesheets/shop.css", ""),
    ("app/helpers/pots_helper.rb", "module PotsHelper\n  def pot = image_path('pot.png') + I18n.t(:title, scope: 'teas.show')\nend\n"),
    ("config/locales/en.yml", "en:\n  title: Shop\n  teas:\n    show:\n      title: Tea\n"),
    (CARD, "<%= cup %>\n"),
    ("app/javascript/controllers/index.js", "import { eagerLoadControllersFrom } from \"@hotwired/stimulus-loading\"\neagerLoadControllersFrom(\"controllers\", application)\n"),
    ("app/javascript/controllers/egg_timer_controller.js", "import { Controller } from \"@hotwired/stimulus\"\nexport default class extends Controller {\n  static targets = [\"dial\"]\n  connect() {}\n  ring() {}\n}\n"),
];

/// Each as its file's name and its line.
fn lines(locations: &Value) -> Vec<String> {
    let file = |it: &Value| it["uri"].as_str().unwrap().rsplit('/').next().unwrap().to_owned();
    each(locations, |it| format!("{}:{}", file(it), it["range"]["start"]["line"]))
}

#[test]
fn each_kind_of_name_leads_to_its_definition() {
    let mut editor = Editor::with(SHOP);
    for (marked, expected) in [
        ("<%= edit_te|a_path(1) %>", "routes.rb:1"),
        ("<%= image_tag 'po|t.png' %>", "pot.png:0"),
        ("<%= pri|ce(1) %>", "teas_helper.rb:2"),
        ("<%= @te|a.origin %>", "teas_controller.rb:2"),
        ("<%= @tea.ori|gin %>", "schema.rb:1"),
        ("<%= T|ea::KINDS %>", "tea.rb:0"),
        ("<%= Tea::KI|NDS %>", "tea.rb:1"),
        ("<%= render TinComponent.n|ew(label: 1) %>", "tin_component.rb:1"),
        ("<% a = 1 %>\n<% f do |a| %>\n<%= a| %><% end %>", "show.html.erb:1"),
        ("<p data-action=\"egg-timer#ri|ng\">", "egg_timer_controller.js:4"),
        ("<%= tag.p data: { egg_timer_target: 'di|al' } %>", "egg_timer_controller.js:2"),
    ] {
        assert_eq!(lines(&editor.ask_at("definition", PAGE, marked)), [expected], "{marked}");
    }
    assert_eq!(lines(&editor.ask_at("definition", CARD, "<%= cu|p %>")), ["index.html.erb:1"]);
}

#[test]
fn references_leave_out_namesakes() {
    let mut editor = Editor::with(SHOP);
    let mut references = |marked| editor.ask_at("references", PAGE, marked);

    assert_eq!(each(&references("\n<%= pr|ice(2) %>"), range), ["0:4-0:9", "1:4-1:9"]);
    assert_eq!(lines(&references("<%= te|as_path %>")), ["teas_controller.rb:4", "show.html.erb:0"]);
    assert_eq!(lines(&references("<p data-action=\"eg|g-timer#ring\">")), ["index.html.erb:1", "show.html.erb:0"]);
    for marked in
        ["<%= image_tag 'po|t.png' %>\n<%= image_tag 'tins/red.svg' %>", "<%= t '.ti|tle' %>\n<%= t :title %>"]
    {
        assert_eq!(lines(&references(marked)), ["pots_helper.rb:1", "show.html.erb:0"], "{marked}");
    }
}

#[test]
fn hover_shows_what_was_declared() {
    let mut editor = Editor::with(SHOP);
    let mut hover = |marked| editor.ask_at("hover", PAGE, marked)["contents"]["value"].as_str().unwrap().to_owned();

    assert!(hover("<%= te|a_path(1) %>\n").contains("GET /teas/:id teas#show"));
    assert!(hover("<%= @t|ea %>\n").contains("@tea = Tea.find(1)\n```\n\n`app/controllers/teas_controller.rb:3`"));
    assert!(hover("<%= pr|ice(1) %>\n").contains("price(tea, grams = 100, round: false)\n```\n\n```text\nIn *euros*."));
}

#[test]
fn completes_what_is_in_scope() {
    let cases: [(&str, &[&str]); 15] = [
        ("<%= edit_te| %>", &["edit_tea_path", "edit_tea_url"]),
        ("<p><%= link_to('a', pric|", &["price"]),
        ("<% if @t|\n<p>Hi</p>", &["@tea"]),
        ("<%= @tea.o| %>", &["origin", "oolong?", "owner"]),
        ("<% f do |saucer| %><%= sauc| %><% end %>", &["saucer"]),
        ("<% f do |saucer| %><% end %><%= sauc| %>", &[]),
        ("<%= Tea::| %>", &["KINDS", "Leaf"]),
        ("<%= render Tin|", &["TinComponent"]),
        ("<p data-controller=\"eg|\">", &["egg-timer"]),
        ("<p data-action=\"click->egg-timer#|", &["ring"]),
        ("<p data-egg-timer-target=\"|\">", &["dial"]),
        ("<%= image_tag \"|", &["pot.png", "tins/red.svg"]),
        ("<%= link_to image_tag('tins/r|'), root_path %>", &["tins/red.svg"]),
        ("<%= stylesheet_link_tag 'print', '|' %>", &["shop"]),
        ("<%= 'pric|' %>", &[]),
    ];
    let mut editor = Editor::with(SHOP);
    for (marked, expected) in cases {
        let list = editor.ask_at("completion", PAGE, marked);
        let labels: Vec<_> = list["items"].as_array().into_iter().flatten().map(|it| it["label"].clone()).collect();
        assert_eq!(labels, expected, "{marked}");
    }
}

#[test]
fn signature_help_follows_the_argument() {
    let mut editor = Editor::with(SHOP);
    for (marked, expected) in [
        ("<%= price(|", "tea"),
        ("<%= price(f(1), |) %>", "grams = 100"),
        ("<%= price 1, round: tr| %>", "round: false"),
        ("<%= render TinComponent.new(label: 'a', |", "size: 1"),
    ] {
        let help = editor.ask_at("signatureHelp", PAGE, marked);
        let active = help["activeParameter"].as_u64().expect(marked) as usize;
        assert_eq!(help["signatures"][0]["parameters"][active]["label"], expected, "{marked}");
    }
    assert_eq!(editor.ask_at("signatureHelp", PAGE, "<%= price(1) + |2 %>"), Value::Null);
}

#[test]
fn a_saved_helper_shows_even_above_the_folder_that_the_client_watches() {
    let capabilities = json!({ "workspace": { "didChangeWatchedFiles": { "dynamicRegistration": true } } });
    let mut editor = Editor::start(SHOP, capabilities, None);
    let [added, removed] = ["app/views", ""].map(|it| json!([{ "name": it, "uri": editor.uri(it) }]));
    editor.notify("workspace/didChangeWorkspaceFolders", json!({ "event": { "added": added, "removed": removed } }));
    editor.type_in(PAGE, "<%= weight(1) %>\n");
    assert_eq!(editor.codes(PAGE), ["actionview-no-undefined-name"]);

    editor.write(HELPER, "module TeasHelper\n  def weight(tea) = 1\nend\n");
    editor.listen();
    assert!(editor.codes(PAGE).is_empty());
}

#[test]
fn a_new_image_and_a_changed_script_show() {
    const SCRIPT: &str = "app/javascript/controllers/egg_timer_controller.js";

    let mut editor = Editor::with(SHOP);
    editor.type_in(PAGE, "<p data-action=\"egg-timer#stop\"><%= image_path 'pots.png' %></p>\n");
    assert_eq!(editor.codes(PAGE), ["stimulus-no-undefined-action", "actionview-no-missing-asset"]);

    editor.write("app/assets/images/pots.png", "");
    editor.write(SCRIPT, &SHOP.iter().find(|(path, _)| *path == SCRIPT).unwrap().1.replace("ring", "stop"));
    editor.notify("textDocument/didSave", json!({ "textDocument": { "uri": editor.uri(PAGE) } }));
    assert!(editor.codes(PAGE).is_empty());
}
