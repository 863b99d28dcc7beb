use herb_index::LeftOut;
use herb_semantic::action_view::render::Render;
use herb_semantic::ruby::names::is_rescued;

use super::unresolved::{LIKELY_SPELLING, TRUSTED, Unresolved, is_trusted};
use crate::rules::prelude::*;
use crate::suggestion::Suggestion;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-missing-local",
    category: Category::Correctness,
    summary: "Pass a partial the locals that it reads.",
    why: "A partial without strict locals raises when it reads one that it was not given. The rule reports a `render` \
          that leaves out a local which other callers pass, and which the partial reads outside any condition and \
          without asking `defined?` or `local_assigns`.",
    bad: &["<%= render \"posts/card\" %>", "<%= render \"posts/card\", headlin: \"News\" %>"],
    good: &["<%= render \"posts/card\", headline: \"News\" %>"],
    example_files: &[
        ("config/application.rb", "require \"rails/all\"\n"),
        ("app/views/posts/_card.html.erb", "<h2><%= headline %></h2>\n"),
        ("app/views/posts/index.html.erb", "<%= render \"posts/card\", headline: \"All\" %>\n"),
    ],
    fix: LIKELY_SPELLING,
    since: "0.12.0",
    for_action_view: true,
    options: &[TRUSTED.key],
    checks: &[Check::Renders(check)],
    ..Rule::DEFAULTS
};

fn check(call: Call, render: &Render, cx: &mut Context) {
    let Some(resolver) = cx.resolver().filter(|it| it.names(cx.tree).is_some()) else { return };
    if is_rescued(call.node()) {
        return;
    }
    for LeftOut { name, partial, line, misspelt_as } in resolver.locals_left_out(render) {
        let problem = format!("{partial}:{line} reads `{name}`, which this render does not pass.");
        match render.locals.iter().find(|local| Some(&local.name) == misspelt_as.as_ref()) {
            _ if is_trusted(name, cx) => {}
            Some(local) => {
                let suggestion = Suggestion::key(cx.tree, local.span, name);
                cx.report(local.span, format!("{problem} Did you mean that by `{}`?", local.name))
                    .suggest(suggestion)
                    .fix_as_suggested();
            }
            None => {
                Unresolved { name, span: render.name_span, problem, meant: None, advice: "Pass it here.", raises: true }
                    .report(cx)
            }
        }
    }
}

#[test]
fn is_silent_where_the_partial_can_do_without() {
    for partial in [
        "<%= headline if defined?(headline) %>",
        "<% if wide %><%= headline %><% end %>",
        "<% headline ||= '' %><%= headline %>",
    ] {
        RULE.test().file("app/views/posts/_card.html.erb", partial).accepts("<%= render 'card', wide: false %>");
    }
    RULE.test()
        .fixes(Dangerous, "<%= render 'card', headlin: 1 %>", "<%= render 'card', headline: 1 %>")
        .fixes(Dangerous, "<%= render('card', headlin:) %>", "<%= render('card', headline: headlin) %>")
        .accepts("<%= render 'card', **more %><%= render partial: 'card', collection: [], as: :headline %>")
        .file("app/helpers/cards_helper.rb", "module CardsHelper; def headline = 1; end")
        .accepts("<%= render 'card' %>");
}
