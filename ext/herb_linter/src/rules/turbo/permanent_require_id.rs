use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "turbo-permanent-require-id",
    category: Category::Correctness,
    summary: "Give a `data-turbo-permanent` element an `id`.",
    why: "Turbo finds the element on the next page by its id. Without one it is replaced like any other. A refresh that \
          morphs the page keeps it even so, so the rule is silent in an application whose layouts ask for that.",
    bad: &["<audio data-turbo-permanent></audio>"],
    good: &["<audio id=\"player\" data-turbo-permanent></audio>"],
    differences: &[Difference::Other("Asks for no id where a layout refreshes by morphing.")],
    since: "0.9.0",
    checks: &[Check::Attributes(&["data-turbo-permanent"], check)],
    ..Rule::DEFAULTS
};

fn check(attribute: Attribute, cx: &mut Context) {
    if attribute.is_decisive() && attribute.element().lacks("id") && !refreshes_by_morphing(cx) {
        cx.report(attribute.node().span(), "Turbo cannot carry an element to the next page without an `id`. Add one.");
    }
}

fn refreshes_by_morphing(cx: &Context) -> bool {
    struct Morphs(bool);

    let names_the_method = |line: &str| line.contains("turbo_refresh") || line.contains("turbo-refresh-method");
    let morphs = |text: &str| {
        text.contains("morph") && text.lines().any(|line| names_the_method(line) && line.contains("morph"))
    };
    let in_a_layout = || cx.file.index.is_some_and(|index| index.layout_texts().any(morphs));
    cx.tree.remembered(|tree| Morphs(morphs(tree.source()) || in_a_layout())).0
}

#[test]
fn accepts_any_element_where_pages_morph() {
    let test = || RULE.test().path("app/views/posts/show.html.erb");
    let (head, element) = ("app/views/layouts/_head.html.erb", "<nav data-turbo-permanent></nav>");

    test().file(head, "<% turbo_refreshes_with method: :morph %>").accepts(element);
    test().file(head, "<% turbo_refreshes_with scroll: :preserve %>").cannot_fix(element);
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
