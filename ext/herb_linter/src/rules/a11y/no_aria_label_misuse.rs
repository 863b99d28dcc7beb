use herb_semantic::html::aria;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "a11y-no-aria-label-misuse",
    category: Category::Accessibility,
    summary: "Label only elements that can have a name.",
    why: "Screen readers ignore `aria-label` and `aria-labelledby` on text, or read them in its place. A `<div>` or \
          `<span>` can be labelled once it has a role that takes a name.",
    bad: &["<span aria-label=\"Rating\">4/5</span>", "<h2 aria-label=\"Your orders\">Orders</h2>"],
    good: &["<span role=\"img\" aria-label=\"Four stars\">4/5</span>", "<nav aria-label=\"Orders\"></nav>"],
    since: "0.10.2",
    enabled: false,
    severity: Severity::Warning,
    checks: &[Check::RenderedElements(TEXT, check_text), Check::RenderedElements(&["div", "span"], check_generic)],
    ..Rule::DEFAULTS
};

const TEXT: &[&str] = &["b", "code", "em", "h1", "h2", "h3", "h4", "h5", "h6", "i", "p", "strong"];

fn check_text(element: RenderedElement, cx: &mut Context) {
    for label in labels(element) {
        cx.report(
            label.span(),
            format!("`<{}>` is read by its text, not by a label. Say it in the text.", element.name()),
        );
    }
}

fn check_generic(element: RenderedElement, cx: &mut Context) {
    for label in labels(element) {
        if element.lacks("role") {
            cx.report(label.span(), format!("`<{}>` takes no label without a role. Give it one.", element.name()));
        } else if let Some(role) = element.static_value("role").filter(|role| aria::UNNAMEABLE_ROLES.contains(role)) {
            cx.report(label.span(), format!("The role `{role}` takes no label. Change the role, or remove the label."));
        }
    }
}

fn labels(element: RenderedElement<'_>) -> impl Iterator<Item = RenderedAttribute<'_>> {
    let is_label = |attribute: RenderedAttribute| matches!(attribute.name(), Some("aria-label" | "aria-labelledby"));
    element.attributes().filter(move |&attribute| is_label(attribute) && !attribute.is_conditional())
}

#[test]
fn reports_labels_that_are_ignored() {
    RULE.test()
        .reports(
            "
            <div role=\"none\" aria-labelledby=\"a\"></div>
                             ^^^^^^^^^^^^^^^^^^^
            <%= tag.p aria: { label: a } %>
                              ^^^^^^^^
            ",
        )
        .accepts("<div role=\"<%= role %>\" aria-label=\"A\"></div><%= tag.div aria: { label: a }, **more %>");
}
