use super::padding;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-extra-whitespace-inside-tags",
    category: Category::Style,
    summary: "Put no more than one space just inside an ERB tag.",
    why: "Tags that are all padded alike are easier to scan and to search for. The end of a tag that spans lines may be \
          indented freely.",
    bad: &["<%=   post.title %>", "<% if post.draft?   %>Draft<% end %>"],
    good: &["<%= post.title %>", "<%=\n    post.title\n  %>"],
    fix: Some(Fixability {
        level: Safe,
        note: "One space is kept, and lines are never joined. In a commented-out tag the fix is unsafe.",
    }),
    since: "0.8.0",
    yields_to: &["erb-no-empty-tags"],
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

fn check(tag: ErbTag, cx: &mut Context) {
    if tag.kind() == ErbKind::Escaped {
        return;
    }
    let (code, span) = (tag.code(), tag.code_span());
    if code.starts_with("  ") && !code.starts_with("  \n") {
        check_start(tag, span, cx);
    } else if let Some(opening) = padding::commented_opening(tag) {
        let rest = &code[opening.len()..];
        if rest.len() - rest.trim_ascii_start().len() > 1 && !rest.starts_with("  \n") && !rest.starts_with('\n') {
            check_start(tag, Span::new(opening.end(), span.end()), cx);
        }
    }

    let spaces = Span::new(span.start() + code.trim_ascii_end().len(), span.end());
    if spaces.len() > 1 && !code.contains('\n') {
        cx.report(spaces, format!("There is extra space before `{}`. Keep one.", tag.closing()))
            .fix(|| Fix::new(padding::safety(tag, spaces), "Keep one space").replace(spaces, " "));
    }
}

fn check_start(tag: ErbTag, content: Span, cx: &mut Context) {
    let source = cx.source();
    let whitespace = Span::new(content.start(), content.end() - source[content].trim_ascii_start().len());
    let is_commented_out = content != tag.code_span();

    let opening = &source[tag.span().start()..content.start()];
    let offense = cx.report(whitespace, format!("There is extra space after `{opening}`. Keep one."));
    let offense = if is_commented_out { offense.severity(Severity::Info) } else { offense };
    offense.fix(|| {
        let fix = Fix::new(if is_commented_out { Unsafe } else { padding::safety(tag, whitespace) }, "Keep one space");
        // The next line may be a comment, which must not move up to the opening.
        match source[whitespace].find('\n') {
            Some(line_end) => fix.delete(Span::at(whitespace.start(), line_end)),
            None => fix.replace(whitespace, " "),
        }
    });
}

#[test]
fn keeps_one_space() {
    RULE.test()
        .reports(
            "
            <%=  total   -%>
               ^^
                      ^^^
            ",
        )
        .fixes(Safe, "<%  if a  %><%#   note %><% end   %>", "<% if a %><%# note %><% end %>")
        .fixes(Unsafe, "<%#=   total %>", "<%#= total %>")
        .accepts("<%%  a  %>");
}

#[test]
fn never_joins_lines() {
    RULE.test().fixes(Safe, "<%   \n  # start\n  total = 3\n%>", "<%\n  # start\n  total = 3\n%>");
}
