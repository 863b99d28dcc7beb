use herb_semantic::action_view::render;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-dynamic-partial-path",
    category: Category::Style,
    summary: "Spell out the name of a partial.",
    why: "A name that is computed is found by no search, and Rails cannot add it to a fragment's cache digest. A \
          condition that picks among whole names is accepted.",
    bad: &["<%= render \"events/#{event.kind}\", event: event %>"],
    good: &["<%= render partial: event.past? ? \"events/report\" : \"events/invitation\" %>"],
    since: "0.11.0",
    severity: Severity::Info,
    for_action_view: true,
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

fn check(tag: ErbTag, cx: &mut Context) {
    let Some(call) = tag.is_output().then(|| tag.render_call()).flatten() else { return };
    // `partial: @posts` is a collection, which finds its partial by itself.
    let is_records = |name: &RubyNode| name.is_variable_or_constant() && name.text().ends_with('s');
    let is_computed =
        |name: &RubyNode| render::alternatives(*name).iter().any(|it| it.literal().is_none() && !is_records(it));
    let is_interpolated = |name: &RubyNode| name.prism().as_interpolated_string_node().is_some();
    let name = call.keyword("partial").filter(is_computed).or(call.arguments().next().filter(is_interpolated));
    if let Some(name) = name {
        cx.report(name.span(), "This partial's name is computed. Pick among whole names, with `case` or `if`.");
    }
}

#[test]
fn reports_names_that_are_not_spelled_out() {
    RULE.test().reports(
        "
        <%= render partial: a ? 'b' : c %><%= render d %><%= render partial: @teas %><%= render 'e', f: \"#{g}\" %>
                            ^^^^^^^^^^^
        ",
    );
}
