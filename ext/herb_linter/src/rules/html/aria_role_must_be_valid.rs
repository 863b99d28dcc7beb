use herb_semantic::html::aria;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-aria-role-must-be-valid",
    category: Category::Accessibility,
    summary: "Use only the roles that ARIA defines.",
    why: "A role that a screen reader does not know is ignored. Several roles, as fallbacks for each other, are \
          accepted.",
    bad: &["<div role=\"dropdown\"></div>", "<div role=\"Dialog\"></div>"],
    good: &["<div role=\"listbox\"></div>", "<div role=\"switch checkbox\"></div>"],
    fix: Some(Fixability {
        level: Unsafe,
        note: "A real role with capitals is put in lowercase. A selector may have relied on the spelling.",
    }),
    differences: &[Difference::Accepts(
        &["<div role=\"meter\"></div>", "<div role=\"switch checkbox\"></div>"],
        "All of ARIA 1.2's roles for authors are known, and the `doc-*` roles. A list of roles is valid.",
    )],
    since: "0.4.1",
    severity: Severity::Warning,
    yields_to: &["html-no-abstract-roles"],
    checks: &[Check::Attributes(&["role"], check)],
    ..Rule::DEFAULTS
};

fn check(attribute: Attribute, cx: &mut Context) {
    let Some(roles) = attribute.known_value() else { return };
    let Some(unknown) = roles.split_ascii_whitespace().find(|role| !is_role(role)) else { return };
    cx.report(attribute.node().span(), format!("ARIA has no role `{unknown}`. Use one that it defines, in lowercase."))
        .fix(|| {
            let lowercase = attribute.static_value()?.to_ascii_lowercase();
            let value = attribute.value_node().filter(|_| lowercase.split_ascii_whitespace().all(is_role))?;
            Some(Fix::new(Unsafe, "Write it in lowercase").replace(value.inner(), lowercase))
        });
}

fn is_role(name: &str) -> bool {
    aria::ROLES.contains(&name) || aria::PUBLISHING_ROLES.contains(&name)
}

#[test]
fn reports_unknown_roles() {
    RULE.test()
        .reports(
            "
            <p role=\"note aside\"></p>
               ^^^^^^^^^^^^^^^^^
            ",
        )
        .fixes(Unsafe, "<p role=\"NOTE\"></p>", "<p role=\"note\"></p>")
        .cannot_fix("<p role=\"Notice\"></p>")
        .accepts("<p role=\"\"></p><p role=\"<%= a %>\"></p><p role=\"meter\"></p><p role=\"doc-tip\"></p>");
}
