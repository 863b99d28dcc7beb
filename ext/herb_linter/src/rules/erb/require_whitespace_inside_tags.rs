use super::padding;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-require-whitespace-inside-tags",
    category: Category::Style,
    summary: "Put a space just inside both ends of an ERB tag.",
    why: "Without it, the code runs into the delimiters, and a `-` or `=` at either end is easily misread.",
    bad: &["<%=post.title%>", "<%#Not translated yet %>"],
    good: &["<%= post.title %>", "<%# Not translated yet %>"],
    fix: Some(Fixability {
        level: Safe,
        note: "A space is added. That is unsafe after the opening of a commented-out tag, and in \
               `<%#locals:`, which it turns into a declaration that Rails enforces.",
    }),
    since: "0.4.0",
    yields_to: &["erb-no-empty-tags"],
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

fn check(tag: ErbTag, cx: &mut Context) {
    if tag.kind() == ErbKind::Escaped {
        return;
    }
    let (code, span) = (tag.code(), tag.code_span());
    let add_space = |safety, offset| move || Fix::new(safety, "Add a space").insert(offset, " ");
    let safety = || padding::safety(tag, Span::empty(span.start()));

    if let Some(opening) = padding::commented_opening(tag) {
        if code[opening.len()..].starts_with(|next: char| !next.is_whitespace()) {
            cx.report(tag.opening_span(), format!("Add a space after `<%#{}`.", &code[..opening.len()]))
                .severity(Severity::Info)
                .fix(add_space(Unsafe, opening.end()));
        }
    } else if !code.starts_with([' ', '\n']) {
        let starts_locals = tag.kind() == ErbKind::Comment && code.starts_with("locals:");
        cx.report(tag.opening_span(), format!("Add a space after `{}`.", tag.opening()))
            .fix(add_space(if starts_locals { Unsafe } else { safety() }, span.start()));
    }

    if !code.ends_with([' ', '\n']) {
        cx.report(tag.closing_span(), format!("Add a space before `{}`.", tag.closing()))
            .fix(add_space(safety(), span.end()));
    }
}

#[test]
fn pads_every_kind_of_tag() {
    RULE.test()
        .reports(
            "
            <%=total-%>
            ^^^
                    ^^^
            ",
        )
        .fixes(Safe, "<%-n=2-%><%==n%><%#unit%><%if a%><%end%>", "<%- n=2 -%><%== n %><%# unit %><% if a %><% end %>")
        .accepts("<%#= total %><%\n  a\n%><%%# note %><%%=total%%>");
}

#[test]
fn holds_back_where_the_space_means_something() {
    RULE.test().fixes(Unsafe, "<%#locals: (post:) %>", "<%# locals: (post:) %>").fixes(
        Unsafe,
        "<%#=total %>",
        "<%#= total %>",
    );
}
