use herb_semantic::html::facts;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "svg-tag-name-capitalization",
    category: Category::Style,
    summary: "Spell SVG tag names with the capitals that SVG gives them.",
    why: "An HTML parser forgives `lineargradient`, but the same markup stops working once it is saved as an SVG file.",
    bad: &["<svg><lineargradient id=\"fade\"></lineargradient></svg>"],
    good: &["<svg><linearGradient id=\"fade\"></linearGradient></svg>"],
    fix: Some(Fixability { level: Safe, note: "The name is respelled. In the call of a helper that is unsafe." }),
    since: "0.4.2",
    yields_to: &["svg-no-deprecated-tags"],
    checks: &[Check::Nodes(&[Kind::OpenTag, Kind::CloseTag], check_tag), Check::ErbTags(check_helpers)],
    ..Rule::DEFAULTS
};

fn check_tag(tag: Node, cx: &mut Context) {
    check(tag, tag.name_span(), tag.name_span(), cx);
}

fn check_helpers(tag: ErbTag, cx: &mut Context) {
    for element in tag.node().rendered_elements() {
        if let Some(spelling) = element.spelling() {
            check(tag.node(), spelling, element.name_span(), cx);
        }
    }
}

fn check(node: Node, spelling: Span, reported: Span, cx: &mut Context) {
    let written = &cx.source()[spelling];
    let Some(proper) = facts::svg_spelling(written).filter(|&proper| proper != written) else { return };
    let is_always_rendered_in_svg = || cx.callers(node).all("svg", |outer| (outer.name == "svg").then_some(true));
    if node.is_inside(Enclosure::Svg) || is_always_rendered_in_svg() {
        cx.report(reported, format!("SVG has no `{written}`. Write `{proper}`."))
            .fix(|| Fix::new(Safety::safe_if(!node.kind().is_erb()), "Respell the name").replace(spelling, proper));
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
        .fixes(Unsafe, "<svg><%= content_tag :textpath %></svg>", "<svg><%= content_tag :textPath %></svg>")
        .accepts("<clippath></clippath>");
}

#[test]
fn checks_a_partial_that_is_only_rendered_in_svg() {
    RULE.test()
        .path("app/views/posts/_mask.html.erb")
        .file("app/views/posts/show.html.erb", "<svg><%= render 'mask' %></svg>")
        .says("<clippath />", "Write `clipPath`")
        .file("app/views/posts/edit.html.erb", "<%= render 'mask' %>")
        .accepts("<clippath />");
}
