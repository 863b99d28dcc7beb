use super::feature::{Feature, LINK_HELPERS};
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "ujs-no-remote-attribute",
    category: Category::Style,
    summary: "Do not mark links and forms as `remote`.",
    why: "That asked rails-ujs to send the request in the background. Turbo sends every one that way, and expects a \
          page, a frame or a stream in return. The rule is silent in a project whose Gemfile has no `turbo-rails`, \
          or that loads rails-ujs.",
    bad: &["<%= link_to \"More\", posts_path(page: 2), remote: true %>", "<form data-remote=\"true\"></form>"],
    good: &["<%= link_to \"More\", posts_path(page: 2), data: { turbo_stream: true } %>"],
    differences: &[Difference::Other(
        "Is silent where the Gemfile does not name Turbo, as there is nothing to move to.",
    )],
    since: "0.11.0",
    severity: Severity::Warning,
    checks: &[
        Check::Attributes(&["data-remote"], |attribute, cx| REMOTE.check_attribute(attribute, cx)),
        Check::Pairs(|name, key, value, cx| REMOTE.check_option(name, key, value, cx)),
    ],
    ..Rule::DEFAULTS
};

const REMOTE: Feature = Feature {
    key: "remote",
    turbo_key: None,
    elements: &["a", "button", "form", "input", "select", "textarea"],
    is_option_of: |call| LINK_HELPERS.contains(&call.name()) || herb_semantic::html::renders_form(call),
    in_html: "Turbo ignores `data-remote`. Remove it, and answer the request with a frame or a stream.",
    in_ruby: "Turbo ignores `remote`. Remove it, and answer the request with a frame or a stream.",
};

#[test]
fn reports_each_way_to_write_it() {
    RULE.test()
        .reports(
            "
            <a data-remote></a><%= button_to 'A', a, :remote => true, form: { data: { remote: b } } %>
               ^^^^^^^^^^^
                                                      ^^^^^^
                                                                                      ^^^^^^
            ",
        )
        .accepts("<div data-remote='/a'></div><%= tag.div data: { remote: a } %><%= render 'a', remote: true %>");
}

#[test]
fn is_silent_without_turbo() {
    let link = "<%= link_to 'A', a, remote: true %>";
    RULE.test().file("Gemfile", "gem 'jquery-rails'").accepts(link);
    RULE.test().file("Gemfile", "gem 'turbo-rails'").cannot_fix(link);
}
