use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-underscores-in-attribute-names",
    category: Category::Style,
    summary: "Join the words of an attribute name with hyphens.",
    why: "That is how HTML spells its own, and how `dataset` and Stimulus expect them: `data-user-id` becomes \
          `userId`, and `data-user_id` does not.",
    bad: &["<li data-user_id=\"7\"></li>"],
    good: &["<li data-user-id=\"7\"></li>", "<li data-<%= key_name %>=\"7\"></li>"],
    fix: Some(Fixability {
        level: Dangerous,
        note: "The attribute is renamed. Scripts and styles that use the old name must follow.",
    }),
    since: "0.7.0",
    severity: Severity::Warning,
    checks: &[Check::Attributes(ANY, check)],
    ..Rule::DEFAULTS
};

fn check(attribute: Attribute, cx: &mut Context) {
    let name = attribute.name_node();
    // Hyperscript's `_`, and a binding such as `@item_added`, are another language's to name.
    let is_foreign = |name: &str| name == "_" || name.contains([':', '@', '[', '(']);
    let has_underscore = name.children().any(|part| part.kind() == Kind::Literal && part.text().contains('_'));
    if has_underscore && !attribute.name().is_some_and(is_foreign) {
        cx.report(name.span(), format!("`{}` has an underscore. Use hyphens.", name.text())).fix(|| {
            let is_words = attribute.name()?.split('_').all(|word| !word.is_empty());
            is_words.then(|| Fix::new(Dangerous, "Use hyphens").replace(name.span(), name.text().replace('_', "-")))
        });
    }
}

#[test]
fn renames_the_attribute() {
    RULE.test()
        .reports(
            "
            <hr data_<%= a %>=\"b_c\">
                ^^^^^^^^^^^^^
            ",
        )
        .fixes(Dangerous, "<hr data-a_b_c=\"d_e\">", "<hr data-a-b-c=\"d_e\">")
        .cannot_fix("<hr data-a__b>")
        .accepts("<hr _=\"on click hide me\" x-on:item_added=\"a\">");
}
