use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-right-trim",
    category: Category::Style,
    summary: "Drop the newline after a tag with `-%>`, not `=%>`.",
    why: "Erubi reads the two alike, but few readers know `=%>`, and Ruby's own ERB does not.",
    bad: &["<%= post.title =%>"],
    good: &["<%= post.title -%>"],
    fix: Some(Fixability { level: Safe, note: "The mark is replaced." }),
    since: "0.7.5",
    options: &[STYLE.key],
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

const STYLE: RuleOption<str> = RuleOption::choice("style", &["-%>", "=%>"], "The way to trim that is wanted.");

fn check(tag: ErbTag, cx: &mut Context) {
    // An escaped tag is text, and may be meant for another engine.
    if !matches!(tag.closing(), "-%>" | "=%>") || tag.kind() == ErbKind::Escaped {
        return;
    }
    let (written, wanted) = (tag.closing(), cx.option(&STYLE));
    if written != wanted {
        cx.report(tag.closing_span(), format!("`{written}` is not the usual way to trim here. Write `{wanted}`."))
            .fix(|| Fix::safe("Replace the mark").replace(tag.closing_span(), wanted.to_owned()));
    }
}

#[test]
fn replaces_the_marker() {
    RULE.test()
        .reports(
            "
            <% if sale? =%>Sale<% end %>
                        ^^^
            ",
        )
        .fixes(Safe, "<%= price =%>\n€", "<%= price -%>\n€")
        .accepts("<%%= price =%>")
        .option(&STYLE, "=%>")
        .fixes(Safe, "<%= price -%>\n€", "<%= price =%>\n€");
}
