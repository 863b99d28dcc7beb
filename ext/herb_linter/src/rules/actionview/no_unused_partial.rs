use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-unused-partial",
    category: Category::Unused,
    summary: "Delete partials that nothing renders.",
    why: "A partial that is left over is still read, searched and kept up to date. The rule looks through all templates \
          and Ruby, and is silent about a partial that a record, a computed name or a gem \
          [may render](../unused.md#partials). Tests do not count, and from version 0.12.0 neither do \
          [unused templates](../unused.md).",
    bad: &["<p>Old news</p>\n"],
    good: &["<%# herb:disable-file actionview-no-unused-partial %>\n<p>A plugin renders this.</p>\n"],
    example_path: "app/views/posts/_banner.html.erb",
    example_files: &[("app/views/posts/show.html.erb", "<h1>News</h1>\n")],
    since: "0.11.0",
    enabled: false,
    severity: Severity::Warning,
    for_action_view: true,
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    let Some(index) = cx.file.index.filter(|_| cx.is_partial()) else { return };
    let Some(uses) = index.uses(cx.file.path).filter(|uses| !uses.is_for_a_record && !uses.may_have_more) else {
        return;
    };
    let caller = uses.renders.iter().map(|it| it.path).find(|&path| path != cx.file.path);
    let is_unused =
        if cx.has_reached(HerbVersion::V0_12) { index.unused().has_template(cx.file.path) } else { caller.is_none() };
    let message = match caller {
        _ if !is_unused => return,
        Some(caller) => format!("Only unused templates render this partial, such as {caller}. Delete it with them."),
        None => "Nothing renders this partial. Delete it.".to_owned(),
    };
    let (first_line, root) = (cx.tree.lines().span(1), cx.tree.root());
    cx.report(first_line, message).about(root);
}

#[test]
fn an_unused_template_uses_nothing() {
    let caller = "app/views/posts/_ads.html.erb";
    RULE.test()
        .file(caller, "<%= render 'posts/banner' %>")
        .says("<%= render 'posts/ads' %>", "Only unused templates render this partial, such as app/views/posts/_ads")
        .file("app/views/posts/index.html.erb", "<%= render 'posts/ads' %>")
        .accepts("<hr>");
    RULE.test()
        .file(caller, "<%# herb:disable-file actionview-no-unused-partial %><%= render 'posts/banner' %>")
        .accepts("<hr>");
}

#[test]
fn a_partial_does_not_use_itself() {
    RULE.test().reports(
        "
        <%= render 'banner' %>
        ^^^^^^^^^^^^^^^^^^^^^^
        ",
    );
}

#[test]
fn accepts_whatever_may_be_rendered() {
    let users = [
        ("app/views/posts/index.html.haml", "%p\n  = render 'banner',\n    wide: true do\n    %b Hi\n"),
        ("app/views/pages/home.html.erb", "<%= render \"posts/#{kind}\" %>"),
        ("app/views/posts/index.html.erb", "<%= render @page.kind %>"),
        ("app/views/posts/index.html.erb", "<%= render 'banner' %><% if %>"),
        ("app/views/layouts/application.html.erb", "<%= render 'banner' %>"),
        ("app/controllers/ads_controller.rb", "render partial: 'posts/banner'"),
        ("app/models/ad.rb", "def to_partial_path = \"posts/#{kind}\""),
        ("config/initializers/tabs.rb", "TABS = %w[posts/banner]"),
        ("app/models/ad.rb", "broadcast_replace_to :ads, partial: 'posts/banner'"),
    ];
    for (path, text) in users {
        RULE.test().file(path, text).accepts("<hr>");
    }
    for path in
        ["app/views/people/_person.html.erb", "app/views/kaminari/_page.html.erb", "templates/app/views/a/_b.html.erb"]
    {
        RULE.test().path(path).accepts("<hr>");
    }
}

#[test]
fn cocoon_renders_fields_by_itself() {
    RULE.test()
        .path("app/views/posts/_tag_fields.html.erb")
        .says("<hr>", "Nothing renders")
        .file("Gemfile", "gem 'cocoon'")
        .accepts("<hr>");
}
