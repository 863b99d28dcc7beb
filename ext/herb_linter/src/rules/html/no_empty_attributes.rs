use crate::rules::attribute_removal;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-empty-attributes",
    category: Category::Style,
    summary: "Do not leave an attribute empty that needs a value.",
    why: "An empty `id`, `class`, `name`, `for`, `src`, `href`, `title`, `data`, `role` or `aria-*` is usually left \
          over from an edit. A `data-*` attribute that is a flag needs no `=\"\"`.",
    bad: &["<p class=\"\">Hi</p>", "<p data-pinned=\"\">Hi</p>"],
    good: &["<p>Hi</p>", "<p data-pinned>Hi</p>", "<img src=\"line.png\" alt=\"\">"],
    fix: Some(Fixability {
        level: Unsafe,
        note: "The attribute is removed, or for `data-*` its `=\"\"`. An empty `href`, `src`, `data`, `for` or \
               `title` has an effect of its own, so removing it is dangerous.",
    }),
    since: "0.7.0",
    severity: Severity::Warning,
    yields_to: &["html-aria-level-must-be-valid"],
    checks: &[Check::Attributes(ANY, check)],
    ..Rule::DEFAULTS
};

fn check(attribute: Attribute, cx: &mut Context) {
    let Some(value) = attribute.value_node().filter(|&value| is_empty(value)) else { return };
    let name = cx.tree.lowercase(attribute.name_node().span());
    let is_plain = attribute.static_value().is_some() && attribute.name().is_some();

    if name == "title" && attribute.element().name() == "iframe" && cx.has_run("html-iframe-has-title") {
        return;
    }
    // XML has no attribute without a value.
    if name.starts_with("data-") && !cx.is_xml() {
        let rest = &cx.source()[value.span().end()..];
        let can_stand_bare = is_plain && rest.starts_with([' ', '\t', '\n', '>']);
        cx.report(attribute.node().span(), format!("`{name}` is empty. Give it a value, or write it without `=`."))
            .fix(|| {
                let span = Span::new(attribute.name_node().span().end(), value.span().end());
                can_stand_bare.then(|| Fix::new(Unsafe, "Remove the empty value").delete(span))
            });
    } else if let Some(safety) = level_of_removing(name) {
        cx.report(attribute.node().span(), format!("`{name}` is empty. Give it a value, or remove it."))
            .fix(|| is_plain.then(|| attribute_removal::remove(attribute, safety))?);
    }
}

fn is_empty(value: Node) -> bool {
    // Where a statement stands alone in a value, its `=` is what is missing.
    let is_silent = |tag: ErbTag| match tag.kind() {
        ErbKind::Statement => tag.keyword_count() > 0 || tag.statements().all(RubyNode::is_assignment),
        kind => kind == ErbKind::Comment,
    };
    value.descendants().all(|part| part.is_blank() || part.kind().is_erb() && part.erb().is_none_or(is_silent))
}

/// None for the attributes that may be empty.
fn level_of_removing(name: &str) -> Option<Safety> {
    match name {
        "class" | "id" | "name" | "role" => Some(Unsafe),
        "data" | "for" | "href" | "src" | "title" => Some(Dangerous),
        _ => name.starts_with("aria-").then_some(Unsafe),
    }
}

#[test]
fn removes_what_is_empty() {
    RULE.test()
        .reports(
            "
            <p id=\" \" class=\"<%# later %>\" data-<%= a %>=\"\"></p>
               ^^^^^^
                      ^^^^^^^^^^^^^^^^^^^^
                                           ^^^^^^^^^^^^^^^^
            ",
        )
        .fixes(Unsafe, "<p\n  class=\"\"\n  data-open=\"\"\n></p>", "<p\n  data-open\n></p>")
        .fixes(Dangerous, "<a href=\"\">Reload</a>", "<a>Reload</a>")
        .cannot_fix("<p class=\"<% count += 1 %>\"></p>")
        .accepts("<input value=\"\" class=\"<% if a %>b<% end %>\" id>");
}
