use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "a11y-avoid-generic-link-text",
    category: Category::Accessibility,
    summary: "Give a link text that says where it leads.",
    why: "Screen readers list the links of a page without the text around them, and there every \"more\" sounds \
          alike. A link with `aria-label` or `aria-labelledby` is accepted.",
    bad: &["<a href=\"/pricing\">Click here</a>", "<%= link_to \"More\", plans_path %>"],
    good: &[
        "<a href=\"/pricing\">See our prices</a>",
        "<%= link_to \"More\", plans_path, aria: { label: \"More plans\" } %>",
    ],
    differences: &[Difference::Accepts(
        &["<a href=\"/plans\">More <span class=\"sr-only\">plans</span></a>"],
        "Text in child elements counts, and so do letters outside ASCII.",
    )],
    since: "0.10.2",
    enabled: false,
    severity: Severity::Warning,
    needs_nesting: true,
    checks: &[Check::RenderedElements(&["a"], check)],
    ..Rule::DEFAULTS
};

const GENERIC: &[&[&str]] =
    &[&["click", "here"], &["here"], &["learn", "more"], &["link"], &["more"], &["read", "more"]];

fn check(link: RenderedElement, cx: &mut Context) {
    let argument = link.ruby_content().and_then(|content| content.literal());
    let texts = link.body().filter(|node| node.kind() == Kind::Text).map(Node::text).chain(argument);
    let mut words = texts.flat_map(|text| text.split(|it: char| !it.is_alphanumeric())).filter(|word| !word.is_empty());
    let first_words = [words.next(), words.next(), words.next()];
    let is_said = |phrase: &[&str]| {
        let said = first_words.iter().flatten();
        said.clone().count() == phrase.len() && said.zip(phrase).all(|(word, it)| word.eq_ignore_ascii_case(it))
    };
    if GENERIC.iter().copied().any(is_said)
        && !link.body().any(adds_text)
        && link.lacks("aria-label")
        && link.lacks("aria-labelledby")
    {
        cx.report(link.node().span(), "This text could stand on any link. Say where the link leads.");
    }
}

fn adds_text(node: Node) -> bool {
    let is_text = |inner: Node| inner.kind() == Kind::Text && !inner.is_blank();
    let is_output = |inner: Node| inner.erb().is_some_and(|tag| tag.is_output() || tag.kind() == ErbKind::Escaped);
    is_output(node) || node.descendants().any(|inner| is_text(inner) || is_output(inner))
}

#[test]
fn reports_text_that_says_nothing() {
    RULE.test().reports(
        "
            <a href=\"/a\"> Read  MORE… </a>
            ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
            <%= link_to a do %>here<% end %>
            ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
            ",
    );
}

#[test]
fn accepts_text_that_says_more() {
    RULE.test()
        .accepts("<a href=\"/a\">More <%= kind %></a>")
        .accepts("<a href=\"/a\">More <span class=\"sr-only\">plans</span></a>")
        .accepts("<a href=\"/a\">Link 設定</a><a href=\"/a\"></a>");
}
