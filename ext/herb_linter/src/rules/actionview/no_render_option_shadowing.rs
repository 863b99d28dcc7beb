use herb_semantic::action_view::LiteralKind;
use herb_semantic::action_view::render::{Render, Renderer};

use herb_syntax::Tree;

use super::local_assigns;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-render-option-shadowing",
    category: Category::Correctness,
    summary: "Do not name a local after an option of `render`.",
    why: "After a bare name, every key is a local. `render \"row\", collection: rows` renders the partial once, with a \
          local called `collection`, however much it looks like the option. Where the partial does use a local of that \
          name, or hands `local_assigns` on, the rule is silent.",
    bad: &["<%= render \"posts/row\", collection: posts %>"],
    good: &[
        "<%= render partial: \"posts/row\", collection: posts %>",
        "<%= render partial: \"posts/table\", locals: { collection: posts } %>",
    ],
    since: "0.11.0",
    severity: Severity::Info,
    for_action_view: true,
    checks: &[Check::Calls(&["render"], check)],
    ..Rule::DEFAULTS
};

#[rustfmt::skip]
const OPTIONS: &[&str] = &[
    "as", "cached", "collection", "content_type", "formats", "handlers", "layout", "object", "spacer_template", "template",
    "variants",
];

fn check(call: Call, cx: &mut Context) {
    let mut arguments = call.arguments();
    let is_name = |name: &RubyNode| call.is_on_view() && LiteralKind::of(*name) == Some(LiteralKind::String);
    let Some(locals) = arguments.next().filter(is_name).and(arguments.next()) else { return };
    for (name, span) in locals.pairs().filter_map(|(key, _)| key.literal().zip(key.literal_span())) {
        if OPTIONS.contains(&name) && !is_used_by_the_partial(name, call, cx) {
            let advice = "Write `partial:` before the name, and put what is meant as a local under `locals:`";
            cx.report(span, format!("Here `{name}` is a local, not the option. {advice}."));
        }
    }
}

fn is_used_by_the_partial(local: &str, call: Call, cx: &Context) -> bool {
    let Some((index, resolver)) = cx.file.index.zip(cx.resolver()) else { return false };
    let is_the_local = |node: RubyNode| node.children().next().is_none() && node.text().trim_matches(':') == local;
    let hands_all_on = |partial: &Tree| local_assigns::uses(partial).any(|lookup| lookup.is_none());
    let uses_it =
        |text: String| Tree::parse(&text).is_ok_and(|it| it.ruby_nodes().any(is_the_local) || hands_all_on(&it));
    let renders = Render::of(call, Renderer::View);
    renders
        .iter()
        .flat_map(|render| resolver.templates(render).found().unwrap_or_default())
        .any(|path| index.text(path).is_ok_and(uses_it))
}

#[test]
fn accepts_a_local_that_the_partial_uses() {
    RULE.test()
        .file("app/views/posts/_table.html.erb", "<%= variants.size %> in the collection")
        .accepts("<%= render 'table', variants: a %>")
        .cannot_fix("<%= render 'table', collection: a %>")
        .file("app/views/posts/_picker.html.erb", "<%= render partial: 'body', locals: local_assigns %>")
        .accepts("<%= render 'picker', template: @pattern %>");
}

#[test]
fn reports_the_short_form_alone() {
    RULE.test().reports(
        "
        <%= render 'a', :object => b, title: c %><%= render d, cached: true %>
                         ^^^^^^
        ",
    );
}
