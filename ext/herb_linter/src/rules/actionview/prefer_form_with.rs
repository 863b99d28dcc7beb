use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-prefer-form-with",
    category: Category::Style,
    summary: "Build a form with `form_with`, not `form_for`.",
    why: "Rails keeps `form_for` for old applications, as a detour to `form_with`.",
    bad: &["<%= form_for post do |form| %>\n  <%= form.submit %>\n<% end %>"],
    good: &["<%= form_with model: post do |form| %>\n  <%= form.submit %>\n<% end %>"],
    since: "0.11.0",
    enabled: false,
    severity: Severity::Warning,
    for_action_view: true,
    checks: &[Check::Calls(&["form_for"], check)],
    ..Rule::DEFAULTS
};

fn check(call: Call, cx: &mut Context) {
    if let Some(subject) = call.arguments().next().filter(|_| call.is_on_view()) {
        let key = if subject.literal().is_some() { "scope" } else { "model" };
        let and_scope = if call.keyword("as").is_some() { ", and `scope:` for `as:`" } else { "" };
        cx.report(call.name_span(), format!("`form_for` is the old way. Write `form_with {key}:`{and_scope}."));
    }
}

#[test]
fn names_the_option_to_write() {
    RULE.test()
        .says("<%= form_for :search, url: a do %>b<% end %>", "Write `form_with scope:`.")
        .says("<%= form_for a, as: :b do %>c<% end %>", "Write `form_with model:`, and `scope:` for `as:`.")
        .accepts("<%= simple_form_for a do |f| %><%= f.fields_for :b %><% end %>");
}
