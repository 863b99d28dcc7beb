use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-nested-links",
    summary: "Do not put a link inside a link.",
    why: "A browser ends the outer link where the inner one starts, so the page is not built as it is written.",
    bad: &["<a href=\"/post\">Post by <a href=\"/ada\">Ada</a></a>"],
    good: &["<a href=\"/post\">Post</a> by <a href=\"/ada\">Ada</a>"],
    since: "0.4.0",
    checks: &[Check::RenderedElements(&["a"], check)],
    ..Rule::DEFAULTS
};

fn check(link: RenderedElement, cx: &mut Context) {
    if link.node().is_inside(Enclosure::Link) {
        cx.report(link.name_span(), "This link is inside another. Put the two side by side.");
    }
}

#[test]
fn looks_at_any_depth() {
    RULE.test()
        .reports(
            "
            <a><b><% if c %><a></a><% end %></b></a>
                             ^
            ",
        )
        .cannot_fix("<%= link_to a do %><%= link_to 'B', b %><% end %>")
        .accepts("<a></a><a><template><a></a></template></a>");
}
