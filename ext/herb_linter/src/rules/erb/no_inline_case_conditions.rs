use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-inline-case-conditions",
    category: Category::Style,
    summary: "Give the first `when` or `in` of a `case` a tag of its own.",
    why: "Every branch then starts the same way, and can be moved or deleted like the others. Some ERB tools cannot \
          read the joined form.",
    bad: &["<% case post.state\n   when :draft %>\n  Draft\n<% end %>"],
    good: &["<% case post.state %>\n<% when :draft %>\n  Draft\n<% end %>"],
    fix: Some(Fixability {
        level: Unsafe,
        note: "The tag is split in two, if it is alone on its line and has no comment. That relies on Erubi \
               dropping such lines: Ruby's own ERB keeps the newline between the two tags, and then cannot compile them.",
    }),
    since: "0.9.0",
    severity: Severity::Warning,
    checks: &[Check::Nodes(&[Kind::Case, Kind::CaseMatch], check)],
    ..Rule::DEFAULTS
};

fn check(case: Node, cx: &mut Context) {
    let Some(clause) = case.clauses().next().filter(|clause| clause.erb().is_none()) else { return };
    let (Some(tag), Some(keyword)) = (clause.keyword_tag(), clause.keyword_span()) else { return };
    let source = cx.source();

    let message = format!("`case` and `{}` share a tag. Give each its own.", &source[keyword]);
    cx.report(case.span(), message).fix(|| {
        // Only a tag that is alone on its line leaves no text between the two, which would not compile.
        let line = tag.trimmed_line().filter(|_| tag.ruby_comments().next().is_none())?;
        let gap = Span::new(source[..keyword.start()].trim_end_matches([' ', '\t', '\n', ';']).len(), keyword.start());
        let indentation = &source[line.start()..tag.span().start()];
        Some(Fix::new(Unsafe, "Split the tag").replace(gap, format!(" %>\n{indentation}<% ")))
    });
}

#[test]
fn splits_the_tag() {
    RULE.test()
        .fixes(Unsafe, "  <% case a; in [] %>\n  b\n<% end %>", "  <% case a %>\n  <% in [] %>\n  b\n<% end %>")
        .cannot_fix("<b><% case a when 1 %>b<% end %></b>");
}
