use herb_syntax::ruby::RubyNode;

use super::scripts;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-unsafe-script-interpolation",
    summary: "Output values into `<script>` with `to_json`.",
    why: "HTML escaping means nothing to JavaScript, and `j` protects only between quotes. JSON is safe in any place \
          where a value can stand.",
    bad: &["<script>greet(\"<%= name %>\")</script>"],
    good: &["<script>greet(<%= raw name.to_json %>)</script>"],
    since: "0.9.0",
    checks: &[Check::Elements(&["script"], check)],
    ..Rule::DEFAULTS
};

fn check(script: Element, cx: &mut Context) {
    for tag in scripts::code_of(script).filter_map(Node::erb).filter(|tag| tag.is_output()) {
        let mut calls = tag.ruby_nodes().filter_map(RubyNode::as_call);
        if !calls.any(|call| matches!(call.name(), "json_escape" | "to_json")) {
            cx.report(tag.node().span(), "This output becomes JavaScript. Encode it with `to_json`.");
        }
    }
}

#[test]
fn accepts_only_json() {
    RULE.test().reports(
        "
        <script>a('<%= j b %>', <%== json_escape(c) %>)</script>
                   ^^^^^^^^^^
        ",
    );
}
