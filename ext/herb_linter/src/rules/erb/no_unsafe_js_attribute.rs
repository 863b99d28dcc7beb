use herb_semantic::html::facts;
use herb_semantic::html::javascript;

use super::scripts;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-unsafe-js-attribute",
    category: Category::Security,
    summary: "Encode output in event handlers for JavaScript.",
    why: "The browser undoes HTML escaping before it runs an `on…` attribute, so a quote in the output ends the \
          string and the rest is code. Between quotes, `j` protects a value, and anywhere else `to_json` does. Literals, \
          numbers, and routes that are made of those are accepted. From `version: 0.11.0` on, a handler in a helper's \
          options is checked too.",
    bad: &["<button onclick=\"greet('<%= name %>')\">Hi</button>"],
    good: &[
        "<button onclick=\"greet(<%= name.to_json %>)\">Hi</button>",
        "<button onclick=\"greet('<%= j name %>')\">Hi</button>",
    ],
    differences: &[
        Difference::Accepts(
            &["<button onclick=\"show('<%= tea_path(tea.id) %>')\">Tea</button>"],
            "Numbers, and routes that are made of them, cannot end a string.",
        ),
        Difference::Reports(
            &["<a onclick=\"<% if a %>show(<%= b %>)<% end %>\"></a>"],
            "Output under control flow is checked too.",
        ),
        Difference::Reports(
            &["<button onclick=\"show(<%= j name %>)\">Tea</button>"],
            "Outside quotes, `j` protects nothing.",
        ),
    ],
    since: "0.9.0",
    yields_to: &["erb-no-raw-output-in-attribute-value", "erb-no-unsafe-raw"],
    checks: &[Check::Attributes(ANY, check), Check::Pairs(check_option)],
    ..Rule::DEFAULTS
};

fn check(attribute: Attribute, cx: &mut Context) {
    let Some(name) = attribute.name().filter(|name| facts::is_event_handler(name)) else { return };
    for (tag, is_quoted) in javascript::outputs(attribute.value_node().into_iter()) {
        if !scripts::is_harmless(tag, is_quoted) {
            let advice = advice(is_quoted, &cx.tree.source()[..tag.span().start()]);
            cx.report(tag.span(), format!("This output becomes JavaScript in `{name}`. {advice}."));
        }
    }
}

fn check_option(name: &str, _key: RubyNode, handler: RubyNode, cx: &mut Context) {
    if !facts::is_event_handler(name) || !cx.has_reached(HerbVersion::V0_11) {
        return;
    }
    for (value, is_quoted) in javascript::interpolations(handler) {
        if !scripts::is_harmless_value(value, is_quoted) {
            let before = cx.tree.source()[..value.span().start()].trim_end().trim_end_matches("#{");
            let advice = advice(is_quoted, before);
            cx.report(value.span(), format!("This value becomes JavaScript in `{name}`. {advice}."));
        }
    }
}

fn advice(is_quoted: bool, before: &str) -> &'static str {
    match (is_quoted, before.ends_with('.')) {
        (true, _) => "Escape it for its string with `j`",
        (false, true) => "Encode it with `to_json`, in square brackets instead of after the dot",
        (false, false) => "Encode it with `to_json`",
    }
}

#[test]
fn accepts_a_sum() {
    RULE.test().accepts("<hr onclick='go(<%= page + 1 %>)'>").cannot_fix("<hr onclick='go(<%= page + step %>)'>");
}

#[test]
fn checks_a_handler_in_a_helpers_options() {
    RULE.test()
        .reports(
            r##"
            <%= link_to a, b, onclick: "go(#{c}, '#{j d}', \"#{j e}\", #{j f}, #{g.to_json})" %>
                                             ^
                                                                         ^^^
            "##,
        )
        .accepts(r##"<%= form_with html: { onsubmit: "go(#{a.id}, #{d + 1})" }, online: "#{b}", onblur: c %>"##);
}

#[test]
fn wants_the_encoding_to_come_last() {
    RULE.test()
        .reports(
            "
        <hr ONLOAD='<%= a.to_json + b %>\"<%= escape_javascript(c) %>\"<%= j d %>' only='<%= e %>'>
                    ^^^^^^^^^^^^^^^^^^^^
                                                                     ^^^^^^^^^^
        ",
        )
        .accepts("<hr onclick=\"open('<%= help_path(:tea, id: a.id) %>', <%= b.size %>, &quot;<%= j c %>&quot;)\">");
}
