use herb_semantic::action_view::erubi;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-comment-syntax",
    category: Category::Style,
    summary: "Start a comment with `<%#`, not with `<% #`.",
    why: "A Ruby comment does not end at `%>`. It runs to the end of the compiled line, and takes along whatever follows \
          the tag. `herb:disable` is also read only in `<%#`.",
    bad: &["<% # Shown to editors only %>\n"],
    good: &["<%# Shown to editors only %>\n", "<%\n  # Cached for an hour\n  count = Post.count\n%>"],
    fix: Some(Fixability {
        level: Safe,
        note: "The tag becomes an ERB comment, unless there is code in it. If it shares its line, the fix is unsafe, \
               since what the comment hid will show, and there is none if that is Ruby.",
    }),
    differences: &[Difference::Accepts(&["<%# # A heading %>"], "It is an ERB comment already.")],
    since: "0.7.5",
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

fn check(tag: ErbTag, cx: &mut Context) {
    let comment = tag.code().trim_start_matches(' ');
    if tag.node().kind() != Kind::Erb || !tag.kind().is_ruby() || comment == tag.code() || !comment.starts_with('#') {
        return;
    }
    if comment.lines().any(|line| !line.trim().is_empty() && !line.trim_start().starts_with('#')) {
        cx.report(tag.span(), "This tag opens with a Ruby comment. Put the comment on a line of its own.");
        return;
    }
    let opening = Span::new(tag.span().start(), tag.code_span().end() - comment.len() + 1);
    cx.report(tag.span(), format!("`{} #` starts a Ruby comment. Write `<%#`.", tag.opening()))
        .fix(|| make_erb_comment(tag, opening));
}

fn make_erb_comment(tag: ErbTag, opening: Span) -> Option<Fix> {
    // At the start of a file, Rails would take the next word for the name of an encoding.
    if tag.span().start() == 0 && tag.code().contains("coding") {
        return None;
    }
    // Ruby that has never run may not be able to.
    let rest_of_line = tag.tree().source()[tag.span().end()..].split('\n').next().unwrap_or_default();
    let mut later_tags = erubi::tags_within(tag.tree(), Span::at(tag.span().end(), rest_of_line.len()));
    if tag.runaway_comment().is_some()
        && later_tags.any(|it| it.kind().is_ruby() && !it.code().trim_start().starts_with('#'))
    {
        return None;
    }
    let is_safe = tag.trimmed_line().is_some();
    let fix = Fix::new(Safety::safe_if(is_safe), "Write `<%#`").replace(opening, "<%#");
    // Only Ruby needed the line break after a comment of one line.
    let comment = tag.code().trim_ascii_end();
    let padding = Span::new(tag.code_span().start() + comment.len(), tag.code_span().end());
    let is_one_line = !comment.contains('\n') && tag.code().contains('\n') && padding.start() > opening.end();
    Some(if is_one_line { fix.replace(padding, " ") } else { fix })
}

#[test]
fn turns_ruby_comments_into_erb_comments() {
    RULE.test()
        .fixes(Safe, "  <%-  # old -%>\n", "  <%# old -%>\n")
        .fixes(Safe, "<% # one\n   # two %>\n", "<%# one\n   # two %>\n")
        .fixes(Unsafe, "<% # old %>a\n", "<%# old %>a\n")
        .cannot_fix("<% # old %><%= secret %>\n")
        .accepts("<%# # A heading in Markdown %>");
}

#[test]
fn never_comments_out_code() {
    RULE.test().cannot_fix("<% # start\n   total = 3 %>\n");
}
