use std::sync::LazyLock;

use memchr::memmem::Finder;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-extra-newline",
    summary: "Leave at most two blank lines in a row.",
    why: "One or two blank lines set parts of a template apart. More only push them off the screen.",
    bad: &["<h1>Posts</h1>\n\n\n\n<p>None yet.</p>"],
    good: &["<h1>Posts</h1>\n\n<p>None yet.</p>"],
    fix: Some(Fixability {
        level: Safe,
        note: "The surplus lines are removed. Where whitespace is content, the fix needs a higher level.",
    }),
    since: "0.8.0",
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

static THREE_BLANK_LINES: LazyLock<Finder> = LazyLock::new(|| Finder::new("\n\n\n\n"));

fn check(cx: &mut Context) {
    let (tree, source) = (cx.tree, cx.source());
    let mut offset = 0;
    while let Some(found) = THREE_BLANK_LINES.find(&source.as_bytes()[offset..]) {
        let start = offset + found + 3;
        offset = source.len() - source[start..].trim_start_matches('\n').len();
        let surplus = Span::new(start, offset);
        cx.report(surplus, format!("There are {} blank lines in a row. Keep two at most.", surplus.len() + 2))
            .fix(|| Fix::new(Safety::of_line_edge(tree, surplus), "Remove the surplus blank lines").delete(surplus));
    }
}

#[test]
fn keeps_two_blank_lines() {
    RULE.test()
        .reports("a\n\n\n\n^\n\nb")
        .accepts("a\n\n\nb")
        .fixes(Safe, "é\n\n\n\n\n\nb\n\n\n\nc", "é\n\n\nb\n\n\nc")
        .fixes(Safety::Dangerous, "<textarea>a\n\n\n\nb</textarea>", "<textarea>a\n\n\nb</textarea>");
}
