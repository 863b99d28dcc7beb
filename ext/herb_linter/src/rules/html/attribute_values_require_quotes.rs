use herb_semantic::action_view;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-attribute-values-require-quotes",
    category: Category::Style,
    summary: "Put every attribute value in quotes.",
    why: "An unquoted value ends at the first space. With ERB in it, whoever controls the output can add attributes, since \
          escaping leaves spaces alone.",
    bad: &["<a href=/posts class=<%= theme %>>Posts</a>"],
    good: &["<a href=\"/posts\" class=\"<%= theme %>\">Posts</a>"],
    fix: Some(Fixability {
        level: Safe,
        note: "Double quotes go around the whole value. That is unsafe if it has ERB, whose output may hold a space, or \
               ends in the `/` of what looks like `/>`. A value whose branches bring their own quotes is left alone.",
    }),
    since: "0.4.0",
    checks: &[Check::Attributes(ANY, check)],
    ..Rule::DEFAULTS
};

fn check(attribute: Attribute, cx: &mut Context) {
    let Some(value) = attribute.value_node().filter(|value| value.opening().is_empty()) else { return };
    let Some(name) = attribute.name() else { return };
    cx.report(value.span(), format!("The value of `{name}` has no quotes. Put it in double quotes."))
        .fix(|| quote(attribute, value));
}

fn quote(attribute: Attribute, value: Node) -> Option<Fix> {
    let mut literals = value.descendants().filter(|part| part.kind() == Kind::Literal);
    if literals.any(|it| it.text().contains(['"', '\'', ' ', '\t', '\n', '>'])) {
        return None;
    }
    let span = value.span();
    let fix = Fix::new(Safety::safe_if(!action_view::needs_its_quotes(attribute)), "Add quotes");
    Some(fix.insert(span.start(), "\"").insert(span.end(), "\""))
}

#[test]
fn quotes_the_whole_value() {
    RULE.test()
        .reports(
            "
            <hr hidden class=span-<%= n %>>
                             ^^^^^^^^^^^^^
            ",
        )
        .fixes(Safe, "<hr id=é class=a-b>", "<hr id=\"é\" class=\"a-b\">")
        .fixes(Unsafe, "<hr class=a-<%= n %>-b>", "<hr class=\"a-<%= n %>-b\">")
        .fixes(Unsafe, "<hr id=a/>", "<hr id=\"a/\">")
        .cannot_fix("<hr id=<% if a %>\"b\"<% else %>c<% end %>>");
}
