use crate::ENGINE_RULES;
use crate::directive::Directive;
use crate::rules::prelude::*;
use crate::suggestion::{self, Suggestion};

pub(super) static RULE: Rule = Rule {
    name: "herb-disable-comment-valid-rule-name",
    category: Category::Style,
    summary: "Name only rules that exist in a `herb:disable` comment.",
    why: "A misspelled name disables nothing.",
    bad: &["<BR> <%# herb:disable html-tag-names-lowercase %>"],
    good: &["<BR> <%# herb:disable html-tag-name-lowercase %>"],
    fix: Some(Fixability {
        level: Unsafe,
        note: "A name within two letters of a rule's is replaced by it. That is a guess, and it silences offenses.",
    }),
    since: "0.8.0",
    severity: Severity::Warning,
    checks: &[Check::Directives(check)],
    ..Rule::DEFAULTS
};

fn check(directive: &Directive, cx: &mut Context) {
    let roster = cx.roster;
    let is_known = |name: &str| name == "all" || roster.rule_of_code(name).is_some() || ENGINE_RULES.contains(&name);
    for name in directive.names.iter().filter(|name| directive.is_well_formed && !is_known(name.text)) {
        let nearest = suggestion::nearest(name.text, roster.rule_ids().map(|rule| roster.rule_name(rule)));
        let advice =
            nearest.map_or("`--list-rules` shows those that exist.".to_owned(), |it| format!("Did you mean `{it}`?"));
        let suggestion = nearest.map(|it| Suggestion::name(cx.tree, name.span, it));
        cx.report(name.span, format!("There is no rule `{}`. {advice}", name.text))
            .suggest(suggestion)
            .fix(|| nearest.map(|it| Fix::new(Unsafe, "Use the nearest name").replace(name.span, it.to_owned())));
    }
}

#[test]
fn offers_the_nearest_name() {
    RULE.test()
        .fixes(Unsafe, "<%# herb:disable all, erb-rigth-trim %>", "<%# herb:disable all, erb-right-trim %>")
        .cannot_fix("<%# herb:disable quotes %>")
        .accepts("<%# herb:disable herb-state-valid-reads, erb-right-trim 2, erb-right-trim all %>");
}
