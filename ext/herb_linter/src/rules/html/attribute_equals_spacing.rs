use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-attribute-equals-spacing",
    category: Category::Style,
    summary: "Put no space around the `=` of an attribute.",
    why: "Spaces separate attributes, so a spaced `=` makes one attribute look like two or three.",
    bad: &["<a href = \"/posts\">Posts</a>"],
    good: &["<a href=\"/posts\">Posts</a>"],
    fix: Some(Fixability { level: Safe, note: "The spaces are removed." }),
    since: "0.6.0",
    checks: &[Check::Attributes(ANY, check)],
    ..Rule::DEFAULTS
};

fn check(attribute: Attribute, cx: &mut Context) {
    let Some(equals) = attribute.node().equals().filter(|equals| equals.len() > 1) else { return };
    if cx.source()[equals].starts_with(' ') || cx.source()[equals].ends_with(' ') {
        cx.report(equals, "There is space around this `=`. Remove it.")
            .fix(|| Fix::safe("Remove the space").replace(equals, "="));
    }
}

#[test]
fn removes_the_spaces() {
    RULE.test()
        .reports(
            "
            <hr id = a>
                  ^^^
            ",
        )
        .fixes(Safe, "<hr id =\"a = b\" class=  <%= c %>>", "<hr id=\"a = b\" class=<%= c %>>");
}
