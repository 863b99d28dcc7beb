use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-commented-out-output-tags",
    category: Category::Style,
    summary: "Do not leave output tags commented out.",
    why: "`<%#=` is how output is switched off while trying something. Left in, it makes the next reader wonder \
          whether it should be on.",
    bad: &["<%#= post.author.name %>"],
    good: &["<%= post.author.name %>", "<%# === Sidebar === %>"],
    since: "0.10.3",
    severity: Severity::Info,
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

fn check(tag: ErbTag, cx: &mut Context) {
    let comment = tag.code().trim_start_matches([' ', '\t']);
    if tag.kind() == ErbKind::Comment && comment.starts_with('=') && !comment.starts_with("===") {
        cx.report(tag.opening_span(), "This output tag is commented out. Remove it, or take the `#` away.");
    }
}

#[test]
fn reports_both_kinds_of_output() {
    RULE.test().reports(
        "
        <%#= a %><%# == b %><%# a = b %>
        ^^^
                 ^^^
        ",
    );
}
