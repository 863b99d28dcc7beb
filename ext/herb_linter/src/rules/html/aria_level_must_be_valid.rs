use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-aria-level-must-be-valid",
    category: Category::Accessibility,
    summary: "Keep `aria-level` between 1 and 6.",
    why: "Screen readers know six levels, as HTML has six headings. A value that is all ERB output is accepted.",
    bad: &["<div role=\"heading\" aria-level=\"0\">News</div>"],
    good: &["<div role=\"heading\" aria-level=\"2\">News</div>"],
    differences: &[Difference::Accepts(
        &["<p aria-level=\"<% if top %>1<% else %>2<% end %>\"></p>"],
        "Each branch is checked by itself.",
    )],
    since: "0.4.3",
    severity: Severity::Warning,
    checks: &[Check::Attributes(&["aria-level"], check)],
    ..Rule::DEFAULTS
};

fn check(attribute: Attribute, cx: &mut Context) {
    let is_valid = match (attribute.known_value(), attribute.value_node()) {
        (Some(level), _) => is_level(&level),
        (None, Some(value)) => value
            .descendants()
            .filter(|part| part.kind() == Kind::Literal)
            .all(|literal| literal.parent() != Some(value) && (literal.is_blank() || is_level(literal.text().trim()))),
        (None, None) => false,
    };
    if !is_valid {
        cx.report(attribute.node().span(), "This is no level. Write one digit, from 1 to 6.");
    }
}

fn is_level(text: &str) -> bool {
    matches!(text.as_bytes(), [b'1'..=b'6'])
}

#[test]
fn wants_one_digit() {
    RULE.test()
        .reports(
            "
            <p aria-level=\"07\"></p><p aria-level></p><p aria-level=\"1<%= a %>\"></p>
               ^^^^^^^^^^^^^^^
                                      ^^^^^^^^^^
                                                        ^^^^^^^^^^^^^^^^^^^^^^
            ",
        )
        .cannot_fix("<p aria-level=\"<% if a %>1<% else %>9<% end %>\"></p>")
        .accepts("<p aria-level=\"<%= a %>\"></p><p aria-level=\"<% if a %>1<% else %>2<% end %>\"></p>");
}
