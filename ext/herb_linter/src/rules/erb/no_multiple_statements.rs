use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-multiple-statements",
    category: Category::Style,
    summary: "Give each statement on a line, and each keyword, a tag of its own.",
    why: "A statement behind a semicolon is easily missed, and so is one that shares a tag with `if` or `else`. A tag \
          of several lines may hold a statement on each.",
    bad: &["<% total = 0; count = 0 %>", "<% if post.draft?\n  label = \"Draft\" %>\n  <%= label %>\n<% end %>"],
    good: &["<% total = 0 %>\n<% count = 0 %>", "<%\n  total = 0\n  count = 0\n%>"],
    fix: Some(Fixability {
        level: Safe,
        note: "A tag without keywords is split, into lines if it stood alone on one. Only the last keeps a `<%=`.",
    }),
    changes: Some("The statements of one tag get a tag each."),
    since: "0.11.0",
    enabled: false,
    severity: Severity::Warning,
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

fn check(tag: ErbTag, cx: &mut Context) {
    if tag.keyword_count() > 0 {
        return check_keywords(tag, cx);
    }
    let statements: Vec<_> = tag.statements().take_while(|_| tag.code().contains(';')).collect();
    if statements.len() > 1 && !tag.code().contains('\n') {
        cx.report(tag.span(), "This tag holds several statements. Give each its own.").fix(|| split(tag, &statements));
    }
}

fn check_keywords(tag: ErbTag, cx: &mut Context) {
    let kind = tag.node().kind();
    if !matches!(kind, Kind::If | Kind::Unless) && !kind.is_clause() {
        return;
    }
    let is_own = |node: RubyNode| node.span().end() <= tag.code_span().end();
    let spans_tags = |parent: RubyNode| !tag.span().contains(parent.span()) || Some(parent) == tag.node().ruby();
    for statement in
        tag.ruby_nodes().filter(|&it| it.is_statement() && is_own(it) && it.parent().is_none_or(spans_tags))
    {
        cx.report(statement.span(), "This statement shares its tag with control flow. Give it its own.");
    }
}

fn split(tag: ErbTag, statements: &[RubyNode]) -> Option<Fix> {
    let (last, others) = statements.split_last().filter(|_| tag.ruby_comments().next().is_none())?;
    let (tree, start) = (tag.tree(), tag.span().start());
    let before = &tree.source()[tree.lines().span(tree.lines().line_at(start)).start()..start];
    // Erubi drops each new line whole, as it did the old one, or keeps the indentation of the last.
    let stands_alone = tag.trimmed_line().is_some() || tag.is_output() && before.trim_ascii().is_empty();
    let separator = if stands_alone { format!("\n{before}") } else { String::new() };
    let tags: String = others.iter().map(|statement| format!("<% {} %>{separator}", statement.text())).collect();
    let text = format!("{tags}{} {} {}", tag.opening(), last.text(), tag.closing());
    Some(Fix::safe("Split the tag").on_purpose().replace(tag.span(), text))
}

#[test]
fn splits_the_tag() {
    RULE.test()
        .fixes(Safe, "  <% a = 1; b %>\n", "  <% a = 1 %>\n  <% b %>\n")
        .fixes(Safe, "<b><%= a; c %></b>", "<b><% a %><%= c %></b>")
        .accepts("<% a { b; c } %><%= 'd; e' %>");
}

#[test]
fn reports_statements_beside_a_keyword() {
    RULE.test().reports(
        "
        <% case a %><% when 1 then b %><% else; c { d } %><% end %>
                                   ^
                                                ^^^^^^^
        ",
    );
}
