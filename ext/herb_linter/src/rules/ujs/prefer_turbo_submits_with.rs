use super::feature::Feature;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "ujs-prefer-turbo-submits-with",
    category: Category::Style,
    summary: "Relabel a busy button with `data-turbo-submits-with`.",
    why: "Turbo disables the button while its form is sent, but does not read the `data-disable-with` of rails-ujs. The \
          rule is silent in a project whose Gemfile has no `turbo-rails`, \
          or that loads rails-ujs.",
    bad: &["<%= form.submit data: { disable_with: \"Saving…\" } %>"],
    good: &["<%= form.submit data: { turbo_submits_with: \"Saving…\" } %>"],
    differences: &[Difference::Other(
        "Is silent where the Gemfile does not name Turbo, as there is nothing to move to.",
    )],
    since: "0.11.0",
    severity: Severity::Warning,
    checks: &[
        Check::Attributes(&["data-disable-with"], |attribute, cx| DISABLE_WITH.check_attribute(attribute, cx)),
        Check::Pairs(|name, key, value, cx| DISABLE_WITH.check_option(name, key, value, cx)),
    ],
    ..Rule::DEFAULTS
};

const DISABLE_WITH: Feature = Feature {
    key: "disable_with",
    turbo_key: Some("turbo_submits_with"),
    elements: &["a", "button", "input"],
    is_option_of: |_| false,
    in_html: "Turbo does not show what `data-disable-with` holds. Write `data-turbo-submits-with`.",
    in_ruby: "Turbo does not show what `disable_with` holds. Write `turbo_submits_with` under `data:`.",
};

#[test]
fn takes_hyphens_for_underscores() {
    RULE.test().reports(
        "
        <%= button_tag data: { 'disable-with' => 'A' } %>
                                ^^^^^^^^^^^^
        ",
    );
}

#[test]
fn accepts_switching_it_off() {
    RULE.test().accepts("<%= form.submit 'Fly', data: { disable_with: false } %>");
}
