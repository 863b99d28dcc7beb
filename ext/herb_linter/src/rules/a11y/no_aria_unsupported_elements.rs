use crate::rules::attribute_removal;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "a11y-no-aria-unsupported-elements",
    category: Category::Accessibility,
    summary: "Keep ARIA off elements that are never shown.",
    why: "`<html>`, `<meta>`, `<script>` and `<style>` are not announced, so a role or an `aria-*` attribute on them \
          does nothing.",
    bad: &["<meta charset=\"utf-8\" aria-hidden=\"true\">", "<%= javascript_include_tag \"chart\", role: \"img\" %>"],
    good: &["<meta charset=\"utf-8\">"],
    fix: Some(Fixability {
        level: Unsafe,
        note: "The attribute is removed. A selector or a script may have relied on it.",
    }),
    since: "0.9.3",
    enabled: false,
    severity: Severity::Warning,
    checks: &[Check::RenderedElements(&["html", "meta", "script", "style"], check)],
    ..Rule::DEFAULTS
};

fn check(element: RenderedElement, cx: &mut Context) {
    for attribute in element.attributes() {
        let Some(name) = attribute.name().filter(|&name| name == "role" || name.starts_with("aria-")) else { continue };
        cx.report(attribute.span(), format!("`{name}` does nothing on `<{}>`. Remove it.", element.name()))
            .fix(|| attribute_removal::remove(attribute, Unsafe));
    }
}

#[test]
fn removes_the_attributes() {
    RULE.test()
        .reports(
            "
            <html lang=\"en\" role=\"main\"><body role=\"main\"></body></html>
                            ^^^^^^^^^^^
            ",
        )
        .fixes(Unsafe, "<style aria-busy media=print></style>", "<style media=print></style>");
}
