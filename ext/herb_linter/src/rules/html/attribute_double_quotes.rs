use herb_semantic::action_view;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-attribute-double-quotes",
    category: Category::Style,
    summary: "Put attribute values in double quotes.",
    why: "Rails' own helpers write double quotes, and one style is easier to search. A value that holds a double quote, or output that is not escaped, \
          may keep its single ones.",
    bad: &["<a href='/posts'>Posts</a>"],
    good: &["<a href=\"/posts\">Posts</a>", "<div data-sort='{\"by\":\"date\"}'></div>"],
    fix: Some(Fixability {
        level: Safe,
        note: "The quotes are replaced. That is unsafe where the value has output that Rails may not escape, such as \
               `<%==`, `raw`, `html_safe`, a helper or a form builder's field, since it may hold double quotes.",
    }),
    since: "0.4.0",
    severity: Severity::Warning,
    checks: &[Check::Attributes(ANY, check)],
    ..Rule::DEFAULTS
};

fn check(attribute: Attribute, cx: &mut Context) {
    let Some(value) = attribute.value_node().filter(|_| attribute.quote() == Some('\'')) else { return };
    let Some(name) = attribute.name() else { return };
    let has_quote = |part: Node| part.kind() == Kind::Literal && part.text().contains('"');
    if value.descendants().any(|part| has_quote(part) || part.erb().is_some_and(is_unescaped)) {
        return;
    }
    cx.report(value.span(), format!("The value of `{name}` is in single quotes. Use double quotes.")).fix(|| {
        Fix::new(Safety::safe_if(!action_view::needs_its_quotes(attribute)), "Use double quotes")
            .replace(value.opening(), "\"")
            .replace(value.closing(), "\"")
    });
}

/// Single quotes are what lets such output, often JSON, hold double ones.
fn is_unescaped(tag: ErbTag) -> bool {
    let mut calls = tag.statements().filter_map(RubyNode::as_call);
    tag.kind() == ErbKind::RawOutput || calls.any(|call| matches!(call.name(), "html_safe" | "raw"))
}

#[test]
fn replaces_the_quotes() {
    RULE.test()
        .reports(
            "
            <hr id='rule'>
                   ^^^^^^
            ",
        )
        .fixes(Safe, "<hr id='' class='a <%= t(\"c\") %>'>", "<hr id=\"\" class=\"a <%= t(\"c\") %>\">")
        .accepts("<hr title='<% if a %>\"b\"<% end %>' id='<%== json %>' class='<%= raw json %>'>");
}

#[test]
fn holds_back_around_unescaped_output() {
    ["<%= render 'tip' %>", "<%= t '.tip_html' %>"].iter().fold(RULE.test(), |test, output| {
        test.fixes(Unsafe, &format!("<hr title='{output}'>"), &format!("<hr title=\"{output}\">"))
    });
}

#[test]
fn follows_markup_through_variables() {
    RULE.test().fixes(
        Unsafe,
        "<% a = raw(json); b = a %><hr id='<%= b %>'>",
        "<% a = raw(json); b = a %><hr id=\"<%= b %>\">",
    );
}
