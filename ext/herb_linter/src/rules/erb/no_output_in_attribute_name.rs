use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-output-in-attribute-name",
    summary: "Keep ERB output out of attribute names.",
    why: "Escaping leaves spaces and `=` alone, so whoever controls the output can add an event handler.",
    bad: &["<div data-<%= kind %>=\"true\"></div>"],
    good: &["<div data-kind=\"<%= kind %>\"></div>"],
    since: "0.9.0",
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

fn check(tag: ErbTag, cx: &mut Context) {
    if tag.is_output() && tag.node().parent().is_some_and(|parent| parent.kind() == Kind::AttributeName) {
        cx.report(
            tag.node().span(),
            "This output is part of an attribute's name. Use a fixed name, or `tag.attributes`.",
        );
    }
}

#[test]
fn reports_output_anywhere_in_a_name() {
    RULE.test().reports(
        "
        <hr <%= a %>-b='<%= c %>'>
            ^^^^^^^^
        ",
    );
}
