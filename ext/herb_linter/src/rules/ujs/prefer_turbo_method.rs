use super::feature::{Feature, LINK_HELPERS};
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "ujs-prefer-turbo-method",
    category: Category::Correctness,
    summary: "Give a link its HTTP method with `data-turbo-method`.",
    why: "Turbo does not read the `data-method` of rails-ujs, so the link sends a GET. Forms and `button_to` have a \
          `method:` of their own. The rule is silent in a project whose Gemfile has no `turbo-rails`, \
          or that loads rails-ujs.",
    bad: &["<%= link_to \"Sign out\", session_path, method: :delete %>"],
    good: &[
        "<%= link_to \"Sign out\", session_path, data: { turbo_method: :delete } %>",
        "<%= button_to \"Sign out\", session_path, method: :delete %>",
    ],
    differences: &[Difference::Other(
        "Is silent where the Gemfile does not name Turbo, as there is nothing to move to.",
    )],
    since: "0.11.0",
    severity: Severity::Warning,
    checks: &[
        Check::Attributes(&["data-method"], |attribute, cx| METHOD.check_attribute(attribute, cx)),
        Check::Pairs(|name, key, value, cx| METHOD.check_option(name, key, value, cx)),
    ],
    ..Rule::DEFAULTS
};

const METHOD: Feature = Feature {
    key: "method",
    turbo_key: Some("turbo_method"),
    elements: &["a"],
    is_option_of: |call| LINK_HELPERS.contains(&call.name()),
    in_html: "Turbo ignores `data-method`, and sends a GET. Write `data-turbo-method`.",
    in_ruby: "Turbo ignores this `method`, and sends a GET. Write `turbo_method` under `data:`, or use `button_to`.",
};

#[test]
fn reports_links_alone() {
    RULE.test()
        .reports(
            "
            <%= link_to a, method: :put do %>B<% end %>
                           ^^^^^^
            ",
        )
        .accepts("<li data-method='card'></li><%= link_to 'A', action: :pay, method: :card %>")
        .accepts("<%= form_with url: a, method: :get %><%= link_to 'A', a_path(method: :card) %>");
}

#[test]
fn accepts_a_link_that_works_with_turbo() {
    RULE.test()
        .accepts("<%= link_to 'A', a, method: :get %><a data-method='GET'></a>")
        .accepts("<%= link_to 'A', a, method: :delete, data: { turbo_method: :delete } %>");
}

#[test]
fn is_silent_where_ujs_is_loaded() {
    let link = "<%= link_to 'Scrap', kite_path(@kite), method: :delete %>";
    RULE.test()
        .file("Gemfile", "gem 'turbo-rails'")
        .file("config/importmap.rb", "pin '@rails/ujs'")
        .cannot_fix(link)
        .file("app/javascript/application.js", "import Rails from '@rails/ujs'\nRails.start()")
        .accepts(link);
}
