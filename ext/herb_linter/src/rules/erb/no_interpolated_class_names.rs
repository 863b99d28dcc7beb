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
    let are_joined = |(left, right): (Node, Node)| match (left.kind(), right.kind()) {
        (Kind::Literal, _) => left.text().ends_with('-'),
        (_, Kind::Literal) => right.text().starts_with('-'),
        _ => false,
    };
    if value.children().zip(value.children().skip(1)).any(are_joined) {
        cx.report(value.span(), "A class name here is put together with ERB. Output whole names instead.");
    }
}

#[test]
fn reports_each_attribute_once() {
    RULE.test()
        .reports(
            "
            <hr class='a-<%= b %>-c <%= d %>-e'>
                      ^^^^^^^^^^^^^^^^^^^^^^^^^
            ",
        )
        .accepts("<hr class='a <%= b %> c<%= ' on' if d %>'>");
}
