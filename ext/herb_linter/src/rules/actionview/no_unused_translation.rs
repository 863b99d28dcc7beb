use super::unresolved::{USED, is_listed, key_at};
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-unused-translation",
    category: Category::Unused,
    summary: "Delete translations that nothing looks up.",
    why: "A key that is left over is still translated into every language. The rule reports it in the default locale, and \
          [spares](../unused.md#translations) what Rails and gems look up by convention, and what a computed key may reach.",
    bad: &["en:\n  posts:\n    show:\n      title: Post\n      subtitle: Read on\n"],
    good: &["en:\n  posts:\n    show:\n      title: Post\n"],
    example_path: "config/locales/en.yml",
    example_files: &[
        ("config/application.rb", "require \"rails/all\"\n"),
        ("app/views/posts/show.html.erb", "<h1><%= t(\".title\") %></h1>\n"),
    ],
    since: "0.12.0",
    enabled: false,
    severity: Severity::Warning,
    for_action_view: true,
    options: &[USED.key],
    checks: &[Check::Companions(Companion::Locale, check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    let Some(index) = cx.file.index else { return };
    for unused in index.unused().keys_in(cx.file.path) {
        if !is_listed(&unused.key, &USED, cx) {
            cx.report(
                key_at(unused.position, cx),
                format!("Nothing looks up `{}`. Delete it from each locale.", unused.key),
            );
        }
    }
}

#[test]
fn accepts_whatever_may_be_looked_up() {
    let keys = "en:\n  tags:\n    index:\n      empty: None\n";
    let users = [
        ("app/views/tags/index.html.slim", "p = t '.empty'"),
        ("app/views/tags/index.html.erb", "<%= t \".#{state}\" %>"),
        ("app/helpers/tags_helper.rb", "def note = t('.empty')"),
        (
            "app/controllers/tags_controller.rb",
            "class TagsController < ActionController::Base; def a = t('.empty'); end",
        ),
        ("app/models/tag.rb", "I18n.t(\"tags.#{page}.empty\")"),
        ("app/models/tag.rb", "I18n.t('tags.index.' + state)"),
        ("app/models/tag.rb", "I18n.t(state, scope: [:tags, page])"),
        ("app/models/tag.rb", "I18n.t(:empty, scope: place)"),
        ("app/models/tag.rb", "I18n.t(:tags).dig(page, state)"),
        ("app/models/tag.rb", "KEYS = %w[a tags.index.empty]"),
        ("app/javascript/tags.js", "i18n.t(`tags.index.${state}`)"),
        ("config/locales/more.yml", "en:\n  errors:\n    none: :tags.index.empty\n"),
    ];
    for (path, text) in users {
        RULE.test().file(path, text).accepts(keys);
    }
    RULE.test()
        .file("app/views/posts/index.html.erb", "<%= t 'tags.index.full' %><%= tags.empty? %>")
        .says(keys, "`tags.index.empty`")
        .says("en:\n  posts:\n    show:\n      title: A\n    edit:\n      title: B\n", "`posts.edit.title`");
}

#[test]
fn spares_conventions_aliases_and_other_locales() {
    RULE.test()
        .file("app/mailers/post_mailer.rb", "class PostMailer < ActionMailer::Base; end")
        .file("Gemfile.lock", "GEM\n  specs:\n    simple_form (5.3.0)\n")
        .accepts("en:\n  activerecord:\n    models:\n      tag: Tag\n  simple_form:\n    required: Needed\n")
        .accepts("en:\n  post_mailer:\n    digest:\n      subject: News\n")
        .accepts("en:\n  base: &base\n    title: A\n  posts:\n    show: *base\n")
        .accepts("de:\n  gone: Weg\n");
}
