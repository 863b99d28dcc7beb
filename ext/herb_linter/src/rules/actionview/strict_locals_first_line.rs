use herb_semantic::page::is_always_block;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-strict-locals-first-line",
    category: Category::Style,
    summary: "Declare strict locals on a partial's first line, with a blank line after it.",
    why: "The declaration is the partial's signature, and is looked for at the top.",
    bad: &[
        "<h2><%= post.title %></h2>\n<%# locals: (post:) %>\n",
        "<%# locals: (post:) %>\n<h2><%= post.title %></h2>\n",
    ],
    good: &["<%# locals: (post:) %>\n\n<h2><%= post.title %></h2>\n"],
    example_path: "app/views/posts/_post.html.erb",
    fix: Some(Fixability {
        level: Safe,
        note: "The declaration is moved, and the blank line added. That line is output, so the fix is unsafe unless \
               the partial starts with a block element.",
    }),
    since: "0.9.3",
    enabled: false,
    for_action_view: true,
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    let Some(tag) = cx.tree.strict_locals().next().filter(|tag| cx.is_partial() && tag.code().contains('(')) else {
        return;
    };
    let (root, source) = (cx.tree.root(), cx.source());
    // A blank line at the top is a newline in the output, which shows unless a block follows.
    let first = root.children().find(|&node| !node.is_blank() && node != tag.node());
    let safety = Safety::safe_if(first.is_none_or(is_always_block));

    let after = &source[tag.span().end()..];
    let is_followed = tag.node().following_siblings().any(|it| it.kind() != Kind::Text);
    let is_on_first_line = !source[..tag.span().start()].contains('\n');
    if tag.node().parent() == Some(root) && is_followed && !after.starts_with("\n\n") {
        let gap = Span::at(tag.span().end(), after.len() - after.trim_ascii_start().len());
        cx.report(tag.span(), "The template starts right under this declaration. Leave a line empty between them.")
            .fix(|| {
                let follows_output = !source[..tag.span().start()].trim_ascii().is_empty();
                let fix = Fix::new(safety, "Add a blank line").unsafe_if(follows_output);
                is_on_first_line.then(|| fix.replace(gap, "\n\n"))
            });
    }
    if !is_on_first_line {
        cx.report(tag.span(), "Readers look for this declaration at the top of the file. Move it there.").fix(|| {
            // Rails reads an encoding comment on the first line only.
            let has_encoding = source.lines().next().is_some_and(|line| line.contains("coding"));
            let blank = Span::new(0, source.len() - source.trim_start_matches('\n').len());
            let fix = Fix::new(safety, "Move them to the first line").replace(blank, format!("{}\n\n", tag.text()));
            (!has_encoding && tag.trimmed_line().is_some()).then(|| fix.remove_tag(tag))
        });
    }
}

#[test]
fn puts_the_declaration_first() {
    RULE.test()
        .fixes(Safe, "<p>a</p>\n<%# locals: () %>\n", "<%# locals: () %>\n\n<p>a</p>\n")
        .fixes(Safe, "\n\n<%# locals: () %>\n<p>a</p>", "<%# locals: () %>\n\n<p>a</p>")
        .fixes(Unsafe, "<%# locals: () %>\n<b>a</b>", "<%# locals: () %>\n\n<b>a</b>")
        .cannot_fix("<%# encoding: utf-8 %>\n<%# locals: () %>\n");
}

#[test]
fn a_blank_line_after_other_output_may_show() {
    RULE.test().fixes(Unsafe, "<hr>a<%# locals: () %><b>b</b>", "<hr>a<%# locals: () %>\n\n<b>b</b>");
}
