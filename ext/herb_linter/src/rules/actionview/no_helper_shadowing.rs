use herb_semantic::action_view::{self, Signature};
use herb_semantic::ruby::variables::Binding;
use rustc_hash::FxHashSet;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-helper-shadowing",
    category: Category::Style,
    summary: "Do not name a variable after a helper.",
    why: "Where a variable is called `tag`, `tag.div` asks it and not the builder, and readers take the one for the \
          other. For helpers that take arguments, such as `label`, Ruby still tells the two apart, so those are hints, \
          and an everyday word is reported only where the template calls that helper too. \
          Each name is reported once in a file.",
    bad: &["<% post.tags.each do |tag| %>\n  <%= tag.name %>\n<% end %>"],
    good: &["<% post.tags.each do |topic| %>\n  <%= tag.span topic.name %>\n<% end %>"],
    since: "0.11.0",
    severity: Severity::Warning,
    for_action_view: true,
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    let source = cx.source();
    let signature = Signature::of_template(cx.tree);
    let declared = signature.iter().flat_map(|signature| &signature.locals).map(|local| local.span);
    let bound = Binding::all_in(cx.tree).map(|binding| binding.span);

    let mut reported = FxHashSet::default();
    for span in declared.chain(bound).filter(|&span| is_helper(&source[span]) && reported.insert(&source[span])) {
        let name = &source[span];
        let is_called = || cx.tree.ruby_nodes().filter_map(RubyNode::as_call).any(|call| call.is_helper(name));
        if !builds_an_element(name) && !name.contains('_') && !is_called() {
            continue;
        }
        let offense =
            cx.report(span, format!("`{name}` is also a helper of Action View. Give the variable another name."));
        if !builds_an_element(name) {
            offense.severity(Severity::Hint);
        }
    }
}

/// `button` and `submit` are a form builder's alone.
fn is_helper(name: &str) -> bool {
    name == "tag" || action_view::returns_markup(name) && !matches!(name, "button" | "submit")
}

fn builds_an_element(name: &str) -> bool {
    matches!(
        name,
        "content_tag"
            | "image_tag"
            | "javascript_include_tag"
            | "javascript_tag"
            | "link_to"
            | "tag"
            | "turbo_frame_tag"
    )
}

#[test]
fn reports_each_name_once() {
    RULE.test().reports(
        "
        <%# locals: (label:, select:) %>
                     ^^^^^
        <% a.each { |b, (tag, button)| tag = c; label ||= label(:d, :e) } %>
                         ^^^
        ",
    );
}
