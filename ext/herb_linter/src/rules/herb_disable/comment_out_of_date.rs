use crate::directive::{Count, Directive};
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "herb-disable-comment-out-of-date",
    category: Category::Style,
    summary: "Keep the counts in a `herb:disable` comment true.",
    why: "A count accepts that many offenses of a rule in the whole file. One that is too low leaves the rest reported, \
          and one that is too high silences nothing.",
    bad: &["<%# herb:disable html-tag-name-lowercase 3 %>\n<BR><HR>"],
    good: &["<%# herb:disable html-tag-name-lowercase 2 %>\n<BR><HR>"],
    fix: Some(Fixability { level: Safe, note: "The true number is written. If that is 0, the name is removed." }),
    since: "0.11.0",
    severity: Severity::Warning,
    checks: &[Check::Directives(check)],
    ..Rule::DEFAULTS
};

fn check(directive: &Directive, cx: &mut Context) {
    for (index, name) in directive.names.iter().enumerate().filter(|_| directive.is_well_formed) {
        let Some(Count::Exactly { stated, found }) = name.count else { continue };
        if stated == found || !cx.has_run(name.text) {
            continue;
        }
        let advice = if found == 0 { "Remove it".to_owned() } else { format!("Write {found}") };
        let message = format!("The count for `{}` is {stated}, but the file has {found}. {advice}.", name.text);
        cx.report(name.entry, message).fix(|| match (found, directive.names.len()) {
            (0, 1) => Fix::safe("Remove the comment").remove_tag(directive.tag),
            (0, _) => Fix::safe("Remove the name").delete(directive.name_with_comma(index)),
            _ => Fix::safe("Write the true count").replace(name.entry, format!("{} {found}", name.text)),
        });
    }
}

#[test]
fn writes_the_true_count_and_leaves_the_offenses() {
    RULE.test()
        .beside("html-tag-name-lowercase")
        .beside("erb-right-trim")
        .fixes(
            Safe,
            "<BR><HR><%# herb:disable html-tag-name-lowercase 5 %>",
            "<BR><HR><%# herb:disable html-tag-name-lowercase 2 %>",
        )
        .fixes(
            Safe,
            "<%# herb:disable erb-right-trim 1, html-tag-name-lowercase 1 %>\n<BR><HR>",
            "<%# herb:disable html-tag-name-lowercase 2 %>\n<BR><HR>",
        )
        .fixes(Safe, "<%# herb:disable erb-right-trim 1 %>\n<br>", "<br>");
}

#[test]
fn counts_what_line_comments_leave() {
    RULE.test()
        .beside("html-tag-name-lowercase")
        .accepts("<BR><%# herb:disable html-tag-name-lowercase, html-tag-name-lowercase 1 %>\n<HR>")
        .accepts("<%# herb:disable html-tag-name-lowercase all %>\n<HR>");
}

#[test]
fn knows_nothing_of_rules_that_did_not_run() {
    RULE.test().accepts("<%# herb:disable html-tag-name-lowercase 1, no-such-rule 2 %>");
}
