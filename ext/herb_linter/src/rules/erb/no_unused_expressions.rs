use herb_semantic::action_view::purity;

use super::statements;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-unused-expressions",
    category: Category::Correctness,
    summary: "Do not compute a value in `<% %>` and throw it away.",
    why: "Most often the `=` of `<%=` was forgotten. The rule reports only what is known to have no effect: a variable, \
          a reader such as `post.title`, an operator, and helpers that return text or markup. A method that is named \
          for an action, or is given arguments, or is called on what a component yields, may be there for its effect. \
          The last value of a block is used, unless the block is that of `each` or has rendered markup.",
    bad: &["<% post.title %>", "<h1><% t(\".title\") %></h1>"],
    good: &["<%= post.title %>", "<% names << post.title %>", "<% breadcrumb post.title %>"],
    differences: &[Difference::Accepts(
        &["<% panel.with_heading \"Teas\" %>", "<% title \"Teas\" %>"],
        "A value is unused only if giving it is all that the code does, and nothing takes it.",
    )],
    since: "0.9.3",
    yields_to: &[
        "actionview-no-silent-helper",
        "actionview-no-silent-render",
        "erb-no-debug-output",
        "erb-no-silent-tag-in-attribute-name",
        "erb-no-unused-literals",
    ],
    options: &[EFFECTS.key],
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

const EFFECTS: RuleOption<[String]> =
    RuleOption::list("effects", &[], "Names of further methods and helpers that are called for their effect.");

fn check(tag: ErbTag, cx: &mut Context) {
    for value in statements::dropped(tag).filter(|value| !value.is_literal()) {
        let call = value.as_call();
        let is_unused = purity::only_gives_a_value(value) || call.is_some_and(|call| stands_for_text(call, tag));
        if is_unused && !call.is_some_and(|call| cx.option(&EFFECTS).iter().any(|name| name == call.name())) {
            cx.report(value.span(), "The value of this expression is thrown away. Output it with `<%=`, or remove it.");
        }
    }
}

/// An unknown name may be a partial's local or a helper with an effect. Its place tells, if that is in a line of markup.
fn stands_for_text(call: Call, tag: ErbTag) -> bool {
    let (node, source) = (tag.node(), tag.tree().source());
    let is_in_value = node.parent().is_some_and(|parent| parent.kind() == Kind::AttributeValue);
    let before = source[..tag.span().start()].trim_end_matches([' ', '\t']);
    let follows_markup = !before.is_empty() && !before.ends_with('\n') && !before.ends_with("%>");
    (is_in_value && call.block().is_none() || follows_markup && call.prism().is_variable_call())
        && tag.expression() == Some(call.node())
        && call.name().starts_with(|first: char| first.is_alphabetic())
        && !purity::names_an_action(call.name())
        && !statements::is_directive(call)
        && !call.node().is_jump()
}

#[test]
fn tells_reading_a_section_from_filling_it() {
    RULE.test()
        .cannot_fix("<% yield :head %>")
        .cannot_fix("<% content_for(:head) %>")
        .accepts(
            "<% yield %><% yield card %><% content_for :a, b %><% content_for(:a) { b } %><% content_for(:a, &b) %>",
        )
        .accepts("<% content_for(*a) %><% content_for :a do %>b<% end %>");
}

#[test]
fn reports_values_that_nothing_takes() {
    RULE.test().reports(
        "
        <% @a %><% b.c.strftime('%F') if d %><td class='<% style(e) %>'><% name %></td>
           ^^
                   ^^^^^^^^^^^^^^^^^^
                                                           ^^^^^^^^
                                                                           ^^^^
        <%= form_with do |f| %><% f.submit %><hr><% end %>
                                  ^^^^^^^^
        <% rows.each do |row| %><% row.total + 1 %><% end %>
                                   ^^^^^^^^^^^^^
        ",
    );
}

#[test]
fn accepts_effects() {
    RULE.test()
        .accepts("<% a.save! %><% a[1] = 2 %><% a.b = 1 %><% a.each { c it } %><% raise 'a' %><% a.valid? %>")
        .accepts("<% title 'Teas' %>\n<% hide_sidebar %>\n<% flash.discard %><% order.items.build %><% a << b %>")
        .accepts("<%= table do |t| %><% t.actions %><% t.with_row.cell 1 %><hr><% end %>")
        .option(&EFFECTS, ["heartbeat"])
        .accepts("<% monitor.heartbeat %>");
}

#[test]
fn accepts_the_value_of_a_block() {
    RULE.test().accepts("<% a = b.map do |c| %><% c.name %><% end %><% content_for(:a) { b.title } %>");
}
