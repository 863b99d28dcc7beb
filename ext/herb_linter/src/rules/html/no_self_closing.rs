use herb_semantic::html::facts;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-self-closing",
    summary: "Do not end an HTML tag with `/>`.",
    why: "HTML ignores the slash. On a void element it is noise, and any other element stays open and swallows what \
          follows. Inside `<svg>` and `<math>` the slash does close, and is accepted.",
    bad: &["<br />", "<i class=\"icon\" />"],
    good: &["<br>", "<i class=\"icon\"></i>", "<svg><path d=\"M0 0\" /></svg>"],
    fix: Some(Fixability {
        level: Safe,
        note: "The slash is removed, and an element that is not void gains its end tag. XML files are left alone.",
    }),
    changes: Some("An element that is not void gains its end tag."),
    since: "0.6.0",
    excludes: &["**/views/**/*_mailer/**/*"],
    checks: &[Check::Elements(ANY, check)],
    ..Rule::DEFAULTS
};

fn check(element: Element, cx: &mut Context) {
    if !element.is_self_closing() || element.node().enclosing_names().any(|name| matches!(name, "svg" | "math")) {
        return;
    }
    let (tag, name) = (element.open_tag(), &cx.source()[element.name_span()]);
    let ending = if facts::is_void(element.name()) { ">".to_owned() } else { format!("></{name}>") };
    let is_fixable = !cx.is_xml() && !element.has_dynamic_name();

    cx.report(tag.closing(), format!("HTML ignores this slash. Write `<{name}{ending}`.")).fix(|| {
        let before = tag.tree().source()[..tag.closing().start()].trim_end_matches([' ', '\t']);
        let start = if before.ends_with('\n') { tag.closing().start() } else { before.len() };
        let fix = Fix::safe("Remove the slash").replace(Span::new(start, tag.span().end()), ending);
        is_fixable.then(|| if facts::is_void(element.name()) { fix } else { fix.on_purpose() })
    });
}

#[test]
fn writes_what_was_meant() {
    RULE.test()
        .reports(
            "
            <hr/>
               ^^
            ",
        )
        .fixes(Safe, "<br /><% if a %><I id=b /><% end %>", "<br><% if a %><I id=b></I><% end %>")
        .fixes(Safe, "  <img\n    alt=\"\"\n  />", "  <img\n    alt=\"\"\n  >")
        .cannot_fix("<h<%= level %> />")
        .cannot_fix("<?xml version=\"1.0\"?><link href=\"/\"/>");
}

#[test]
fn accepts_foreign_elements() {
    RULE.test().accepts("<math><mspace /></math>").accepts("<%= tag.svg do %><g><path /></g><% end %>");
}
