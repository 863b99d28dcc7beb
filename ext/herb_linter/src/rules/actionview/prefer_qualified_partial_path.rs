use herb_index::FilePath;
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
        note: "The folder is put in front, if the partial is in the template's own folder and no controller that inherits \
               the template has one of that name.",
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
        let is_beside = cx.file.index.is_some_and(|index| index.is_only_in_own_folder(cx.file.path, name));
        let is_quoted = cx.source()[..render.name_span.start()].ends_with(['"', '\'']);
        let folder = FilePath(cx.file.path).virtual_folder().filter(|_| is_beside && is_quoted);

        let advice = folder.map_or("Put its folder in front.".to_owned(), |folder| format!("Write `{folder}/{name}`."));
        cx.report(render.name_span, format!("Which partial `{name}` is depends on the controller. {advice}")).fix(
            || {
                folder.map(|folder| {
                    Fix::new(Unsafe, "Add the folder").insert(render.name_span.start(), format!("{folder}/"))
                })
            },
        );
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
