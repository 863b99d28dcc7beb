use herb_syntax::html::facts;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "svg-tag-name-capitalization",
    summary: "Spell SVG tag names with the capitals that SVG gives them.",
    why: "An HTML parser forgives `lineargradient`, but the same markup stops working once it is saved as an SVG file.",
    bad: &["<svg><lineargradient id=\"fade\"></lineargradient></svg>"],
    good: &["<svg><linearGradient id=\"fade\"></linearGradient></svg>"],
    fix: Some(Fixability { level: Safe, note: "The name is respelled." }),
    since: "0.4.2",
    checks: &[Check::Nodes(&[Kind::OpenTag, Kind::CloseTag], check)],
    ..Rule::DEFAULTS
};

fn check(tag: Node, cx: &mut Context) {
    let written = &cx.source()[tag.name_span()];
    let Some(proper) = facts::svg_spelling(written).filter(|&proper| proper != written) else { return };
    if tag.enclosing_names().any(|name| name == "svg") {
        cx.report(tag.name_span(), format!("SVG has no `{written}`. Write `{proper}`."))
            .fix(|| Fix::safe("Respell the name").replace(tag.name_span(), proper));
    }
}

#[test]
fn respells_names_inside_svg() {
    RULE.test()
        .reports(
            "
            <svg><clippath /></svg>
                  ^^^^^^^^
            ",
        )
        .fixes(Safe, "<%= tag.svg do %><FEBLEND></feblend><% end %>", "<%= tag.svg do %><feBlend></feBlend><% end %>")
        .accepts("<clippath></clippath>");
}
