use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-empty-tags",
    category: Category::Style,
    summary: "Leave no ERB tag empty.",
    why: "An empty tag does nothing, and is usually what is left of deleted code.",
    bad: &["<p><%= %></p>", "<% %>\n"],
    good: &["<p><%= post.summary %></p>"],
    fix: Some(Fixability {
        level: Safe,
        note: "The tag is removed. That is unsafe where it leaves another tag alone on the line, since Erubi drops \
               such a line's whitespace.",
    }),
    since: "0.4.0",
    editor_severity: Some(Severity::Info),
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

fn check(tag: ErbTag, cx: &mut Context) {
    if tag.code().trim().is_empty() && tag.kind() != ErbKind::Escaped {
        cx.report(tag.span(), "This ERB tag is empty. Remove it.").fix(|| Fix::safe("Remove the tag").remove_tag(tag));
    }
}

#[test]
fn removes_the_tag_and_no_output() {
    RULE.test()
        .accepts("<code><%% %></code>")
        .reports("a <%#  %>\n  ^^^^^^^")
        .fixes(Safe, "a\n  <% %>\nb <%= %> c <%# %>\nd<%= -%>\ne", "a\nb  c\nde")
        .fixes(Unsafe, "<% a %> <% %>\nb", "<% a %>\nb")
        .fixes(Unsafe, "a<%= -%>\n<% b %>\nc", "a<% b %>\nc");
}

#[test]
fn two_removals_do_not_strand_a_tag_between_them() {
    RULE.test().fixes_partly("<% a %><% %> <% %>\nb", "<% a %> <% %>\nb");
}
