use crate::directive::Directive;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "herb-disable-comment-valid-rule-name",
    summary: "Name only rules that exist in a `herb:disable` comment.",
    why: "A misspelled name disables nothing.",
    bad: &["<BR> <%# herb:disable html-tag-names-lowercase %>"],
    good: &["<BR> <%# herb:disable html-tag-name-lowercase %>"],
    fix: Some(Fixability {
        level: Unsafe,
        note: "A name within three letters of a rule's is replaced by it. That is a guess, and it silences offenses.",
    }),
    since: "0.8.0",
    severity: Severity::Warning,
    checks: &[Check::Directives(check)],
    ..Rule::DEFAULTS
};

const MAX_TYPOS: usize = 3;

fn check(directive: &Directive, cx: &mut Context) {
    let linter = cx.linter;
    let is_unknown = |name: &str| directive.is_well_formed && name != "all" && linter.rule_named(name).is_none();
    for name in directive.names.iter().filter(|name| is_unknown(name.text)) {
        let known = linter.rule_ids().map(|rule| linter.rule_name(rule));
        let candidates = known.filter(|it| it.len().abs_diff(name.text.len()) <= MAX_TYPOS);
        let nearest = candidates
            .map(|it| (strsim::levenshtein(it, name.text), it))
            .min()
            .filter(|&(typos, _)| typos <= MAX_TYPOS);
        let advice = nearest
            .map_or("`--list-rules` shows those that exist.".to_owned(), |(_, it)| format!("Did you mean `{it}`?"));
        cx.report(name.span, format!("There is no rule `{}`. {advice}", name.text))
            .fix(|| nearest.map(|(_, it)| Fix::new(Unsafe, "Use the nearest name").replace(name.span, it.to_owned())));
    }
}

#[test]
fn offers_the_nearest_name() {
    RULE.test()
        .fixes(Unsafe, "<%# herb:disable all, erb-rigth-trim %>", "<%# herb:disable all, erb-right-trim %>")
        .cannot_fix("<%# herb:disable quotes %>");
}
