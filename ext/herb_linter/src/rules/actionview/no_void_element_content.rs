use herb_semantic::html::facts;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-void-element-content",
    category: Category::Correctness,
    summary: "Give a void element no content.",
    why: "An `<img>`, `<br>` or `<input>` cannot hold anything. Depending on its version, Rails raises, drops the \
          content or writes it behind the element.",
    bad: &["<%= tag.img \"fern.png\" %>", "<%= content_tag :hr do %>Or<% end %>"],
    good: &["<%= tag.img src: \"fern.png\" %>", "<%= tag.hr %>"],
    since: "0.9.3",
    for_action_view: true,
    checks: &[Check::RenderedElements(&facts::VOID_ELEMENTS, check)],
    ..Rule::DEFAULTS
};

fn check(element: RenderedElement, cx: &mut Context) {
    let Some((_, call)) = element.as_helper() else { return };
    let block = call.block().filter(|block| block.prism().as_block_node().is_some()).map(|_| element.opening_span());
    if let Some(span) = block.or_else(|| element.ruby_content().map(|content| content.span())) {
        cx.report(span, format!("`<{}>` cannot have content. Pass attributes only, as keywords.", element.name()));
    }
}

#[test]
fn reports_arguments_and_blocks() {
    RULE.test()
        .reports(
            "
            <%= content_tag :br, text, id: 'a' %>
                                 ^^^^
            <%= tag.wbr { 'a' } %>
            ^^^^^^^^^^^^^^^^^^^^^^
            ",
        )
        .accepts("<%= image_tag 'a.png' %><%= tag.input(**options) %><%= tag.p 'a' %>");
}
