use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-right-trim",
    summary: "Drop the newline after a tag with `-%>`, not `=%>`.",
    why: "Erubi reads the two alike, but few readers know `=%>`, and Ruby's own ERB does not.",
    bad: &["<%= post.title =%>"],
    good: &["<%= post.title -%>"],
    fix: Some(Fixability { level: Safe, note: "`=%>` becomes `-%>`." }),
    since: "0.7.5",
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

fn check(tag: ErbTag, cx: &mut Context) {
    if tag.closing() == "=%>" {
        // An escaped tag is output as it is written.
        let safety = Safety::safe_if(tag.kind() != ErbKind::Escaped);
        cx.report(tag.closing_span(), "`=%>` is a little-known way to trim. Write `-%>`.")
            .fix(|| Fix::new(safety, "Write `-%>`").replace(tag.closing_span(), "-%>"));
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
        .fixes(Unsafe, "<%%= price =%>", "<%%= price -%>");
}
