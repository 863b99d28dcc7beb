use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-extra-newline",
    category: Category::Style,
    summary: "Leave at most two blank lines in a row.",
    why: "One or two blank lines set parts of a template apart. More only push them off the screen.",
    bad: &["<h1>Posts</h1>\n\n\n\n<p>None yet.</p>"],
    good: &["<h1>Posts</h1>\n\n<p>None yet.</p>"],
    fix: Some(Fixability {
        level: Safe,
        note: "The surplus lines are removed. Where whitespace is content, the fix needs a higher level.",
    }),
    since: "0.8.0",
    editor_severity: Some(Severity::Info),
    options: &[MAX.key],
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

const MAX: RuleOption<usize> = RuleOption::number("max", 2, "How many blank lines may follow each other.");

fn check(cx: &mut Context) {
    let (tree, source, max) = (cx.tree, cx.source(), *cx.option(&MAX));
    let (blank_line, mut offset) = (memchr::memmem::Finder::new("\n\n"), 0);
    while let Some(found) = blank_line.find(&source.as_bytes()[offset..]) {
        let first = offset + found + 1;
        offset = source.len() - source[first..].trim_start_matches('\n').len();
        if offset - first <= max || offset == source.len() && cx.has_run("erb-require-trailing-newline") {
            continue;
        }
        let surplus = Span::new(first + max, offset);
        cx.report(surplus, format!("There are {} blank lines in a row. Keep {max} at most.", offset - first))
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

#[test]
fn takes_another_limit() {
    RULE.test().option(&MAX, crate::OptionValue::Number(1)).fixes(Safe, "a\n\n\nb\n\nc", "a\n\nb\n\nc");
}
