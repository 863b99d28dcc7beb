use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "herb-config-framework-option",
    category: Category::Style,
    summary: "Set `framework` in the config.",
    why: "herb-lint takes templates for Action View's unless the config names another framework. Herb's own tools take \
          them for plain Ruby's, so a team that uses both gets different findings. A run reports this once, on its \
          first template.",
    bad: &["<p>Any template, while the config has no framework.</p>"],
    good: &["<%# herb:linter ignore %>"],
    since: "0.11.0",
    enabled: false,
    severity: Severity::Info,
    checks: &[Check::Template(check), Check::BrokenTemplate(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    if cx.roster.settings().framework.is_none() {
        let message = "The config names no framework. Add `framework: actionview`, `hanami`, `sinatra` or `ruby`.";
        cx.report(Span::empty(0), message);
    }
}
