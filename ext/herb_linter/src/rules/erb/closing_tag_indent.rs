use herb_semantic::page::Verbatim;

use crate::rules::indentation;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-closing-tag-indent",
    category: Category::Style,
    summary: "End a tag as it starts: on the code's line, or on a line of its own under the opening.",
    why: "A tag whose two ends mirror each other is seen at a glance. After a heredoc or a comment, `%>` keeps its own \
          line.",
    bad: &["<%\n  total = 0 %>", "<%= link_to \"Home\",\n  root_path\n%>"],
    good: &["<%\n  total = 0\n%>", "<%= link_to \"Home\",\n  root_path %>"],
    fix: Some(Fixability { level: Safe, note: "The space before the closing is replaced." }),
    since: "0.11.0",
    enabled: false,
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

fn check(tag: ErbTag, cx: &mut Context) {
    let (code, tree) = (tag.code(), cx.tree);
    if !code.contains('\n') || code.trim_ascii().is_empty() || tag.kind() == ErbKind::Escaped {
        return;
    }
    let space = Span::new(tag.code_span().start() + code.trim_ascii_end().len(), tag.code_span().end());
    let written = tree.source()[space].rsplit_once('\n').map(|(_, indentation)| indentation);
    let closing = tag.closing();

    let (wanted, message) = if code.trim_start_matches([' ', '\t']).starts_with('\n') {
        let indentation = indentation::up_to(tree, tag.span().start());
        if written.is_some_and(|written| written.len() == indentation.len()) {
            return;
        }
        (format!("\n{indentation}"), format!("Put `{closing}` on a line of its own, under the opening."))
    } else if written.is_some() && !ends_in_a_whole_line(tag, space) {
        (" ".to_owned(), format!("Put `{closing}` on the last line of the code."))
    } else {
        return;
    };
    cx.report(tag.closing_span(), message).fix(|| Fix::safe("Move the closing").replace(space, wanted));
}

/// A heredoc's terminator and a comment have their line to themselves.
fn ends_in_a_whole_line(tag: ErbTag, space: Span) -> bool {
    let is_comment = tag.ruby_comments().last().is_some_and(|comment| comment.end() >= space.start());
    is_comment || tag.tree().verbatim().covers(Verbatim::RubyLiteral, Span::new(space.start() - 1, space.start()))
}

#[test]
fn mirrors_the_opening() {
    RULE.test()
        .fixes(Safe, "\t<p><%=\n  a -%></p>", "\t<p><%=\n  a\n\t   -%></p>")
        .fixes(Safe, "<%\n  a\n    %>", "<%\n  a\n%>")
        .fixes(Safe, "<%= a 'b'\n%>", "<%= a 'b' %>")
        .accepts("<%= a <<~B\n  c\nB\n%><%= d # e\n%>");
}
