use herb_semantic::action_view::render::{Render, Subject};

use super::signatures::{self, Target};
use crate::rules::prelude::*;
use crate::suggestion::{Suggestion, nearest};

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-strict-locals-error",
    category: Category::Correctness,
    summary: "Pass a partial the locals that it declares, and no others.",
    why: "Rails raises when a required local is missing or an undeclared one is passed, but not before the page is \
          asked for. A call is left alone where its locals cannot be read: with a `**` splat, with a hash from \
          elsewhere, or with an `object:` or a `collection:` whose local the partial does not declare.",
    bad: &["<%= render \"posts/card\" %>", "<%= render \"posts/card\", post: @post, compat: true %>"],
    good: &[
        "<%= render \"posts/card\", post: @post %>",
        "<%= render partial: \"card\", collection: @posts, as: :post %>",
    ],
    example_files: &[("app/views/posts/_card.html.erb", "<%# locals: (post:, compact: false) %>\n")],
    since: "0.11.0",
    for_action_view: true,
    checks: &[Check::Renders(check)],
    ..Rule::DEFAULTS
};

fn check(call: Call, render: &Render, cx: &mut Context) {
    if !render.hides_locals {
        signatures::targets(render, cx).into_iter().for_each(|target| check_target(call, render, target, cx));
    }
}

fn check_target(call: Call, render: &Render, Target { path, signature }: Target, cx: &mut Context) {
    let subject = render.subject_local(path.base_name());
    if subject.is_some_and(|name| signature.local(name).is_none()) && render.variable.is_none() {
        return;
    }
    let comes_with_an_item = |name: &str| {
        let suffix = subject.and_then(|subject| name.strip_prefix(subject));
        render.subject == Subject::Collection && matches!(suffix, Some("_counter" | "_iteration"))
    };
    let named = render.locals.iter().map(|local| (local.name.as_str(), local.span));
    let passed: Vec<_> = named.chain(subject.map(|name| (name, render.name_span))).collect();
    let mut left_out: Vec<_> = signature.locals.iter().collect();
    left_out.retain(|local| !passed.iter().any(|(name, _)| *name == local.name) && !comes_with_an_item(&local.name));

    let file = path.0;
    for &(name, span) in passed.iter().filter(|(name, _)| !signature.takes_any && signature.local(name).is_none()) {
        let meant = nearest(name, left_out.iter().map(|local| local.name.as_str()));
        let advice = match meant {
            Some(meant) => format!("Did you mean `{meant}`?"),
            None if name == "locals" => {
                "Name the partial with `partial:`, or pass the locals without `locals:`.".into()
            }
            None => "Remove it, or declare it there.".into(),
        };
        let written = if span == render.name_span { value_of_as(call) } else { Some(span) };
        let suggestion = meant.zip(written).map(|(meant, span)| Suggestion::key(cx.tree, span, meant));
        cx.report(span, format!("{file} has no local `{name}`. {advice}")).suggest(suggestion);
        // One slip is one offense.
        left_out.retain(|local| Some(local.name.as_str()) != meant && name != "locals");
    }

    let required: Vec<_> =
        left_out.iter().filter(|it| it.default.is_none()).map(|it| format!("`{}:`", it.name)).collect();
    if !required.is_empty() {
        let pronoun = if required.len() == 1 { "it" } else { "them" };
        cx.report(render.name_span, format!("{file} requires {}. Pass {pronoun} here.", required.join(", ")));
    }
}

fn value_of_as(call: Call) -> Option<Span> {
    call.keyword("as")?.literal_span()
}

#[test]
fn reports_what_rails_raises_for() {
    RULE.test()
        .reports(
            "
            <%= render 'card', size: 2 %>
                        ^^^^
                               ^^^^
            <%= render partial: 'card', post: @post %>
                                 ^^^^
            <%= render 'card', psot: @post %>
                               ^^^^
            <%= render 'card', locals: { post: @post } %>
                               ^^^^^^
            ",
        )
        .says("<%= render 'card', psot: @post %>", "Did you mean `post`?")
        .accepts("<%= render 'card', **options %><%= render partial: 'card', locals: options %>")
        .accepts("<%= render('card', post:) { 'Hi' } %><%= render partial: 'card', object: @post %>");
}

#[test]
fn knows_what_a_collection_passes() {
    RULE.test()
        .file("app/views/posts/_row.html.erb", "<%# locals: (row:, row_counter:, table:) %>")
        .file("app/views/posts/_any.html.haml", "-# locals: (a:, **)\n")
        .accepts("<%= render partial: 'row', collection: rows, locals: { table: } %><%= render 'any', a: 1, b: 2 %>")
        .says("<%= render partial: 'row', collection: rows %>", "requires `table:`")
        .says("<%= render partial: 'row', object: row, locals: { table: } %>", "requires `row_counter:`")
        .says("<%= render 'any' %>", "_any.html.haml requires `a:`");
}
