use herb_semantic::html::facts;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-self-closing",
    category: Category::Style,
    summary: "Do not end an HTML tag with `/>`.",
    why: "HTML ignores the slash. On a void element it is noise, and any other element stays open and swallows what \
          follows. In XML, and inside `<svg>` and `<math>`, the slash does close, and is accepted.",
    bad: &["<br />", "<i class=\"icon\" />"],
    good: &["<br>", "<i class=\"icon\"></i>", "<svg><path d=\"M0 0\" /></svg>"],
    fix: Some(Fixability {
        level: Safe,
        note: "The slash is removed, and an element that is not void gains its end tag. ",
    }),
    changes: Some("An element that is not void gains its end tag."),
    differences: &[
        Difference::Accepts(&["<math><mspace /></math>"], "In MathML the slash closes the element."),
        Difference::Other(
            "Accepts `<br />` in a mailer's views and layouts, Devise's too. Mail programs have rules of their own.",
        ),
    ],
    since: "0.6.0",
    skips_mail: true,
    options: &[STYLE.key],
    checks: &[Check::Elements(ANY, check)],
    ..Rule::DEFAULTS
};

const STYLE: RuleOption<str> = RuleOption::choice(
    "style",
    &["never", "always"],
    "With `always`, a void element such as `<br />` must have the slash.",
);

fn check(element: Element, cx: &mut Context) {
    let wants_slash = || facts::is_void(element.name()) && cx.option(&STYLE) == "always";
    match (element.is_self_closing(), wants_slash()) {
        (true, false) if is_html(element, cx) => report_slash(element, cx),
        (false, true) if element.close_tag().is_none() => {
            let (tag, source) = (element.open_tag(), cx.source());
            let slash = if source[..tag.closing().start()].ends_with(char::is_whitespace) { "/" } else { " /" };
            cx.report(tag.closing(), "This void element has no slash. End it with `/>`.")
                .fix(|| Fix::safe("Add the slash").insert(tag.closing().start(), slash));
        }
        _ => {}
    }
}

/// Whether this rule asks for the element's slash to go.
pub(super) fn objects_to(element: Element, cx: &Context) -> bool {
    let keeps_slash = facts::is_void(element.name()) && cx.option_of(RULE.name, &STYLE) == "always";
    cx.has_run(RULE.name) && !keeps_slash && is_html(element, cx)
}

/// A computed name may be that of anything. `<svg />` itself is closed by its slash.
fn is_html(element: Element, cx: &Context) -> bool {
    let is_foreign = matches!(element.name(), "" | "math" | "svg")
        || element.node().is_inside(Enclosure::Svg)
        || element.node().is_inside(Enclosure::Math);
    !is_foreign && !cx.is_xml()
}

fn report_slash(element: Element, cx: &mut Context) {
    let (tag, name) = (element.open_tag(), &cx.source()[element.name_span()]);
    let ending = if facts::is_void(element.name()) { ">".to_owned() } else { format!("></{name}>") };
    let is_fixable = !element.has_dynamic_name();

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
        .accepts("<?xml version=\"1.0\"?><link href=\"/\"/>");
}

#[test]
fn accepts_foreign_elements() {
    RULE.test().accepts("<math><mspace /></math>").accepts("<%= tag.svg do %><g><path /></g><% end %>");
}

#[test]
fn can_ask_for_the_slash() {
    RULE.test()
        .option(&STYLE, "always")
        .fixes(Safe, "<br><hr id=a ><i />", "<br /><hr id=a /><i></i>")
        .accepts("<br/>");
}
