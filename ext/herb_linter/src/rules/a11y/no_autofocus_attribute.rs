use herb_semantic::action_view;

use crate::rules::attribute_removal;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "a11y-no-autofocus-attribute",
    category: Category::Accessibility,
    summary: "Do not move the focus with `autofocus`.",
    why: "People who use a screen reader or a magnifier land in the middle of the page and miss what comes before. \
          The option is also reported on `text_field_tag` and its kin, and on the `text_field` and `text_area` of a \
          form builder.",
    bad: &["<input type=\"search\" autofocus>", "<%= form.text_field :title, autofocus: true %>"],
    good: &["<input type=\"search\">", "<%= form.text_field :title %>"],
    fix: Some(Fixability {
        level: Dangerous,
        note: "The attribute is removed, so the focus starts at the top of the page.",
    }),
    differences: &[
        Difference::Accepts(
            &["<%= form.text_field :title, autofocus: false %>"],
            "Rails renders no attribute for `false` or `nil`.",
        ),
        Difference::Reports(
            &["<%= form.text_field :title, autofocus: true, size: 40 %>"],
            "The option is found in any place, not only the last.",
        ),
    ],
    since: "0.9.3",
    enabled: false,
    severity: Severity::Warning,
    checks: &[Check::Attributes(&["autofocus"], check_attribute), Check::ErbTags(check_helpers)],
    ..Rule::DEFAULTS
};

const MESSAGE: &str = "`autofocus` moves people past the start of the page. Remove it.";

fn check_attribute(attribute: Attribute, cx: &mut Context) {
    if attribute.is_decisive() {
        cx.report(attribute.element().name_span(), MESSAGE).fix(|| attribute_removal::remove(attribute, Dangerous));
    }
}

fn check_helpers(tag: ErbTag, cx: &mut Context) {
    if !tag.code().contains("autofocus") {
        return;
    }
    let controls = tag.ruby_nodes().filter_map(RubyNode::as_call).filter(|&call| renders_control(call));
    let mut values = controls.filter_map(|call| call.keyword("autofocus"));
    if let Some(value) = values.find(|value| !matches!(value.text(), "false" | "nil")) {
        cx.report(tag.span(), MESSAGE)
            .fix(|| attribute_removal::remove_option(value.parent()?, tag.tree().source(), Dangerous));
    }
}

fn renders_control(call: Call) -> bool {
    match call.receiver() {
        Some(_) => matches!(call.name(), "text_area" | "text_field" | "textarea"),
        None => action_view::is_form_control(call.name()),
    }
}

#[test]
fn removes_it() {
    RULE.test()
        .reports(
            "
            <input autofocus>
             ^^^^^
            <%= search_field_tag :q, nil, autofocus: true, size: 9 %>
            ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
            ",
        )
        .fixes(Dangerous, "<input autofocus><%= f.text_area :a, autofocus: true %>", "<input><%= f.text_area :a %>")
        .accepts("<%= f.text_field :a, autofocus: false, data: { autofocus: true } %>");
}
