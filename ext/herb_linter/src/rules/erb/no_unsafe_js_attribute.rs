use herb_syntax::ruby::RubyNode;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-unsafe-js-attribute",
    summary: "Encode output in event handlers for JavaScript.",
    why: "The browser undoes HTML escaping before it runs an `on…` attribute, so a quote in the output ends the \
          string and the rest is code.",
    bad: &["<button onclick=\"greet('<%= name %>')\">Hi</button>"],
    good: &[
        "<button onclick=\"greet(<%= name.to_json %>)\">Hi</button>",
        "<button onclick=\"greet('<%= j name %>')\">Hi</button>",
    ],
    since: "0.9.0",
    checks: &[Check::Attributes(ANY, check)],
    ..Rule::DEFAULTS
};

fn check(attribute: Attribute, cx: &mut Context) {
    let Some(name) = attribute.name().filter(|name| name.starts_with("on")) else { return };
    let output = attribute.value_node().into_iter().flat_map(Node::descendants).filter_map(Node::erb);
    for tag in output.filter(|&tag| tag.is_output() && !is_encoded(tag)) {
        cx.report(tag.span(), format!("This output becomes JavaScript in `{name}`. Encode it with `to_json` or `j`."));
    }
}

fn is_encoded(tag: ErbTag) -> bool {
    let end = tag.code_span().start() + tag.code().trim_end().len();
    tag.ruby_nodes().filter_map(RubyNode::as_call).any(|call| match call.name() {
        "escape_javascript" | "j" => true,
        name => name == "to_json" && call.node().span().end() == end,
    })
}

#[test]
fn wants_the_encoding_to_come_last() {
    RULE.test().reports(
        "
        <hr ONLOAD='<%= a.to_json + b %><%= escape_javascript(c) %>' title='<%= d %>'>
                    ^^^^^^^^^^^^^^^^^^^^
        ",
    );
}
