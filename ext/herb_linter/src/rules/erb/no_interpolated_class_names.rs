use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-interpolated-class-names",
    category: Category::Style,
    summary: "Write class names out whole.",
    why: "A name put together with a hyphen and ERB appears nowhere in the source, so a search misses it and Tailwind \
          leaves its rule out of the style sheet.",
    bad: &["<p class=\"text-<%= color %>-600\">Due</p>"],
    good: &["<p class=\"<%= late ? \"text-red-600\" : \"text-gray-600\" %>\">Due</p>"],
    since: "0.9.0",
    severity: Severity::Warning,
    checks: &[Check::Attributes(&["class"], check)],
    ..Rule::DEFAULTS
};

fn check(class: Attribute, cx: &mut Context) {
    let Some(value) = class.value_node().filter(|_| class.static_value().is_none()) else { return };
    if !value.children().filter_map(Node::erb).any(ErbTag::is_output) {
        return;
    }
    let mut previous: Option<Node> = None;
    let mut is_reported = false;
    for part in value.children() {
        let is_joined = previous.is_some_and(|previous| match (previous.kind(), part.kind()) {
            (Kind::Literal, _) => previous.text().ends_with('-'),
            (_, Kind::Literal) => part.text().starts_with('-'),
            _ => false,
        });
        if is_joined && !std::mem::replace(&mut is_reported, true) {
            cx.report(value.span(), "A class name here is put together with ERB. Output whole names instead.");
        }
        is_reported &= part.kind() != Kind::Literal || !part.text().contains(char::is_whitespace);
        previous = Some(part);
    }
}

#[test]
fn reports_each_name_once() {
    RULE.test()
        .reports(
            "
            <hr class='a-<%= b %>-c <%= d %>-e'>
                      ^^^^^^^^^^^^^^^^^^^^^^^^^
                      ^^^^^^^^^^^^^^^^^^^^^^^^^
            ",
        )
        .accepts("<hr class='a <%= b %> c<%= ' on' if d %>'>");
}
