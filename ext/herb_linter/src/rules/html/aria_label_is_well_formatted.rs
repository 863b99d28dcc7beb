use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-aria-label-is-well-formatted",
    category: Category::Accessibility,
    summary: "Write an `aria-label` as you would write visible text.",
    why: "It is read aloud as it stands. So it starts with a capital, stays on one line, and is no id: \
          `aria-labelledby` is the one that takes ids. A label in the middle of a sentence may start in lowercase.",
    bad: &["<button aria-label=\"close dialog\">×</button>", "<button aria-label=\"close_button\">×</button>"],
    good: &["<button aria-label=\"Close dialog\">×</button>"],
    fix: Some(Fixability {
        level: Unsafe,
        note: "A first word in lowercase gets its capital. A test may look the element up by its label.",
    }),
    since: "0.6.0",
    severity: Severity::Warning,
    checks: &[Check::Attributes(&["aria-label"], check)],
    ..Rule::DEFAULTS
};

fn check(attribute: Attribute, cx: &mut Context) {
    let Some((label, value)) = attribute.known_value().zip(attribute.value_node()) else { return };
    let span = attribute.node().span();
    let is_lowercase = label.starts_with(|first: char| first.is_ascii_lowercase());
    if has_line_break(&label) {
        cx.report(span, "This label has a line break. Write it on one line.");
    } else if !label.contains(' ') && (label.contains('_') || is_lowercase && label.contains('-')) {
        cx.report(span, "This label looks like an id. Write words, or use `aria-labelledby`.");
    } else if is_lowercase && !starts_with_a_brand(&label) && !continues_a_sentence(attribute.element()) {
        cx.report(span, "This label starts in lowercase. Write it as a sentence, with a capital.").fix(|| {
            let first_word = attribute.static_value()?.split(' ').next()?;
            let fix = Fix::new(Unsafe, "Start with a capital");
            let is_plain = first_word.bytes().all(|letter| letter.is_ascii_lowercase());
            is_plain.then(|| fix.replace(Span::at(value.inner().start(), 1), label[..1].to_ascii_uppercase()))
        });
    }
}

/// As in "iPhone" and "macOS".
fn starts_with_a_brand(label: &str) -> bool {
    let first_word = label.split(' ').next().unwrap_or_default();
    first_word.chars().nth(1).is_some_and(char::is_uppercase) || first_word.ends_with(char::is_uppercase)
}

fn continues_a_sentence(element: Element) -> bool {
    let before = element.node().previous_sibling().filter(|node| node.kind() == Kind::Text);
    before.is_some_and(|text| text.text().trim_end_matches(' ').ends_with(char::is_alphabetic))
}

fn has_line_break(label: &str) -> bool {
    let is_break = |code: &str| ["10", "13", "x0a", "x0d", "xa", "xd"].iter().any(|it| it.eq_ignore_ascii_case(code));
    let mut references = label.split("&#").skip(1).filter_map(|rest| rest.split_once(';'));
    label.contains(['\n', '\r']) || references.any(|(code, _)| is_break(code))
}

#[test]
fn wants_a_sentence() {
    RULE.test()
        .reports(
            "
            <nav aria-label=\"Main&#xA;menu\"></nav>
                 ^^^^^^^^^^^^^^^^^^^^^^^^^^
            ",
        )
        .fixes(Unsafe, "<nav aria-label=\"main menu\"></nav>", "<nav aria-label=\"Main menu\"></nav>")
        .cannot_fix("<nav aria-label=\"mainMenu\"></nav>")
        .cannot_fix("<nav aria-label=\"main-menu\"></nav>")
        .accepts("<nav aria-label=\"<%= a %> menu\"></nav><nav aria-label=\"2 sign-ups\"></nav>")
        .accepts("<nav aria-label=\"iPhone cases\"></nav><nav aria-label=\"macOS\"></nav>")
        .accepts("<nav aria-label=\"E-mail\">Press <i aria-label=\"the home key\"></i></nav>");
}
