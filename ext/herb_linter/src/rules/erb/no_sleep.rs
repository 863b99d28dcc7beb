use herb_semantic::ruby::values;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-sleep",
    category: Category::Correctness,
    summary: "Do not `sleep` in a template.",
    why: "It holds up the response and a thread of the server, and is usually left over from trying out a spinner.",
    bad: &["<% sleep 0.5 %>"],
    good: &["<%= night.sleep %>"],
    since: "0.11.0",
    editor_severity: Some(Severity::Info),
    checks: &[Check::Calls(&["sleep"], check)],
    ..Rule::DEFAULTS
};

fn check(call: Call, cx: &mut Context) {
    // A bare `sleep` whose value is taken is a partial's local.
    let is_local = call.prism().is_variable_call() && !values::is_dropped(call.node(), cx.tree);
    if !is_local && call.receiver().is_none_or(|receiver| matches!(receiver.text(), "Kernel" | "::Kernel")) {
        cx.report(call.node().span(), "`sleep` holds up the response. Remove it.");
    }
}

#[test]
fn reports_the_method_of_kernel() {
    RULE.test().reports(
        "
        <% Kernel.sleep 1 if a %><%= sleep.hours %>
           ^^^^^^^^^^^^^^
        ",
    );
}
