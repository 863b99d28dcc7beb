use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-hard-coded-text",
    category: Category::Style,
    summary: "Take the page's words from the locale files.",
    why: "Words that stand in the template are the same in every language. Numbers, punctuation and single letters are \
          accepted, and so is what stands in `<code>`, `<kbd>`, `<pre>`, `<samp>` or under `translate=\"no\"`.",
    bad: &["<h1>Your orders</h1>"],
    good: &["<h1><%= t \".title\" %> (<%= orders.size %>) &raquo;</h1>", "<p translate=\"no\">Acme Seeds</p>"],
    since: "0.11.0",
    enabled: false,
    options: &[ALLOWED.key],
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

const ALLOWED: RuleOption<[String]> = RuleOption::list("allowed", &[], "Texts to accept, such as a product's name.");

fn check(cx: &mut Context) {
    let mut untranslated_until = 0;
    for node in cx.tree.nodes() {
        if node.span().start() < untranslated_until {
            continue;
        }
        if node.kind() == Kind::Element && node.as_element().is_some_and(is_untranslated) {
            untranslated_until = node.span().end();
        } else if is_page_text(node) {
            check_text(node, cx);
        }
    }
}

fn is_untranslated(element: Element) -> bool {
    matches!(element.name(), "code" | "kbd" | "pre" | "samp") || element.static_value("translate") == Some("no")
}

fn is_page_text(node: Node) -> bool {
    node.kind() == Kind::Text
        || node.kind() == Kind::Literal
            && node.holder().is_some_and(|it| it.kind() == Kind::Element && it.name() == "title")
}

fn check_text(node: Node, cx: &mut Context) {
    let text = node.text().trim();
    if has_words(text) && !cx.option(&ALLOWED).iter().any(|allowed| allowed == text) {
        let start = node.span().end() - node.text().trim_start().len();
        cx.report(
            Span::at(start, text.len()),
            "This text is not translated. Move it to a locale file, and output it with `t`.",
        );
    }
}

/// Whether it has two letters outside character references.
fn has_words(text: &str) -> bool {
    let is_reference = |name: &str| name.trim_start_matches('#').bytes().all(|byte| byte.is_ascii_alphanumeric());
    let mut parts = text.split('&');
    let first = parts.next();
    let rest =
        parts.map(|part| part.split_once(';').filter(|(name, _)| is_reference(name)).map_or(part, |(_, rest)| rest));
    first.into_iter().chain(rest).flat_map(str::chars).filter(|it| it.is_alphabetic()).nth(1).is_some()
}

#[test]
fn reports_words_in_any_script() {
    RULE.test()
        .reports(
            "
            <title> Shop </title><p><%= a %> &amp; co<% if b %>注文<% end %></p>
                    ^^^^
                                             ^^^^^^^^
                                                               ^^
            ",
        )
        .accepts("<p>12 x &#xA0;&times; – <code><b>rails new</b></code></p><script>go()</script><!-- Later -->")
        .option(&ALLOWED, ["Acme"])
        .accepts("<p>\n  Acme\n</p>");
}
