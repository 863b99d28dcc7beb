use herb_semantic::html::facts;
use herb_syntax::ruby::Call;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-unsafe-raw",
    summary: "Do not switch escaping off with `raw` or `html_safe`.",
    why: "Any text from a user that reaches them becomes markup. Build markup with helpers, or pass it through \
          `sanitize`. Inside `<script>`, `<style>`, `<textarea>` and `<title>` the rule is silent.",
    bad: &["<%= raw post.body %>", "<%= post.body.html_safe %>"],
    good: &["<%= sanitize post.body %>"],
    since: "0.9.0",
    checks: &[Check::Calls(&["html_safe", "raw"], check)],
    ..Rule::DEFAULTS
};

fn check(call: Call, cx: &mut Context) {
    let span = match call.prism().call_operator_loc() {
        _ if call.is_helper("raw") => call.node().span(),
        _ if call.name() == "raw" => return,
        dot => dot.map_or(call.name_span(), Span::from).cover(call.name_span()),
    };
    let Some(tag) = cx.tree.erb_tag_at(span.start()).filter(|tag| tag.is_output() && tag.node().kind() == Kind::Erb)
    else {
        return;
    };
    let mut elements = tag.node().ancestors().filter(|it| it.kind() == Kind::Element);
    if !elements.any(|element| facts::holds_no_markup(element.name())) {
        cx.report(
            span,
            format!("`{}` switches escaping off. Use `sanitize`, or helpers that build the markup.", call.name()),
        );
    }
}

#[test]
fn reports_calls_in_output() {
    RULE.test()
        .reports(
            "
            <%= join(raw(a), b&.html_safe, c.raw) %>
                     ^^^^^^
                              ^^^^^^^^^^^
            ",
        )
        .accepts("<%= pick(\n  # the raw figure\n  num\n) %><title><%= raw a %></title>");
}
