use super::unresolved::{USED, is_listed};
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-unused-helper",
    category: Category::Unused,
    summary: "Delete helpers that nothing calls.",
    why: "Every view has every helper, so nothing shows when the last call of one is gone. The rule is silent about a \
          name that [stands anywhere else](../unused.md#helpers), may be put together, or is Rails' or a gem's.",
    bad: &["module PostsHelper\n  def teaser(post) = post.body.truncate(80)\nend\n"],
    good: &["module PostsHelper\n  def byline(post) = post.author.name\nend\n"],
    example_path: "app/helpers/posts_helper.rb",
    example_files: &[
        ("config/application.rb", "require \"rails/all\"\n"),
        ("app/views/posts/show.html.erb", "<p><%= byline(@post) %></p>\n"),
    ],
    since: "0.12.0",
    enabled: false,
    severity: Severity::Warning,
    for_action_view: true,
    options: &[USED.key],
    checks: &[Check::Companions(Companion::Ruby, check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    let Some(index) = cx.file.index else { return };
    for helper in index.unused().helpers_in(cx.file.path, cx.tree) {
        if !is_listed(helper.name, &USED, cx) {
            cx.report(helper.name_span, format!("Nothing calls the helper `{}`. Delete it.", helper.name));
        }
    }
}

#[test]
fn accepts_whatever_may_be_called() {
    let helper = "module PostsHelper\n  def draft_badge = 1\nend";
    let users = [
        ("app/views/posts/index.html.haml", "%p= draft_badge"),
        ("app/views/posts/index.html.erb", "<%= send(\"#{post.state}_badge\") %>"),
        ("app/views/posts/index.html.erb", "<%= send(post.state + '_badge') %>"),
        ("lib/tasks/export.rake", "puts ApplicationController.helpers.draft_badge"),
        ("config/columns.yml", "format: draft_badge"),
    ];
    for (path, text) in users {
        RULE.test().file(path, text).accepts(helper);
    }
    RULE.test()
        .file("test/helpers/posts_helper_test.rb", "draft_badge")
        .says(helper, "`draft_badge`")
        .accepts("module PostsHelper\n def link_to = 1\n def a = super\n def self.b = 1\n class C; def d = 1; end\nend")
        .option(&USED, ["*_badge"])
        .accepts(helper);
}
