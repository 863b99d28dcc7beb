use herb_semantic::action_view::Helper;
use herb_semantic::html::vocabulary;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-unknown-tag",
    category: Category::Correctness,
    summary: "Use only elements that exist, or custom ones with a hyphen.",
    why: "A browser treats a misspelled element as a `<span>` with no meaning. Names that start with a capital are \
          taken for components. XML, names with a namespace, and the content of `<svg>` and `<math>` are left alone.",
    bad: &["<sectoin></sectoin>", "<%= content_tag :date_picker %>"],
    good: &["<section></section>", "<date-picker></date-picker>", "<%= tag.date_picker %>"],
    differences: &[Difference::Accepts(
        &["<% tags.each do |tag| %><%= tag.name %><% end %>"],
        "A variable named `tag` is not the tag builder. In a partial, neither is a `tag.name` without arguments \
             or block.",
    )],
    since: "0.9.3",
    severity: Severity::Warning,
    excludes: &["**/*.xml.erb"],
    skips_mail: true,
    options: &[ELEMENTS.key],
    checks: &[Check::RenderedElements(ANY, check)],
    ..Rule::DEFAULTS
};

const ELEMENTS: RuleOption<[String]> = RuleOption::list("elements", &[], "Names of further elements to accept.");

fn check(element: RenderedElement, cx: &mut Context) {
    let (name, node) = (element.name(), element.node());
    if name.is_empty() || vocabulary::is_standard(name) || name.contains(['-', ':']) {
        return;
    }
    let is_component = cx.source()[element.name_span()].starts_with(|first: char| first.is_ascii_uppercase());
    let is_foreign = node.is_inside(Enclosure::Svg) || node.is_inside(Enclosure::Math) || cx.is_xml();
    let is_listed = cx.option(&ELEMENTS).iter().any(|it| it.eq_ignore_ascii_case(name));
    if is_component || is_foreign || is_listed || may_read_a_record(element) {
        return;
    }
    let advice = match name.contains('_') {
        _ if vocabulary::OBSOLETE.contains(&name) => "It is obsolete: use a standard element, and CSS.".to_owned(),
        true => format!("A custom element needs a hyphen: `<{}>`.", name.replace('_', "-")),
        false => "Check the spelling, or put a hyphen in the name of a custom element.".to_owned(),
    };
    cx.report(element.name_span(), format!("HTML has no `<{name}>`. {advice}"));
}

/// `tag` may be a local or a component's reader, and then `tag.name` is no element.
fn may_read_a_record(element: RenderedElement) -> bool {
    matches!(element.as_helper(), Some((Helper::Tag, call)) if call.arguments().next().or(call.block()).is_none())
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
        .accepts("<%= tag.name %><%= tag.try :name %><%= post.tag.label 'A' %><esi:include></esi:include>")
        .cannot_fix("<%= tag.name 'A' %>")
        .option(&ELEMENTS, ["heading"])
        .accepts("<heading></heading>");
}
