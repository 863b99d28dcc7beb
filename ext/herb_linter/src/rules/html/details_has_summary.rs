use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-details-has-summary",
    category: Category::Accessibility,
    summary: "Give `<details>` a `<summary>`.",
    why: "It is the text that people click. Without one the browser shows a word of its own, in its own language. \
          Where the content starts with output, which may be the summary, the rule is silent.",
    bad: &["<details>Ships in two days.</details>"],
    good: &["<details><summary>Delivery</summary>Ships in two days.</details>"],
    since: "0.9.0",
    severity: Severity::Warning,
    needs_nesting: true,
    checks: &[Check::RenderedElements(&["details"], check)],
    ..Rule::DEFAULTS
};

fn check(details: RenderedElement, cx: &mut Context) {
    let first = details
        .body()
        .find(|node| !node.is_blank() && (!node.kind().is_erb() || node.erb().is_some_and(ErbTag::is_output)));
    let may_be_output = first.is_some_and(|node| node.kind().is_erb() && node.rendered_elements().next().is_none())
        || details.ruby_content().is_some_and(|content| content.literal().is_none());
    if details.node().kind() != Kind::OpenTag && !may_be_output && !details.has_child("summary") {
        cx.report(details.node().span(), "This `<details>` has no `<summary>` directly inside it. Add one.");
    }
}

#[test]
fn wants_a_direct_child() {
    RULE.test()
        .reports(
            "
            <details><div><summary>A</summary></div></details>
            ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
            ",
        )
        .accepts("<details>\n  <%= render 'summary' %>A</details>")
        .accepts("<%= tag.slug %>: <%= tag.details %>")
        .accepts("<%= tag.details do %><%= tag.summary 'A' %><% end %>")
        .accepts("<details><% if a %><summary>A</summary><% else %><summary>B</summary><% end %></details>");
}
