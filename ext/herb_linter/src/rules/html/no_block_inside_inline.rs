use herb_semantic::html::vocabulary;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-block-inside-inline",
    category: Category::Style,
    summary: "Do not put a block element inside an inline one.",
    why: "The inline element is broken up around the block, and its borders and background with it. An element that \
          is not known to be inline counts as a block.",
    bad: &["<span><div>Total</div></span>"],
    good: &["<div><span>Total</span></div>"],
    since: "0.4.0",
    enabled: false,
    needs_nesting: true,
    checks: &[Check::Elements(ANY, check)],
    ..Rule::DEFAULTS
};

fn check(element: Element, cx: &mut Context) {
    let is_inline = |name| vocabulary::INLINE.binary_search(&name).is_ok();
    let Some(parent) = element.node().holders().find(|node| node.kind() == Kind::Element) else { return };
    if is_inline(parent.name()) && !is_inline(element.name()) {
        let (inner, outer) = (element.name(), parent.name());
        cx.report(
            element.name_span(),
            format!("`<{inner}>` is not inline, but stands in `<{outer}>`. Change one of the two."),
        );
    }
}

#[test]
fn reports_the_outermost_block() {
    RULE.test()
        .reports(
            "
            <b><% if a %><ul><li><i>A</i></li></ul><% end %></b>
                          ^^
            ",
        )
        .accepts("<label><input><em>A</em></label>");
}
