use rustc_hash::FxHashSet;

use crate::directive::Directive;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "herb-disable-comment-no-duplicate-rules",
    category: Category::Style,
    summary: "Name a rule once in a `herb:disable` comment.",
    why: "The second mention does nothing, and may stand where another rule was meant.",
    bad: &["<BR> <%# herb:disable html-tag-name-lowercase, html-tag-name-lowercase %>"],
    good: &["<BR> <%# herb:disable html-tag-name-lowercase %>"],
    fix: Some(Fixability { level: Safe, note: "The repeated name is removed." }),
    since: "0.8.0",
    severity: Severity::Warning,
    checks: &[Check::Directives(check)],
    ..Rule::DEFAULTS
};

fn check(directive: &Directive, cx: &mut Context) {
    let mut seen = FxHashSet::default();
    for (index, name) in directive.names.iter().enumerate().filter(|_| directive.is_well_formed) {
        if !seen.insert((name.text, name.count.is_some())) {
            cx.report(name.span, format!("`{}` is named twice. Remove this one.", name.text))
                .fix(|| Fix::safe("Remove the name").delete(directive.name_with_comma(index)));
        }
    }
}

#[test]
fn keeps_the_first() {
    RULE.test().fixes(Safe, "<%# herb:disable a, b, a,a %>", "<%# herb:disable a, b %>");
}
