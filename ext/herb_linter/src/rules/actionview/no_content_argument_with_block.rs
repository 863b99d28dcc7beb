use herb_semantic::action_view::Helper;
use herb_semantic::action_view::LiteralKind;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-content-argument-with-block",
    category: Category::Correctness,
    summary: "Give a helper its content as an argument or as a block, not both.",
    why: "With a block, `tag` and `content_tag` drop the argument. `link_to` and `button_to` take it for the URL, and \
          the URL for their options.",
    bad: &["<%= link_to \"Archive\", archive_path do %>Older posts<% end %>"],
    good: &["<%= link_to archive_path do %>Older posts<% end %>"],
    since: "0.11.0",
    for_action_view: true,
    yields_to: &["actionview-no-void-element-content"],
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    let blocks = cx.tree.ruby_nodes().filter(|node| node.prism().as_block_node().is_some());
    for call in blocks.filter_map(|block| block.parent()?.as_call()) {
        let is_text = |content: &RubyNode| LiteralKind::of(*content).is_some_and(|kind| kind != LiteralKind::Boolean);
        if let Some(content) = content_of(call).filter(is_text) {
            let message = format!("`{}` takes its content from the block. Remove this argument.", call.name());
            cx.report(content.span(), message);
        }
    }
}

fn content_of(call: Call<'_>) -> Option<RubyNode<'_>> {
    let argument = |nth| call.arguments().nth(nth);
    match (Helper::of(call), call.name()) {
        (Some(helper @ Helper::Tag), _) => helper.element_name(call).and(argument(0)),
        _ if !call.is_on_view() => None,
        (_, "button_tag") => argument(0),
        (_, "content_tag" | "label_tag" | "mail_to" | "phone_to" | "sms_to") => argument(1),
        (_, "button_to" | "link_to") => {
            argument(0).filter(|&first| !is_url(first) && argument(1).is_some_and(may_be_url))
        }
        _ => None,
    }
}

fn is_url(literal: RubyNode) -> bool {
    let text = literal.text().trim_start_matches(['"', '\'']);
    text.starts_with(['#', '/', ':']) || text.contains("://")
}

fn may_be_url(argument: RubyNode) -> bool {
    let name = argument.as_call().map_or(argument.text(), Call::name);
    !argument.is_hash() && !["attributes", "attrs", "merge", "options", "opts"].iter().any(|it| name.ends_with(it))
}

#[test]
fn reports_literal_content() {
    RULE.test()
        .reports(
            "
            <%= tag.p('A') { b } %><%= label_tag :c, \"D #{e}\" do %>F<% end %>
                      ^^^
                                                     ^^^^^^^^
            ",
        )
        .accepts("<%= link_to '#top', extra do %>A<% end %><%= link_to 'b', id: 'c' do %>D<% end %>")
        .accepts("<%= content_tag :p, options do %>A<% end %><%= f.label :b, 'C' do %>D<% end %>");
}
