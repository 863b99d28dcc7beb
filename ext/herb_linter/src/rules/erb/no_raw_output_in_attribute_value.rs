use herb_semantic::action_view::user_text;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-raw-output-in-attribute-value",
    category: Category::Security,
    summary: "Do not use `<%==` in an attribute's value.",
    why: "It does not escape, so a quote in the output ends the value and the rest becomes markup.",
    bad: &["<a title=\"<%== post.title %>\">Read</a>"],
    good: &["<a title=\"<%= post.title %>\">Read</a>"],
    fix: Some(Fixability {
        level: Safety::Dangerous,
        note: "`<%==` becomes `<%=`. A value that was escaped already is then escaped twice.",
    }),
    differences: &[Difference::Reports(
        &["<a title=\"<% if a %><%== b %><% end %>\"></a>"],
        "Output under control flow is checked too.",
    )],
    since: "0.9.0",
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

fn check(tag: ErbTag, cx: &mut Context) {
    let is_in_value = || tag.node().holder().map(Node::kind) == Some(Kind::AttributeValue);
    if tag.kind() == ErbKind::RawOutput && is_in_value() && !tag.expression().is_some_and(user_text::is_fixed) {
        cx.report(tag.span(), "`<%==` does not escape this attribute's value. Write `<%=`.")
            .fix(|| Fix::new(Safety::Dangerous, "Escape the output").replace(tag.opening_span(), "<%="));
    }
}

#[test]
fn escapes_the_output() {
    RULE.test()
        .fixes(Safety::Dangerous, "<hr id='<% if a %><%== b %><% end %>'>", "<hr id='<% if a %><%= b %><% end %>'>")
        .accepts("<p title='<%== a ? '&larr;' : '&rarr;' %>'><%== b %></p>");
}
