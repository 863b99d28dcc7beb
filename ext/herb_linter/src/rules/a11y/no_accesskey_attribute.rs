use crate::rules::attribute_removal;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "a11y-no-accesskey-attribute",
    category: Category::Accessibility,
    summary: "Do not use `accesskey`.",
    why: "Its shortcuts collide with those of browsers and screen readers, and differ from one to the next.",
    bad: &[
        "<a href=\"/search\" accesskey=\"s\">Search</a>",
        "<%= link_to \"Search\", search_path, accesskey: \"s\" %>",
    ],
    good: &["<a href=\"/search\">Search</a>"],
    fix: Some(Fixability { level: Dangerous, note: "The attribute is removed, and the shortcut with it." }),
    since: "0.9.3",
    enabled: false,
    severity: Severity::Warning,
    checks: &[Check::RenderedAttributes(&["accesskey"], check)],
    ..Rule::DEFAULTS
};

fn check(attribute: RenderedAttribute, cx: &mut Context) {
    cx.report(attribute.span(), "`accesskey` can override a screen reader's own shortcuts. Remove it.")
        .fix(|| attribute_removal::remove(attribute, Dangerous));
}

#[test]
fn removes_the_attribute() {
    RULE.test()
        .reports(
            "
            <hr accesskey=\"h\">
                ^^^^^^^^^^^^^
            ",
        )
        .fixes(Dangerous, "<hr accesskey=h id=a>", "<hr id=a>")
        .fixes(Dangerous, "<hr id=a accesskey=\"h\"/>", "<hr id=a />");
}

#[test]
fn removes_the_option() {
    RULE.test()
        .fixes(Dangerous, "<%= link_to 'A', a, :accesskey => 'a', id: 'b' %>", "<%= link_to 'A', a, id: 'b' %>")
        .fixes(Dangerous, "<%= tag.hr(accesskey: 'a', id: 'b') %>", "<%= tag.hr(id: 'b') %>")
        .fixes(Dangerous, "<%= tag.hr(accesskey: 'a') %>", "<%= tag.hr() %>")
        .cannot_fix("<%= tag.hr id: 'b', # first,\n  accesskey: 'a' %>")
        .cannot_fix("<%= tag.hr id: 'b', accesskey: <<~KEY\n  a\nKEY\n%>");
}
