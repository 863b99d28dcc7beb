use herb_semantic::LiteralKind;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-render-option-shadowing",
    summary: "Do not name a local after an option of `render`.",
    why: "After a bare name, every key is a local. `render \"row\", collection: rows` renders the partial once, with a \
          local called `collection`, however much it looks like the option.",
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
        if OPTIONS.contains(&name) {
            let advice = "Write `partial:` before the name, and put what is meant as a local under `locals:`";
            cx.report(span, format!("Here `{name}` is a local, not the option. {advice}."));
        }
    }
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
