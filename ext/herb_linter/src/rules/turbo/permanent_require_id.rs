use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "turbo-permanent-require-id",
    summary: "Give a `data-turbo-permanent` element an `id`.",
    why: "Turbo finds the element on the next page by its id. Without one it is replaced like any other. A refresh that \
          morphs the page keeps it even so; an application that uses the attribute for that alone can turn the rule off.",
    bad: &["<audio data-turbo-permanent></audio>"],
    good: &["<audio id=\"player\" data-turbo-permanent></audio>"],
    since: "0.9.0",
    checks: &[Check::Attributes(&["data-turbo-permanent"], check)],
    ..Rule::DEFAULTS
};

fn check(attribute: Attribute, cx: &mut Context) {
    if attribute.is_decisive() && attribute.element().lacks("id") {
        cx.report(attribute.node().span(), "Turbo cannot carry an element to the next page without an `id`. Add one.");
    }
}

#[test]
fn wants_an_id() {
    RULE.test()
        .reports(
            "
            <nav data-turbo-permanent></nav>
                 ^^^^^^^^^^^^^^^^^^^^
            ",
        )
        .accepts("<nav data-turbo-permanent <%= tag.attributes(id: dom_id(a)) %>></nav>");
}
