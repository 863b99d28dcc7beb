use herb_semantic::action_view::Helper;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-javascript-tag-helper",
    category: Category::Style,
    summary: "Write a `<script>` element rather than `javascript_tag`.",
    why: "Editors and linters know that a `<script>` holds JavaScript. In a Ruby string or block they cannot tell, \
          and unsafe interpolation goes unnoticed.",
    bad: &["<%= javascript_tag nonce: true do %>startClock()<% end %>", "<%= javascript_tag \"startClock()\" %>"],
    good: &["<script nonce=\"<%= content_security_policy_nonce %>\">startClock()</script>"],
    fix: Some(Fixability {
        level: Unsafe,
        note: "A block with no option but `nonce: true` becomes an element. It loses the helper's CDATA marks, which only \
               XHTML needs.",
    }),
    since: "0.9.0",
    severity: Severity::Warning,
    for_action_view: true,
    checks: &[Check::RenderedElements(&["script"], check)],
    ..Rule::DEFAULTS
};

fn check(script: RenderedElement, cx: &mut Context) {
    if let Some((Helper::JavascriptTag, call)) = script.as_helper() {
        let nonce = if script.lacks("nonce") { "" } else { " nonce=\"<%= content_security_policy_nonce %>\"" };
        let is_rails_own = !cx.is_redefined(call);
        cx.report(
            script.opening_span(),
            format!("`javascript_tag` hides the script from tools. Write a `<script{nonce}>`."),
        )
        .fix(|| {
            let (opening, closing) = tags_of_plain_block(script, call).filter(|_| is_rails_own)?;
            Some(
                Fix::new(Unsafe, "Write the element")
                    .replace(opening, format!("<script{nonce}>"))
                    .replace(closing, "</script>"),
            )
        });
    }
}

/// The two tags of a block that hold nothing else, and no option that an element would lose.
fn tags_of_plain_block(script: RenderedElement, call: Call) -> Option<(Span, Span)> {
    let (opening, closing) = (script.node().erb()?, script.node().closer()?.erb()?);
    let is_only_nonce = |options: RubyNode| {
        options.children().count() == 1 && call.keyword("nonce").is_some_and(|nonce| nonce.text() == "true")
    };
    let is_whole = opening.code().trim_start().starts_with(call.name())
        && [" do", "{"].iter().any(|opener| opening.code().trim_end().ends_with(opener))
        && matches!(closing.code().trim(), "end" | "}");
    (is_whole && call.arguments().all(is_only_nonce)).then(|| (opening.span(), closing.span()))
}

#[test]
fn turns_a_plain_block_into_an_element() {
    RULE.test()
        .fixes(Unsafe, "<%= javascript_tag do %>\n  go(<%= a %>)\n<% end %>\n", "<script>\n  go(<%= a %>)\n</script>\n")
        .cannot_fix("<%= javascript_tag defer: true do %>go()<% end %>")
        .cannot_fix("<%= javascript_tag do %>go()<% end if a %>")
        .cannot_fix("<%= javascript_tag code %>");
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
