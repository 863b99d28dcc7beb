use herb_semantic::html::aria;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-abstract-roles",
    category: Category::Accessibility,
    summary: "Do not use the abstract roles of ARIA.",
    why: "Roles such as `widget` and `landmark` only organise the specification. Browsers do nothing with them.",
    bad: &["<div role=\"range\"></div>"],
    good: &["<div role=\"slider\"></div>"],
    since: "0.9.0",
    severity: Severity::Warning,
    checks: &[Check::Attributes(&["role"], check)],
    ..Rule::DEFAULTS
};

fn check(attribute: Attribute, cx: &mut Context) {
    let Some(written) = attribute.known_value() else { return };
    if let Some(role) = aria::ABSTRACT_ROLES.iter().find(|role| role.eq_ignore_ascii_case(&written)) {
        cx.report(
            attribute.node().span(),
            format!("The role `{role}` is abstract. Use one of the roles that derive from it."),
        );
    }
}

#[test]
fn ignores_case() {
    RULE.test()
        .reports(
            "
            <p role=\"Window\"></p>
               ^^^^^^^^^^^^^
            ",
        )
        .accepts("<p role=\"window<%= a %>\"></p>");
}
