use herb_semantic::html::aria;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-aria-attribute-must-be-valid",
    category: Category::Accessibility,
    summary: "Use only the `aria-*` attributes that exist.",
    why: "A misspelled one is ignored without a word, and only people who use a screen reader notice.",
    bad: &["<input aria-labeledby=\"hint\">"],
    good: &["<input aria-labelledby=\"hint\">"],
    fix: Some(Fixability {
        level: Unsafe,
        note: "A name that is one letter away from a real one is corrected, and so starts to take effect.",
    }),
    differences: &[Difference::Accepts(
        &["<hr aria-description=\"End of the list\">"],
        "The five attributes that ARIA 1.3 adds are known.",
    )],
    since: "0.4.1",
    severity: Severity::Warning,
    checks: &[Check::Attributes(ANY, check)],
    ..Rule::DEFAULTS
};

fn check(attribute: Attribute, cx: &mut Context) {
    let Some(name) = attribute.name().filter(|name| name.starts_with("aria-")) else { return };
    if aria::ATTRIBUTES.contains(&name) {
        return;
    }
    let is_one_off = |known: &&str| known.len().abs_diff(name.len()) <= 1 && strsim::osa_distance(known, name) == 1;
    let meant = aria::ATTRIBUTES.iter().copied().find(is_one_off);
    let advice = meant.map_or("Check the spelling, or use a `data-*` attribute.".into(), |it| format!("Write `{it}`."));
    cx.report(attribute.node().span(), format!("ARIA has no `{name}`. {advice}")).fix(|| {
        let meant = meant.filter(|meant| attribute.is_decisive() && attribute.element().attribute(meant).is_none())?;
        Some(Fix::new(Unsafe, "Correct the name").replace(attribute.name_node().span(), meant))
    });
}

#[test]
fn corrects_a_slip() {
    RULE.test()
        .reports(
            "
            <hr aria-colour=\"red\">
                ^^^^^^^^^^^^^^^^^
            ",
        )
        .fixes(Unsafe, "<hr aria-hiden=\"true\">", "<hr aria-hidden=\"true\">")
        .cannot_fix("<hr aria-lable=\"A\" aria-label=\"B\">")
        .accepts("<hr ARIA-Hidden=\"true\" aria-description=\"A\" aria-<%= state %>=\"true\">");
}
