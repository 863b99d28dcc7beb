use herb_semantic::html::Repeats;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-duplicate-meta-names",
    category: Category::Style,
    summary: "Use each `<meta>` name once in `<head>`.",
    why: "Browsers and crawlers disagree on which of two counts. The same goes for `http-equiv`. Elements with \
          different `media`, and branches that exclude each other, are accepted. So are names that add up, such as those that verify a site.",
    bad: &["<head>\n  <meta name=\"robots\" content=\"index\">\n  <meta name=\"robots\" content=\"noindex\">\n</head>"],
    good: &["<head>\n  <meta name=\"theme-color\" content=\"white\">\n  \
         <meta name=\"theme-color\" content=\"black\" media=\"print\">\n</head>"],
    differences: &[
        Difference::Accepts(
            &["<head><% case size %><% in 1 %><meta name=\"robots\"><% in 2 %><meta name=\"robots\"><% end %></head>"],
            "`in` branches exclude each other, as `when` branches do.",
        ),
        Difference::Reports(
            &["<head><% box do %><meta name=\"robots\"><% if b %><meta name=\"robots\"><% end %><% end %></head>"],
            "Repeats are found inside control flow as they are outside it.",
        ),
    ],
    since: "0.8.0",
    needs_nesting: true,
    checks: &[Check::Elements(&["head"], check)],
    ..Rule::DEFAULTS
};

fn check(head: Element, cx: &mut Context) {
    if head.node().is_inside(Enclosure::Head) {
        return;
    }
    let mut repeats = Repeats::default();
    let metas = head.node().descendants().filter(|node| node.kind() == Kind::Element && node.name() == "meta");
    for meta in metas.filter_map(Node::as_element) {
        let value = |name| {
            let value = meta.unconditional_attribute(name)?.value_node()?;
            Some(value.tree().lowercase(value.inner()).trim()).filter(|text| !text.is_empty())
        };
        let Some((key, name)) = ["name", "http-equiv"].into_iter().find_map(|key| Some((key, value(key)?))) else {
            continue;
        };
        if !adds_up(name) && repeats.original_of((key, name, value("media")), meta.node(), Node::excludes).is_some() {
            cx.report(meta.node().span(), format!("There is a `<meta {key}=\"{name}\">` already. Merge the two."))
                .about(meta.node());
        }
    }
}

fn adds_up(name: &str) -> bool {
    matches!(name, "content-security-policy" | "format-detection" | "origin-trial")
        || name.contains("verif")
        || ["article:", "citation_", "dc.", "og:"].iter().any(|family| name.starts_with(family))
}

#[test]
fn reports_the_later_one() {
    RULE.test()
        .reports(
            "
            <head><meta http-equiv=\"Refresh\"><% if a %><meta http-equiv=\"refresh\"><% end %></head>
                                                       ^^^^^^^^^^^^^^^^^^^^^^^^^^^
            ",
        )
        .accepts("<head><% if a %><meta name=\"b\"><% else %><meta name=\"b\"><% end %><meta http-equiv=\"b\"></head>")
        .accepts("<meta name=\"a\"><meta name=\"a\">");
}
