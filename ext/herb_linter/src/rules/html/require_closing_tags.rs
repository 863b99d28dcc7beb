use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-require-closing-tags",
    category: Category::Style,
    summary: "Write the end tags that HTML lets you omit.",
    why: "The rules for where a `<p>` or `<li>` ends by itself are easy to misjudge, the more so once control flow \
          and partials are involved.",
    bad: &["<ul>\n  <li>Tea\n  <li>Milk\n</ul>"],
    good: &["<ul>\n  <li>Tea</li>\n  <li>Milk</li>\n</ul>"],
    fix: Some(Fixability {
        level: Unsafe,
        note: "The end tag is added after the content, which leaves the whitespace behind it outside the element. \
               That is dangerous where a branch or the file ends first, since the element may be meant to go on.",
    }),
    since: "0.9.0",
    needs_nesting: true,
    checks: &[Check::Elements(ANY, check)],
    ..Rule::DEFAULTS
};

fn check(element: Element, cx: &mut Context) {
    if !element.omits_close_tag() {
        return;
    }
    let (node, name) = (element.node(), &cx.source()[element.name_span()]);
    cx.report(Span::empty(node.span().end()), format!("The `<{name}>` before this ends here unseen. Add `</{name}>`."))
        .fix(|| {
            // What is inside ends first, so its tag is added first.
            if element.body().last().and_then(Node::as_element).is_some_and(Element::omits_close_tag) {
                return None;
            }
            let content_end = node.span().start() + node.text().trim_ascii_end().len();
            let is_spacing = node.tree().verbatim().reason(Span::new(content_end, node.span().end())).is_none();
            let offset = if is_spacing { content_end } else { node.span().end() };
            Some(Fix::new(level(node), "Add the end tag").insert(offset, format!("</{name}>")))
        });
}

/// Where only a branch or the file ends, the element goes on in the browser, around whatever comes next.
fn level(element: Node) -> Safety {
    let mut outwards = [element].into_iter().chain(element.ancestors().take_while(|it| it.kind() == Kind::Element));
    if outwards.find_map(Node::next_sibling).is_some_and(|next| !next.kind().is_erb()) { Unsafe } else { Dangerous }
}

#[test]
fn adds_the_end_tags() {
    RULE.test()
        .reports(
            "
            <dl><dt>A<dd>B</dd></dl>
                     ^
            ",
        )
        .fixes(
            Unsafe,
            "<table>\n  <tr><td>A\n  <tr><TD>B\n</table>",
            "<table>\n  <tr><td>A</td></tr>\n  <tr><TD>B</TD></tr>\n</table>",
        )
        .fixes(Dangerous, "<% if a %><p>B<% end %>", "<% if a %><p>B</p><% end %>")
        .accepts("<br><p>A</p>");
}
