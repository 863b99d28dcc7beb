use super::unresolved::BLOG;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-unused-page",
    category: Category::Unused,
    summary: "Delete pages that no route, mail or render leads to.",
    why: "A page outlives its action easily, and keeps its partials and translations alive with it. The rule is silent \
          about a page that a computed name or a gem [may render](../unused.md#pages), and about layouts.",
    bad: &["<h1>Archive</h1>\n"],
    good: &["<%# herb:disable-file actionview-no-unused-page %>\n<h1>A plugin renders this.</h1>\n"],
    example_path: "app/views/posts/archive.html.erb",
    example_files: BLOG,
    since: "0.12.0",
    enabled: false,
    severity: Severity::Warning,
    for_action_view: true,
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    let index = cx.file.index.filter(|_| !cx.is_partial() && cx.has_reached(HerbVersion::V0_12));
    if index.is_some_and(|index| index.unused().has_template(cx.file.path)) {
        let (first_line, root) = (cx.tree.lines().span(1), cx.tree.root());
        cx.report(first_line, "No route, mail or render that is in use leads to this page. Delete it.").about(root);
    }
}

#[test]
fn accepts_whatever_may_be_asked_for() {
    let heir = "app/controllers/drafts_controller.rb";
    let users = [
        ("config/routes/more.rb", "Rails.application.routes.draw { get 'old', to: 'posts#archive' }"),
        ("config/routes/more.rb", "Rails.application.routes.draw { get 'posts/:action', controller: 'posts' }"),
        (heir, "class DraftsController < PostsController; def index = render(:archive); end"),
        (heir, "class DraftsController < PostsController; def index = render(params[:page]); end"),
        ("app/controllers/areas_controller.rb", "class AreasController; def a = render(\"#{area}/archive\"); end"),
        ("config/routes/more.rb", "Rails.application.routes.draw { namespace(:posts) { get :archive } }"),
        ("app/jobs/print_job.rb", "PostsController.renderer.render(:archive)"),
        ("app/jobs/export_job.rb", "PAGES = %w[posts/archive]"),
        ("app/views/posts/show.html.erb", "<%= render template: 'posts/archive' %>"),
        ("config/initializers/errors.rb", "config.exceptions_app = PostsController.action(name)"),
    ];
    for (path, text) in users {
        RULE.test().file(path, text).accepts("<hr>");
    }
    for path in ["app/views/posts/index.html.erb", "app/views/layouts/print.html.erb", "app/views/pwa/offline.html.erb"]
    {
        RULE.test().path(path).accepts("<hr>");
    }
}

#[test]
fn a_mail_needs_its_action() {
    RULE.test()
        .file("app/mailers/post_mailer.rb", "class PostMailer < ActionMailer::Base; def digest = mail; end")
        .path("app/views/post_mailer/digest.html.erb")
        .accepts("<hr>")
        .path("app/views/post_mailer/welcome.html.erb")
        .says("<hr>", "leads to this page");
}
