use herb_semantic::action_view::render::{Render, Renderer};

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-prefer-qualified-partial-path",
    category: Category::Style,
    summary: "Name a partial with its folder.",
    why: "Rails looks for a bare name in the folders of whichever controller is rendering, not beside the template. With \
          its folder, the name means one file, and a search finds every caller.",
    bad: &["<%= render \"summary\" %>"],
    good: &["<%= render \"posts/summary\" %>"],
    example_files: &[("app/views/posts/_summary.html.erb", "<p>In short</p>\n")],
    fix: Some(Fixability {
        level: Unsafe,
        note: "The folder is put in front, if every controller that may render the template finds the same partial.",
    }),
    since: "0.11.0",
    severity: Severity::Info,
    for_action_view: true,
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

fn check(tag: ErbTag, cx: &mut Context) {
    let Some(call) = tag.render_call().filter(|_| tag.is_output()) else { return };
    let written = call.keyword("partial").or(call.arguments().next()).map(|it| it.span());
    let is_its_partial = |it: &Render| it.is_partial && written.is_some_and(|written| written.contains(it.name_span));
    for render in Render::of(call, Renderer::View).into_iter().filter(is_its_partial) {
        let Some(name) = render.name.literal().filter(|name| !name.is_empty() && !name.contains('/')) else { continue };
        let is_quoted = cx.source()[..render.name_span.start()].ends_with(['"', '\'']);
        let qualified = cx.resolver().filter(|_| is_quoted).and_then(|resolver| resolver.qualified_name(&render));

        let advice = qualified.as_ref().map_or("Put its folder in front.".to_owned(), |it| format!("Write `{it}`."));
        cx.report(render.name_span, format!("Which partial `{name}` is depends on the controller. {advice}"))
            .fix(|| qualified.map(|it| Fix::new(Unsafe, "Add the folder").replace(render.name_span, it)));
    }
}

#[test]
fn adds_the_folder_where_it_is_certain() {
    RULE.test()
        .fixes(Unsafe, "<%= render partial: 'summary' %>", "<%= render partial: 'posts/summary' %>")
        .cannot_fix("<%= render 'menu' %>")
        .accepts("<% render 'summary' %><%= render template: 'base' %><%= render @posts %>")
        .file("app/controllers/posts_controller.rb", "class PostsController < ApplicationController; end")
        .file("app/controllers/drafts_controller.rb", "class DraftsController < PostsController; end")
        .file("app/views/drafts/_summary.html.erb", "")
        .cannot_fix("<%= render 'summary' %>");
}

#[test]
fn a_layout_keeps_a_name_that_each_controller_answers_for() {
    RULE.test()
        .path("app/views/layouts/application.html.erb")
        .file("app/controllers/application_controller.rb", "class ApplicationController < ActionController::Base; end")
        .file("app/controllers/posts_controller.rb", "class PostsController < ApplicationController; end")
        .file("app/controllers/tags_controller.rb", "class TagsController < ApplicationController; end")
        .file("app/views/posts/index.html.erb", "")
        .file("app/views/tags/index.html.erb", "")
        .file("app/views/layouts/_summary.html.erb", "")
        .file("app/views/application/_summary.html.erb", "")
        .file("app/views/application/_menu.html.erb", "")
        .cannot_fix("<%= render 'summary' %>")
        .fixes(Unsafe, "<%= render 'menu' %>", "<%= render 'application/menu' %>");
}
