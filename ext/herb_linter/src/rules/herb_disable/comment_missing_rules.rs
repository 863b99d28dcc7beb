use crate::directive::Directive;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "herb-disable-comment-missing-rules",
    category: Category::Style,
    summary: "Name the rules that a `herb:disable` comment disables.",
    why: "Without a name, or `all`, it disables nothing.",
    bad: &["<BR> <%# herb:disable %>"],
    good: &["<BR> <%# herb:disable html-tag-name-lowercase %>"],
    since: "0.8.0",
    checks: &[Check::Directives(check)],
    ..Rule::DEFAULTS
};

fn check(directive: &Directive, cx: &mut Context) {
    if directive.names.is_empty() {
        cx.report(directive.tag.span(), "This comment names no rule. Add the rules to disable, or `all`.");
    }
}

#[test]
fn reports_every_scope() {
    RULE.test().reports(
        "
        <%# herb:disable-file %>
        ^^^^^^^^^^^^^^^^^^^^^^^^
        ",
    );
}
