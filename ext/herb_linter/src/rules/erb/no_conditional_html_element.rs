use super::branches;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-conditional-html-element",
    category: Category::Style,
    summary: "Do not open an element under one condition and close it under another.",
    why: "The two conditions must be kept alike by hand, and the markup is broken as soon as they differ. Capture the \
          content, and wrap it or not.",
    bad: &["<% if linked %><a href=\"/\"><% end %>\n  Home\n<% if linked %></a><% end %>"],
    good: &["<%= link_to_if linked, \"Home\", \"/\" %>"],
    since: "0.9.0",
    needs_nesting: true,
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    for element in cx.tree.split_elements() {
        let mut opened: Option<Node> = None;
        for (tag, flow) in element.tags().filter_map(|tag| Some((tag, branches::flow_around(tag)?))) {
            if tag.kind() == Kind::OpenTag {
                opened = Some(flow);
            } else if let Some(opening) =
                opened.take().filter(|&opening| opening != flow && opening.parent() == flow.parent())
            {
                let message = format!(
                    "`<{}>` is opened and closed in separate conditionals. Capture its content, and wrap that.",
                    tag.name()
                );
                cx.report(opening.span().cover(flow.span()), message);
            }
        }
    }
}

#[test]
fn reports_the_whole_stretch() {
    RULE.test()
        .reports(
            "
            a<% if b %><i><% end %>c<% if b %></i><% end %>
             ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
            ",
        )
        .accepts("<tr><% if a %></tr><tr><% end %></tr>");
}
