use herb_semantic::action_view::Helper;
use herb_semantic::html::vocabulary;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-unknown-tag",
    summary: "Use only elements that exist, or custom ones with a hyphen.",
    why: "A browser treats a misspelled element as a `<span>` with no meaning. Names that start with a capital are \
          taken for components, and the content of `<svg>` and `<math>` is left alone.",
    bad: &["<sectoin></sectoin>", "<%= content_tag :date_picker %>"],
    good: &["<section></section>", "<date-picker></date-picker>", "<%= tag.date_picker %>"],
    since: "0.9.3",
    severity: Severity::Warning,
    excludes: &["**/*.xml.erb"],
    checks: &[Check::RenderedElements(ANY, check)],
    ..Rule::DEFAULTS
};

fn check(element: RenderedElement, cx: &mut Context) {
    let name = element.name();
    if name.is_empty() || vocabulary::is_standard(name) || name.contains('-') {
        return;
    }
    let is_component = cx.source()[element.name_span()].starts_with(|first: char| first.is_ascii_uppercase());
    if is_component
        || may_read_a_local(element, cx)
        || element.ancestors().any(|outer| matches!(outer.name(), "svg" | "math"))
    {
        return;
    }
    let advice = match name.contains('_') {
        true => format!("A custom element needs a hyphen: `<{}>`.", name.replace('_', "-")),
        false => "Check the spelling, or put a hyphen in the name of a custom element.".to_owned(),
    };
    cx.report(element.name_span(), format!("HTML has no `<{name}>`. {advice}"));
}

/// A partial may be given a local named `tag`, and then `tag.name` is no element.
fn may_read_a_local(element: RenderedElement, cx: &Context) -> bool {
    let Some((Helper::Tag, call)) = element.as_helper() else { return false };
    cx.is_partial() && call.arguments().next().or(call.block()).is_none()
}

#[test]
fn reports_unknown_names() {
    RULE.test()
        .reports(
            "
            <blink></blink><%= tag.spam \"A\" %>
             ^^^^^
                                   ^^^^
            ",
        )
        .accepts("<Card></Card><svg><sodipodi /></svg><path></path><%= content_tag kind, \"A\" %>")
        .accepts("<% tags.each do |tag| %><%= tag.name %><% end %>")
        .path("app/views/tags/_tag.html.erb")
        .accepts("<%= tag.name %>")
        .cannot_fix("<%= tag.name 'A' %>");
}
