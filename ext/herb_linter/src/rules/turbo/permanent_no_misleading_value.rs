use crate::rules::attribute_removal;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "turbo-permanent-no-misleading-value",
    category: Category::Style,
    summary: "Write `data-turbo-permanent` without a value.",
    why: "Turbo looks only at whether the attribute is there, so `\"false\"` keeps the element too. A helper cannot leave \
          the value out, so there `true` is accepted, and so is a value that may be `nil`.",
    bad: &[
        "<audio id=\"player\" data-turbo-permanent=\"true\"></audio>",
        "<%= tag.audio id: \"player\", data: { turbo_permanent: false } %>",
    ],
    good: &["<audio id=\"player\" data-turbo-permanent></audio>"],
    fix: Some(Fixability {
        level: Safe,
        note: "A fixed value in HTML is removed. That is unsafe unless it is empty or `true`, since the attribute itself \
               may have been meant to go.",
    }),
    changes: Some("`data-turbo-permanent` loses a value that Turbo does not read."),
    since: "0.11.0",
    checks: &[Check::RenderedAttributes(&["data-turbo-permanent"], check)],
    ..Rule::DEFAULTS
};

fn check(attribute: RenderedAttribute, cx: &mut Context) {
    let means_on = attribute.static_value().is_some_and(|it| it.is_empty() || it.eq_ignore_ascii_case("true"));
    let advice = match (attribute.as_html(), attribute.value()) {
        (_, Value::Bare) | (None, Value::Dynamic) => return,
        (None, Value::Static(_)) if means_on => return,
        (None, Value::Static(_)) => "Pass `true`, or leave the option out",
        (Some(_), Value::Static(_)) => "Write it alone, or leave it out",
        (Some(_), Value::Dynamic) => "Output the name under its condition",
    };
    cx.report(attribute.span(), format!("`data-turbo-permanent` is on whatever its value. {advice}.")).fix(|| {
        let html = attribute.static_value().and(attribute.as_html())?;
        attribute_removal::remove_value(html, Safety::safe_if(means_on)).map(Fix::on_purpose)
    });
}

#[test]
fn removes_the_value() {
    RULE.test()
        .fixes(Safe, "<hr data-turbo-permanent=''>", "<hr data-turbo-permanent>")
        .fixes(Unsafe, "<hr data-turbo-permanent=no id=a>", "<hr data-turbo-permanent id=a>")
        .cannot_fix("<hr data-turbo-permanent='<%= a %>'>")
        .accepts("<%= tag.hr data: { turbo_permanent: true } %><%= tag.hr data: { turbo_permanent: a } %>");
}
