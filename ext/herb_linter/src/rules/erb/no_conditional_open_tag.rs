use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-conditional-open-tag",
    category: Category::Style,
    summary: "Do not write an element's open tag once in each branch.",
    why: "The end tag is then far from any tag that it belongs to. Write one open tag, and make its attributes \
          conditional.",
    bad: &["<% if wide %>\n  <div class=\"wide\">\n<% else %>\n  <div>\n<% end %>\n  Text\n</div>"],
    good: &["<div class=\"<%= \"wide\" if wide %>\">\n  Text\n</div>"],
    since: "0.9.0",
    needs_nesting: true,
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    for element in cx.tree.split_elements() {
        let (Some(open), Some(close)) = (element.tags().next(), element.tags().next_back()) else { continue };
        let conditional = open.ancestors().find(|it| it.parent() == close.parent() && it.kind().is_conditional());
        if let Some(conditional) =
            conditional.filter(|_| open.kind() == Kind::OpenTag && close.kind() == Kind::CloseTag)
        {
            let message =
                format!("Each branch opens its own `<{}>`. Open one, with conditional attributes.", open.name());
            cx.report(conditional.span(), message);
        }
    }
}

#[test]
fn reports_the_conditional() {
    RULE.test().reports(
        "
        <% if a %><b x><% else %><b><% end %>c</b>
        ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
        ",
    );
}
