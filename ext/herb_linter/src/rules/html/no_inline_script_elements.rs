use herb_semantic::html::rendered::ScriptKind;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-inline-script-elements",
    category: Category::Style,
    summary: "Keep JavaScript in files.",
    why: "There it is cached, linted and tested, and needs no exception in a Content Security Policy. Scripts that hold \
          data or a template are accepted.",
    bad: &["<script>startClock()</script>"],
    good: &["<script src=\"/clock.js\"></script>", "<script type=\"application/json\">{}</script>"],
    since: "0.11.0",
    enabled: false,
    checks: &[Check::Elements(&["script"], check)],
    ..Rule::DEFAULTS
};

fn check(script: Element, cx: &mut Context) {
    let is_code = matches!(ScriptKind::of(script.into()), Some(ScriptKind::Classic | ScriptKind::Module));
    if is_code && (script.lacks("src") || !script.body().all(Node::is_blank)) {
        cx.report(script.name_span(), "This script is inline. Move it to a file, and hand it its data in attributes.");
    }
}

#[test]
fn reports_code() {
    RULE.test()
        .reports(
            "
            <script type='module' src='a.js'>b()</script>
             ^^^^^^
            ",
        )
        .accepts("<script type='text/template'>a</script><script src='a.js'>\n</script><%= javascript_tag 'a()' %>");
}
