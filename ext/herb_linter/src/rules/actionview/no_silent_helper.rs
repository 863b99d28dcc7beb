use herb_semantic::action_view::{self, Helper};
use herb_syntax::ruby::{Call, RubyNode};

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-silent-helper",
    summary: "Output what a helper renders, with `<%=`.",
    why: "A helper such as `link_to` returns its markup, and `<%` throws that away. A result that is assigned, or \
          passed to another method, is accepted.",
    bad: &[
        "<% link_to \"Archive\", archive_path %>",
        "<% form_with model: @post do |form| %>\n  <%= form.submit %>\n<% end %>",
    ],
    good: &["<%= link_to \"Archive\", archive_path %>", "<% breadcrumb link_to(\"Archive\", archive_path) %>"],
    fix: Some(Fixability {
        level: Dangerous,
        note: "A tag that holds the call alone becomes an output tag, so the page gains the markup.",
    }),
    since: "0.9.0",
    for_action_view: true,
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

fn check(tag: ErbTag, cx: &mut Context) {
    if tag.kind() != ErbKind::Statement {
        return;
    }
    let calls = tag.ruby_nodes().filter(|node| node.is_statement()).filter_map(RubyNode::as_call);
    for call in calls.filter(|&call| is_helper(call) && is_dropped(call.node(), tag)) {
        cx.report(tag.span(), format!("What `{}` renders is thrown away. Output it with `<%=`.", call.name())).fix(
            || {
                let is_alone =
                    tag.expression().is_some_and(|whole| whole == call.node() || is_modifier_of(whole, call));
                (is_alone && tag.ruby_comments().next().is_none())
                    .then(|| Fix::new(Dangerous, "Output the result").replace(tag.opening_span(), "<%="))
            },
        );
    }
}

fn is_helper(call: Call) -> bool {
    match call.receiver() {
        Some(_) => Helper::of(call) == Some(Helper::Tag),
        None => action_view::returns_markup(call.name()),
    }
}

/// `each` drops what its block returns, as the tag does.
fn is_dropped(statement: RubyNode, tag: ErbTag) -> bool {
    let block = statement.parent().filter(|parent| parent.prism().as_block_node().is_some());
    let iterator = block.and_then(|block| block.parent()?.as_call());
    tag.ends_in(statement) || iterator.is_some_and(|it| matches!(it.name(), "each" | "each_with_index" | "times"))
}

fn is_modifier_of(condition: RubyNode, call: Call) -> bool {
    call.node().parent() == Some(condition) && condition.span().start() == call.node().span().start()
}

#[test]
fn outputs_the_result() {
    RULE.test()
        .reports(
            "
            <% tag.hr %>
            ^^^^^^^^^^^^
            ",
        )
        .fixes(Dangerous, "<%- mail_to a if b -%>", "<%= mail_to a if b -%>")
        .fixes(Dangerous, "<% form_tag do %>a<% end %>", "<%= form_tag do %>a<% end %>")
        .cannot_fix("<% link_to a # later %>")
        .cannot_fix("<% a = 1; link_to b, c %>")
        .cannot_fix("<% posts.each { |post| link_to post } %>");
}

#[test]
fn accepts_results_that_are_used() {
    RULE.test()
        .accepts("<% home = link_to 'Home', root %><% concat image_tag(a) %><% content_for(:a) { tag.hr } %>")
        .accepts("<% rows.select(&:open?) %><% tags.each do |tag| %><% tag.touch %><% end %>");
}
