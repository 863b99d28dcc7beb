use herb_semantic::html::facts;
use herb_semantic::javascript;

use super::scripts;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-unsafe-js-attribute",
    summary: "Encode output in event handlers for JavaScript.",
    why: "The browser undoes HTML escaping before it runs an `on…` attribute, so a quote in the output ends the \
          string and the rest is code. Between quotes, `j` protects a value, and anywhere else `to_json` does. Literals, \
          numbers, and routes that are made of those are accepted.",
    bad: &["<button onclick=\"greet('<%= name %>')\">Hi</button>"],
    good: &[
        "<button onclick=\"greet(<%= name.to_json %>)\">Hi</button>",
        "<button onclick=\"greet('<%= j name %>')\">Hi</button>",
    ],
    since: "0.9.0",
    yields_to: &["erb-no-raw-output-in-attribute-value", "erb-no-unsafe-raw"],
    checks: &[Check::Attributes(ANY, check)],
    ..Rule::DEFAULTS
};

fn check(attribute: Attribute, cx: &mut Context) {
    let Some(name) = attribute.name().filter(|name| facts::is_event_handler(name)) else { return };
    for (tag, is_quoted) in javascript::outputs(attribute.value_node().into_iter()) {
        if !scripts::is_harmless(tag, is_quoted) {
            let advice = if is_quoted { "Escape it for its string with `j`" } else { "Encode it with `to_json`" };
            cx.report(tag.span(), format!("This output becomes JavaScript in `{name}`. {advice}."));
        }
    }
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
        .accepts("<hr onclick=\"open('<%= help_path(:tea, id: a.id) %>', <%= b.size %>)\">");
}
