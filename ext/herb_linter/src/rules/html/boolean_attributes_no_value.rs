use herb_semantic::html::facts;

use crate::rules::attribute_removal;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-boolean-attributes-no-value",
    category: Category::Style,
    summary: "Write a boolean attribute without a value.",
    why: "Such an attribute is on whenever it is present, so `disabled=\"false\"` disables. To turn one off, leave it out. \
          `hidden=\"until-found\"` is a state of its own, and is accepted. XML needs a value, so there the rule is silent.",
    bad: &["<input type=\"checkbox\" checked=\"checked\">", "<button disabled=\"<%= locked %>\">Save</button>"],
    good: &["<input type=\"checkbox\" checked>", "<button <%= \"disabled\" if locked %>>Save</button>"],
    fix: Some(Fixability {
        level: Safe,
        note: "An empty value, `true` or the attribute's own name is removed. Any other value, and any value on a custom \
               element, may be read by a script, so removing it is unsafe. Values with ERB are left alone.",
    }),
    changes: Some("The attribute loses a value that only says that it is on."),
    differences: &[Difference::Accepts(&["<p hidden=\"until-found\"></p>"], "That value is a state of its own.")],
    since: "0.4.0",
    checks: &[Check::Attributes(facts::BOOLEAN_ATTRIBUTES, check)],
    ..Rule::DEFAULTS
};

fn check(attribute: Attribute, cx: &mut Context) {
    let (Some(name), Some(value)) = (attribute.name(), attribute.value_node()) else { return };
    let written = attribute.static_value();
    if name == "hidden" && written.is_some_and(|it| it.eq_ignore_ascii_case("until-found")) || cx.is_xml() {
        return;
    }

    let advice = match written {
        Some(_) => "Write it alone, or leave it out".to_owned(),
        None => format!("Output the name under its condition: `<%= \"{name}\" if … %>`"),
    };
    cx.report(value.span(), format!("`{name}` is on whatever its value. {advice}.")).fix(|| {
        let written = written?;
        let means_on = ["", "true", name].iter().any(|it| it.eq_ignore_ascii_case(written));
        let safety = Safety::safe_if(means_on && !attribute.element().name().contains('-'));
        attribute_removal::remove_value(attribute, safety).map(Fix::on_purpose)
    });
}

#[test]
fn removes_values_that_say_nothing() {
    RULE.test()
        .reports(
            "
            <input required='' value=''>
                            ^^
            ",
        )
        .fixes(
            Safe,
            "<input CHECKED=\"checked\" <% if a %>disabled=true<% end %>>",
            "<input CHECKED <% if a %>disabled<% end %>>",
        )
        .accepts("<div hidden=\"until-found\"></div>");
}

#[test]
fn keeps_values_that_say_something() {
    RULE.test()
        .fixes(Unsafe, "<input disabled=\"false\">", "<input disabled>")
        .fixes(Unsafe, "<tab-bar selected=\"true\"></tab-bar>", "<tab-bar selected></tab-bar>")
        .cannot_fix("<input checked=\"<%= done %>\">")
        .cannot_fix("<input checked=\"\"<%= more %>>")
        .accepts("<?xml version=\"1.0\"?><item default=\"true\"/>");
}
