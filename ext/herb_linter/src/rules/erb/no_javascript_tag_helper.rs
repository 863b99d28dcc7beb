use herb_semantic::action_view::Helper;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-javascript-tag-helper",
    summary: "Write a `<script>` element rather than `javascript_tag`.",
    why: "Editors and linters know that a `<script>` holds JavaScript. In a Ruby string or block they cannot tell, \
          and unsafe interpolation goes unnoticed.",
    bad: &["<%= javascript_tag \"startClock()\" %>"],
    good: &["<script nonce=\"<%= content_security_policy_nonce %>\">startClock()</script>"],
    since: "0.9.0",
    severity: Severity::Warning,
    for_action_view: true,
    checks: &[Check::RenderedElements(&["script"], check)],
    ..Rule::DEFAULTS
};

fn check(script: RenderedElement, cx: &mut Context) {
    if let Some((Helper::JavascriptTag, _)) = script.as_helper() {
        let nonce = if script.lacks("nonce") { "" } else { " nonce=\"<%= content_security_policy_nonce %>\"" };
        cx.report(
            script.opening_span(),
            format!("`javascript_tag` hides the script from tools. Write a `<script{nonce}>`."),
        );
    }
}

#[test]
fn reports_that_helper_alone() {
    RULE.test()
        .reports(
            "
            <%= javascript_tag do %>go()<% end %>
            ^^^^^^^^^^^^^^^^^^^^^^^^
            ",
        )
        .accepts("<%= javascript_include_tag 'a' %><%= tag.script src: a %>");
}
