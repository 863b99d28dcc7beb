use herb_semantic::html::facts;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-event-handler-attributes",
    category: Category::Style,
    summary: "Attach event handlers from a script, not in attributes.",
    why: "A Content Security Policy without `unsafe-inline` blocks `onclick` and its kin, and no nonce can allow them.",
    bad: &["<button onclick=\"print()\">Print</button>"],
    good: &["<button data-action=\"page#print\">Print</button>"],
    since: "0.11.0",
    enabled: false,
    checks: &[Check::RenderedAttributes(ANY, check)],
    ..Rule::DEFAULTS
};

fn check(attribute: RenderedAttribute, cx: &mut Context) {
    if let Some(name) = attribute.name().filter(|name| facts::is_event_handler(name)) {
        cx.report(attribute.name_span(), format!("`{name}` is an inline script. Listen for the event from a file."));
    }
}

#[test]
fn knows_the_events() {
    RULE.test().reports(
        "
        <hr onKeyUp='a()' once online-only><%= link_to 'B', b, onblur: 'c()' %>
            ^^^^^^^
                                                               ^^^^^^
        ",
    );
}
