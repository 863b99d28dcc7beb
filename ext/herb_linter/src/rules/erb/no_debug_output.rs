use herb_semantic::ruby::values;

use super::statements;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-debug-output",
    category: Category::Correctness,
    summary: "Leave no debugging calls in a template.",
    why: "`puts`, `p` and `warn` write to the server's log and not to the page, `debug` shows internals to visitors, \
          and `binding.irb` stops the request. A `debug` under `if Rails.env.development?` is there on purpose.",
    bad: &["<% pp post %>\n", "<%= debug params %>", "<% binding.irb %>"],
    good: &["<%= post.title %>", "<%= tag.p post.summary %>"],
    fix: Some(Fixability {
        level: Safety::Dangerous,
        note: "A tag that holds nothing but the call is removed, with whatever its arguments did, unless they assign.",
    }),
    differences: &[Difference::Accepts(&["<%= p.name %>"], "This `p` is a partial's local.")],
    since: "0.9.3",
    checks: &[Check::Calls(statements::DEBUGGERS, check)],
    ..Rule::DEFAULTS
};

fn check(call: Call, cx: &mut Context) {
    // In `p.name` and `if debug`, the name is a partial's local.
    let is_local =
        call.prism().is_variable_call() && call.name() != "byebug" && !values::is_dropped(call.node(), cx.tree);
    if !statements::is_debugging(call) || is_local || call.name() == "debug" && is_for_development(call.node()) {
        return;
    }
    let tag = cx.tree.erb_tag_at(call.node().span().start()).filter(|_| !cx.is_redefined(call));
    cx.report(call.node().span(), format!("`{}` is for debugging. Remove it.", call.name())).fix(|| {
        let tag = tag.filter(|tag| tag.keyword_count() == 0 && tag.expression() == Some(call.node()))?;
        let assigns = call.node().subtree().any(RubyNode::is_assignment);
        (!assigns).then(|| Fix::new(Safety::Dangerous, "Remove the tag").remove_tag(tag))
    });
}

fn is_for_development(node: RubyNode) -> bool {
    // Such a condition stands close by, and looking no further keeps deep templates linear.
    node.ancestors().take(4).filter_map(|outer| outer.prism().as_if_node()).any(|conditional| {
        let test = conditional.predicate().location();
        let branch = conditional.statements().map(|statements| Span::from(statements.location()));
        matches!(test.as_slice(), b"Rails.env.development?" | b"Rails.env.local?")
            && branch.is_some_and(|branch| branch.contains(node.span()))
    })
}

#[test]
fn accepts_debug_in_development() {
    RULE.test()
        .accepts("<%= debug params if Rails.env.development? %><% if Rails.env.local? %><p><%= debug a %></p><% end %>")
        .cannot_fix("<%= debug params unless Rails.env.development? %>")
        .cannot_fix("<%= Rails.env.development? ? a : debug(b) %>");
}

#[test]
fn reports_calls_anywhere() {
    RULE.test()
        .reports(
            "
            <%= total(p(items)) %>
                      ^^^^^^^^
            ",
        )
        .accepts("<%= p.name %><% items.each { |p| p } %><% logger.warn 1 %><%= a if debug %>")
        .fixes(Safety::Dangerous, "a\n  <% binding.pry %>\nb", "a\nb")
        .cannot_fix("<% puts a if b %><% pp(@c = d) %>");
}

#[test]
fn removes_no_call_of_the_applications_own_helper() {
    RULE.test()
        .file("app/controllers/posts_controller.rb", "class PostsController < ActionController::Base; end")
        .file("app/helpers/a_helper.rb", "module AHelper; def warn(text) = tag.b(text); end")
        .cannot_fix("<%= warn 'Hot' %>");
}
