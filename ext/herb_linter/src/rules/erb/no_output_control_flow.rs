use herb_semantic::ruby::Iteration;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-output-control-flow",
    category: Category::Correctness,
    summary: "Put conditions and loops in `<% %>`, not in `<%= %>`.",
    why: "Erubi wraps the code of an output tag in parentheses, so with half a conditional in it the template does \
          not compile. A loop with `each` does compile, and prints its whole collection after the last round.",
    bad: &["<%= if post.draft? %>\n  Draft\n<% end %>", "<%= posts.each do |post| %>\n  <%= post.title %>\n<% end %>"],
    good: &["<% if post.draft? %>\n  Draft\n<% end %>", "<%= \"Draft\" if post.draft? %>"],
    fix: Some(Fixability {
        level: Safe,
        note: "`<%=` becomes `<%`. For a loop that is unsafe, since the page loses the printed collection.",
    }),
    changes: Some("A keyword is no longer output, so that the template compiles."),
    since: "0.4.0",
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

fn check(tag: ErbTag, cx: &mut Context) {
    match tag.node().kind() {
        _ if !tag.is_output() => {}
        Kind::Block | Kind::Erb | Kind::Yield => check_loop(tag, cx),
        // The value of all that it starts is output, once that has ended.
        _ if tag.opens_block() && tag.keyword_count() > 1 => {}
        _ => check_keyword(tag, cx),
    }
}

fn check_loop(tag: ErbTag, cx: &mut Context) {
    let is_template = tag.node().kind() == Kind::Block;
    if !is_template && !tag.code().contains("each") {
        return;
    }
    let Some(call) = tag.expression().and_then(RubyNode::as_call).filter(|call| call.block().is_some()) else { return };
    let prints_collection = |iteration| iteration == Iteration::Visits || is_template;
    if Iteration::of(call).is_some_and(prints_collection) && call.name() != "each_with_object" {
        cx.report(
            tag.opening_span(),
            format!("After the loop, this tag also prints what `{}` returns. Write `<%`.", call.name()),
        )
        .fix(|| Fix::new(Unsafe, "Write `<%`").replace(tag.opening_span(), "<%"));
    }
}

fn check_keyword(tag: ErbTag, cx: &mut Context) {
    let keyword = &cx.source()[tag.node().keyword_span().unwrap_or_default()];
    cx.report(tag.opening_span(), format!("`{keyword}` has no value to output. Write `<%`.")).fix(|| {
        (tag.keyword_count() == 1).then(|| Fix::safe("Write `<%`").on_purpose().replace(tag.opening_span(), "<%"))
    });
}

#[test]
fn makes_them_statements() {
    RULE.test()
        .reports(
            "
            <%= form do %><%= end %>
                          ^^^
            ",
        )
        .fixes(
            Safe,
            "<%= if a %>1<%= elsif b %>2<%= else %>3<%= end %>",
            "<% if a %>1<% elsif b %>2<% else %>3<% end %>",
        );
}

#[test]
fn reports_a_loop_that_prints_its_collection() {
    RULE.test()
        .fixes(Unsafe, "<%= a.each_slice(2) do |b| %>c<% end %>", "<% a.each_slice(2) do |b| %>c<% end %>")
        .accepts("<%= safe_join(a.map do |b| %>c<% end) %><%= f.select :a do %>b<% end %><%= a.map { it }.join %>");
}

#[test]
fn accepts_a_value_that_ends_in_a_block() {
    RULE.test()
        .accepts("<%= headline || begin\n  tone = 'calm'\n  tag.p(class: tone) do %>Windless<% end\nend %>")
        .accepts("<%= if a then box do %>B<% end end %>")
        .cannot_fix("<%= headline || begin; if a %>B<% end end %>");
}
