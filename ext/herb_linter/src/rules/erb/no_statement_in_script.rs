use super::scripts;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-statement-in-script",
    category: Category::Style,
    summary: "Use no `<% %>` inside `<script>`.",
    why: "Ruby control flow that writes JavaScript can be checked by neither language's tools. Pass the data in, and \
          let the script decide.",
    bad: &["<script>\n  <% if admin? %>showTools()<% end %>\n</script>"],
    good: &["<script>\n  if (<%= raw admin?.to_json %>) showTools()\n</script>"],
    since: "0.9.0",
    severity: Severity::Warning,
    checks: &[Check::Elements(&["script"], check)],
    ..Rule::DEFAULTS
};

fn check(script: Element, cx: &mut Context) {
    for node in scripts::code_of(script).filter(|node| node.erb().is_some_and(|tag| tag.kind() == ErbKind::Statement)) {
        cx.report(
            node.span(),
            "This statement is inside a script. Output its data with `<%= raw value.to_json %>`, and let JavaScript decide.",
        );
    }
}

#[test]
fn reports_the_outermost_statement() {
    RULE.test()
        .reports(
            "
            <script><% if a %><% b %><% end %><%# c %></script>
                    ^^^^^^^^^^^^^^^^^^^^^^^^^^
            ",
        )
        .accepts("<script type='text/html'><% a %></script>");
}
