use herb_semantic::action_view::{self, Helper};
use herb_semantic::html::vocabulary;
use herb_semantic::ruby::values;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-silent-helper",
    category: Category::Correctness,
    summary: "Output what a helper renders, with `<%=`.",
    why: "A helper such as `link_to` returns its markup, and `<%` throws that away. A result that is assigned, or \
          passed to another method, or is the value of a block, is accepted.",
    bad: &[
        "<% link_to \"Archive\", archive_path %>",
        "<% form_with model: @post do |form| %>\n  <%= form.submit %>\n<% end %>",
    ],
    good: &["<%= link_to \"Archive\", archive_path %>", "<% breadcrumb link_to(\"Archive\", archive_path) %>"],
    fix: Some(Fixability {
        level: Unsafe,
        note: "A tag that holds the call alone becomes an output tag, so the page gains the markup. Under a \
               `version` before 0.11.0 that is dangerous.",
    }),
    differences: &[
        Difference::Accepts(
            &["<% breadcrumb link_to(\"Home\", root_path) %>"],
            "A result that is passed on or assigned is not thrown away.",
        ),
        Difference::Reports(&["<% form_with model: post do %>…<% end %>"], "A helper with a block is thrown away too."),
    ],
    since: "0.9.0",
    for_action_view: true,
    yields_to: &["actionview-no-silent-render", "erb-no-debug-output"],
    options: &[HELPERS.key],
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

const HELPERS: RuleOption<[String]> = RuleOption::list("helpers", &[], "Names of further helpers that return markup.");

fn check(tag: ErbTag, cx: &mut Context) {
    if tag.kind() != ErbKind::Statement {
        return;
    }
    let calls = tag.ruby_nodes().filter(|node| node.is_statement()).filter_map(RubyNode::as_call);
    let (own, level) = (cx.option(&HELPERS), if cx.has_reached(HerbVersion::V0_11) { Unsafe } else { Dangerous });
    for call in calls.filter(|&call| returns_markup(call, own) && values::is_dropped(call.node(), tag.tree())) {
        cx.report(tag.span(), format!("What `{}` renders is thrown away. Output it with `<%=`.", call.name())).fix(
            || {
                let is_alone =
                    tag.expression().is_some_and(|whole| whole == call.node() || is_modifier_of(whole, call));
                (is_alone && tag.ruby_comments().next().is_none())
                    .then(|| Fix::new(level, "Output the result").replace(tag.opening_span(), "<%="))
            },
        );
    }
}

fn returns_markup(call: Call, own: &[String]) -> bool {
    let name = call.name();
    // A bare `label` or `select` is a partial's local. `csrf_meta_tags` is not.
    let may_be_local = call.prism().is_variable_call() && !name.ends_with("_tag") && !name.ends_with("_tags");
    match Helper::of(call) {
        Some(Helper::Tag) => vocabulary::is_standard(name) || call.block().is_some(),
        _ => {
            call.is_on_view() && (action_view::returns_markup(name) && !may_be_local || own.iter().any(|it| it == name))
        }
    }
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
        .fixes(Unsafe, "<%- mail_to a if b -%>", "<%= mail_to a if b -%>")
        .fixes(Unsafe, "<% form_tag do %>a<% end %>", "<%= form_tag do %>a<% end %>")
        .cannot_fix("<% link_to a # later %>")
        .cannot_fix("<% a = 1; link_to b, c %>")
        .cannot_fix("<% posts.each { |post| link_to post } %>");
}

#[test]
fn accepts_results_that_are_used() {
    RULE.test()
        .accepts("<% home = link_to 'Home', root %><% concat image_tag(a) %><% content_for(:a) { tag.hr } %>")
        .accepts("<% rows.select(&:open?) %><% tags.each do |tag| %><% tag.touch %><% end %>")
        .accepts(
            "<% post.tag.each do %>a<% end %><% tag.touch %><% chip = -> do %><% capture do %>b<% end %><% end %>",
        );
}

#[test]
fn takes_the_names_of_further_helpers() {
    RULE.test().accepts("<% icon :cup %>").option(&HELPERS, ["icon"]).fixes(
        Unsafe,
        "<% icon :cup %>",
        "<%= icon :cup %>",
    );
}
