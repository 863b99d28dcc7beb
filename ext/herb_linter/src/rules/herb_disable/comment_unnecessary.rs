use crate::directive::{Count, Directive, DisabledName};
use crate::rules::prelude::*;
use crate::{ENGINE_RULES, RuleSet};

pub(super) static RULE: Rule = Rule {
    name: "herb-disable-comment-unnecessary",
    category: Category::Style,
    summary: "Remove `herb:disable` comments that disable nothing.",
    why: "Once its offense is gone, such a comment only waits to hide the next one.",
    bad: &["<br> <%# herb:disable html-tag-name-lowercase %>\n"],
    good: &["<BR> <%# herb:disable html-tag-name-lowercase %>"],
    fix: Some(Fixability {
        level: Safe,
        note: "The name, or the whole comment, is removed, provided that the rule ran on the file. For `all`, every \
               default rule must have.",
    }),
    since: "0.8.0",
    severity: Severity::Warning,
    checks: &[Check::Directives(check)],
    ..Rule::DEFAULTS
};

fn check(directive: &Directive, cx: &mut Context) {
    let (roster, running) = (cx.roster, cx.file.rules);
    let names = &directive.names;
    if !directive.is_well_formed || names.len() > 1 && names.iter().any(|name| name.text == "all") {
        return;
    }
    // Whether a number is right is another rule's to say, and the engine's rules never run here.
    let is_beyond_doubt =
        |name: &DisabledName| matches!(name.count, Some(Count::Exactly { .. })) || ENGINE_RULES.contains(&name.text);
    let is_known = |name| is_beyond_doubt(name) || name.text == "all" || roster.rule_of_code(name.text).is_some();
    let known: Vec<_> = (0..names.len()).filter(|&index| is_known(&names[index])).collect();
    let is_unused = |name: &DisabledName| !name.is_used && !is_beyond_doubt(name);
    let unused: Vec<_> = known.iter().copied().filter(|&index| is_unused(&names[index])).collect();
    // A rule that is not running, as under `--only`, may well need the comment.
    let was_tried = |name: &DisabledName| match name.text {
        "all" => RuleSet::defaults().iter().all(|rule| running.contains(rule)),
        code => cx.has_run(code),
    };
    let tried: Vec<_> = names.iter().map(was_tried).collect();

    if !unused.is_empty() && unused == known {
        cx.report(directive.tag.span(), "This comment disables nothing. Remove it.")
            .fix(|| tried.iter().all(|&it| it).then(|| Fix::safe("Remove the comment").remove_tag(directive.tag)));
        return;
    }
    for index in unused {
        cx.report(
            names[index].span,
            format!("`{}` has no offense here. Remove it from the comment.", names[index].text),
        )
        .fix(|| tried[index].then(|| Fix::safe("Remove the name").delete(directive.name_with_comma(index))));
    }
}

#[test]
fn removes_what_is_not_needed() {
    RULE.test()
        .beside("erb-right-trim")
        .beside("html-tag-name-lowercase")
        .fixes(Safe, "<br> <%# herb:disable erb-right-trim %>\n", "<br>\n")
        .fixes(
            Safe,
            "<%# herb:disable-next-line erb-right-trim, html-tag-name-lowercase %>\n<BR>",
            "<%# herb:disable-next-line html-tag-name-lowercase %>\n<BR>",
        )
        .fixes(
            Safe,
            "<%# herb:disable erb-right-trim all, herb-valid-slot-names %>",
            "<%# herb:disable herb-valid-slot-names %>",
        )
        .accepts("<BR>\n<%# herb:disable-file all %>");
}

#[test]
fn keeps_comments_for_rules_that_did_not_run() {
    RULE.test().cannot_fix("<BR> <%# herb:disable html-tag-name-lowercase %>\n<BR> <%# herb:disable all %>");
}
