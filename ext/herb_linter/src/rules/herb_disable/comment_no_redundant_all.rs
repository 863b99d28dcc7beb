use crate::directive::Directive;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "herb-disable-comment-no-redundant-all",
    category: Category::Style,
    summary: "Do not name other rules beside `all` in a `herb:disable` comment.",
    why: "`all` covers them, so the list suggests a narrower comment than it is.",
    bad: &["<BR> <%# herb:disable all, html-tag-name-lowercase %>"],
    good: &["<BR> <%# herb:disable html-tag-name-lowercase %>"],
    fix: Some(Fixability { level: Safe, note: "Only `all` is kept, which disables the same." }),
    since: "0.8.0",
    severity: Severity::Warning,
    checks: &[Check::Directives(check)],
    ..Rule::DEFAULTS
};

fn check(directive: &Directive, cx: &mut Context) {
    let all = directive.names.iter().find(|name| name.text == "all");
    // A name with a count reaches beyond the line.
    let covers_others = directive.names.len() > 1 && directive.names.iter().all(|name| name.count.is_none());
    if let Some(all) = all.filter(|_| directive.is_well_formed && covers_others) {
        cx.report(all.span, "`all` covers the other rules here. Keep either it or them.")
            .fix(|| Fix::safe("Keep only `all`").replace(directive.list(), " all"));
    }
}

#[test]
fn keeps_all() {
    RULE.test()
        .fixes(Safe, "<%# herb:disable a, all, b %>", "<%# herb:disable all %>")
        .accepts("<%# herb:disable all, b 2 %>");
}
