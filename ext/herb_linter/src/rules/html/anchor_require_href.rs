use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-anchor-require-href",
    category: Category::Accessibility,
    summary: "Give every `<a>` somewhere to go.",
    why: "Without an `href` a link cannot be reached by keyboard, and `#` or `javascript:void(0)` only pretend to \
          lead somewhere. For an action, use a `<button>`. For a place to jump to, put an `id` on the element there. \
          A link that says it is switched off, with `aria-disabled` or `aria-current`, needs none.",
    bad: &["<a data-action=\"menu#open\">Menu</a>", "<%= link_to \"Menu\", \"#\" %>"],
    good: &["<button data-action=\"menu#open\">Menu</button>", "<a href=\"#comments\">Comments</a>"],
    since: "0.4.0",
    checks: &[Check::RenderedElements(&["a"], check)],
    ..Rule::DEFAULTS
};

fn check(link: RenderedElement, cx: &mut Context) {
    match link.attribute("href") {
        Some(href) if leads_nowhere(href) => {
            cx.report(href.span(), "This link leads nowhere. Give it a real target, or use a `<button>`.");
        }
        None if ["href", "aria-disabled", "aria-current"].iter().all(|name| link.lacks(name)) => {
            let message = match link.attribute("name").or(link.attribute("id").filter(|_| link.body().next().is_none()))
            {
                Some(_) => "This `<a>` only marks a place. Give its name to the element there, as an `id`.",
                None => "This link has no `href`. Give it one, or use a `<button>`.",
            };
            cx.report(link.name_span(), message);
        }
        _ => {}
    }
}

fn leads_nowhere(href: RenderedAttribute) -> bool {
    href.static_value().is_some_and(|url| url == "#" || url.starts_with("javascript:void"))
        || href.ruby().is_some_and(|url| url.prism().as_nil_node().is_some())
}

#[test]
fn reports_missing_and_empty_targets() {
    RULE.test()
        .reports(
            "
            <a>A</a> <a href=\"javascript:void(0)\">B</a>
             ^
                        ^^^^^^^^^^^^^^^^^^^^^^^^^
            <%= link_to \"C\", nil %> <%= tag.a \"D\" %>
                             ^^^
                                            ^
            ",
        )
        .accepts("<a href=\"#<%= id %>\">A</a><%= link_to post %><%= tag.a(**options) %>")
        .accepts("<a :href=\"url\">A</a><a <%= target %>>B</a><a role=\"link\" aria-disabled=\"true\">C</a>");
}
