use herb_semantic::ruby::{Iteration, values};

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-prefer-each-over-map",
    category: Category::Style,
    summary: "Loop with `each` where nothing takes the result.",
    why: "`map`, `select` and their kin build a collection, so a reader looks for where it goes.",
    bad: &["<% posts.map do |post| %>\n  <%= post.title %>\n<% end %>"],
    good: &["<% posts.each do |post| %>\n  <%= post.title %>\n<% end %>"],
    since: "0.11.0",
    checks: &[Check::Nodes(&[Kind::Block], check)],
    ..Rule::DEFAULTS
};

fn check(block: Node, cx: &mut Context) {
    let Some(ruby) = block.ruby().filter(|&it| Iteration::of_block(it) == Some(Iteration::Collects)) else { return };
    let Some(call) = ruby.parent().and_then(RubyNode::as_call).filter(|it| it.node().is_statement()) else { return };
    if values::is_dropped(call.node(), cx.tree) {
        let collector =
            call.receiver().and_then(RubyNode::as_call).filter(|_| call.name() == "with_index").unwrap_or(call);
        cx.report(collector.name_span(), format!("Nothing takes what `{}` collects. Write `each`.", collector.name()));
    }
}

#[test]
fn reports_a_collection_that_goes_nowhere() {
    RULE.test()
        .reports(
            "
            <% a.collect.with_index do %>b<% end %>
                 ^^^^^^^
            ",
        )
        .accepts("<% a = b.map do %>c<% end %><% concat(d.map do %>e<% end.join) %><% f.select :g do %>h<% end %>");
}
