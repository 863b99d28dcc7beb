use crate::directive::Directive;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "herb-disable-comment-malformed",
    category: Category::Style,
    summary: "Part the names in a `herb:disable` comment by single commas, after a space.",
    why: "A comment with a comma too many disables nothing.",
    bad: &["<BR> <%# herb:disable html-tag-name-lowercase, %>"],
    good: &["<BR> <%# herb:disable html-tag-name-lowercase %>"],
    fix: Some(Fixability { level: Safe, note: "The list is written out properly." }),
    since: "0.8.0",
    checks: &[Check::Directives(check)],
    ..Rule::DEFAULTS
};

fn check(directive: &Directive, cx: &mut Context) {
    let source = cx.source();
    let list = &source[directive.list()];
    let message = match list.chars().next() {
        Some(first) if !first.is_whitespace() => "There is no space after `herb:disable`. Add one.",
        Some(_) if !directive.is_well_formed => "This list of rules has a comma too many. Remove it.",
        _ => return,
    };
    cx.report(directive.tag.span(), message).fix(|| {
        let names: Vec<_> =
            directive.names.iter().map(|name| &source[name.entry]).filter(|name| !name.is_empty()).collect();
        // `herb:disable-line` and the like are something else than a missing space.
        let is_list = names.first()?.starts_with(char::is_alphabetic);
        is_list.then(|| Fix::safe("Rewrite the list").replace(directive.list(), format!(" {}", names.join(", "))))
    });
}

#[test]
fn rewrites_the_list() {
    RULE.test()
        .fixes(
            Safe,
            "<%# herb:disable ,a,, b, %><%# herb:disableall %>",
            "<%# herb:disable a, b %><%# herb:disable all %>",
        )
        .fixes(Safe, "<%# herb:disable a 2,, b all %>", "<%# herb:disable a 2, b all %>")
        .cannot_fix("<%# herb:disable-line a %>")
        .accepts("<%# herb:disable-next-line a,b %><%# herb:disable %>");
}
