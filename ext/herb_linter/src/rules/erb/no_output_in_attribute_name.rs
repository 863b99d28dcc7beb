use herb_semantic::action_view::user_text;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-output-in-attribute-name",
    category: Category::Security,
    summary: "Keep ERB output out of attribute names.",
    why: "Escaping leaves spaces and `=` alone, so whoever controls the output can add an event handler. Accepted are \
          literals, and the name of a Stimulus controller in its `data-…-target`, `-value`, `-class`, `-outlet` or \
          `-param`, which comes from the application's code.",
    bad: &["<div data-<%= kind %>=\"true\"></div>"],
    good: &["<div data-kind=\"<%= kind %>\"></div>"],
    since: "0.9.0",
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

fn check(tag: ErbTag, cx: &mut Context) {
    let Some(name) = tag.node().parent().filter(|it| tag.is_output() && it.kind() == Kind::AttributeName) else {
        return;
    };
    let is_fixed = tag.expression().is_some_and(|value| user_text::is_made_of(value, &user_text::gives_a_token));
    if !is_fixed && !names_a_controller(tag, name) {
        cx.report(
            tag.node().span(),
            "This output is part of an attribute's name. Use a fixed name, or `tag.attributes`.",
        );
    }
}

fn names_a_controller(tag: ErbTag, name: Node) -> bool {
    let is_of_stimulus =
        ["-class", "-outlet", "-param", "-target", "-value"].iter().any(|it| name.text().ends_with(it));
    let names_one = ["controller", "identifier", "stimulus"].iter().any(|word| tag.code().contains(word));
    name.text().starts_with("data-<%") && is_of_stimulus && names_one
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

#[test]
fn accepts_names_that_come_from_the_code() {
    RULE.test().accepts("<hr data-<%= a ? 'b' : 'c' %>='1' data-<%= stimulus_id %>-url-value='/'>");
}
