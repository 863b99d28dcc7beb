use super::feature::Feature;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "ujs-prefer-turbo-confirm",
    category: Category::Correctness,
    summary: "Ask for confirmation with `data-turbo-confirm`.",
    why: "Turbo does not read the `data-confirm` of rails-ujs, so the action goes ahead unasked. The rule is silent in a \
          project whose Gemfile has no `turbo-rails`, \
          or that loads rails-ujs.",
    bad: &["<%= button_to \"Delete\", post, method: :delete, data: { confirm: \"Really?\" } %>"],
    good: &["<%= button_to \"Delete\", post, method: :delete, data: { turbo_confirm: \"Really?\" } %>"],
    differences: &[Difference::Other(
        "Is silent where the Gemfile does not name Turbo, as there is nothing to move to.",
    )],
    since: "0.11.0",
    severity: Severity::Warning,
    checks: &[
        Check::Attributes(&["data-confirm"], |attribute, cx| CONFIRM.check_attribute(attribute, cx)),
        Check::Pairs(|name, key, value, cx| CONFIRM.check_option(name, key, value, cx)),
    ],
    ..Rule::DEFAULTS
};

const CONFIRM: Feature = Feature {
    key: "confirm",
    turbo_key: Some("turbo_confirm"),
    elements: &["a", "button", "form", "input"],
    is_option_of: |_| false,
    in_html: "Turbo does not ask what `data-confirm` holds. Write `data-turbo-confirm`.",
    in_ruby: "Turbo does not ask what `confirm` holds. Write `turbo_confirm` under `data:`.",
};

#[test]
fn reports_the_attribute_alone() {
    RULE.test()
        .reports(
            "
            <%= f.submit 'A', 'data-confirm': b %><input data-confirm='C'>
                               ^^^^^^^^^^^^
                                                         ^^^^^^^^^^^^
            ",
        )
        .accepts("<%= dialog confirm: 'A' %><%= render 'b', data: { confirm: 'C' } %>");
}

#[test]
fn accepts_it_beside_the_one_for_turbo() {
    RULE.test()
        .accepts("<%= button_to 'Scrap', @kite, data: { confirm: 'Sure?', turbo_confirm: 'Sure?' } %>")
        .accepts("<%= button_to 'Scrap', @kite, data: { confirm: a }, form: { data: { turbo_confirm: a } } %>")
        .accepts("<a data-confirm='Sure?' data-turbo-confirm='Sure?'></a>");
}
