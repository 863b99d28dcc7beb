use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-tag-name-lowercase",
    category: Category::Style,
    summary: "Write HTML tag names in lowercase.",
    why: "HTML does not mind the case, but readers and searches do. In XML and inside `<svg>` the case matters, so the \
          rule does not look there.",
    bad: &["<DIV>Welcome</DIV>"],
    good: &["<div>Welcome</div>", "<svg><clipPath id=\"edge\"></clipPath></svg>"],
    fix: Some(Fixability { level: Safe, note: "The name is put in lowercase." }),
    since: "0.4.0",
    excludes: &["**/*.xml", "**/*.xml.erb"],
    checks: &[Check::Nodes(&[Kind::OpenTag, Kind::CloseTag], check)],
    ..Rule::DEFAULTS
};

fn check(tag: Node, cx: &mut Context) {
    let (written, lowercase) = (&cx.source()[tag.name_span()], tag.name());
    let is_in_svg = || tag.is_inside(Enclosure::Svg) || cx.callers(tag).may_be_inside(&["svg"]);
    if written == lowercase || cx.is_xml() || lowercase != "svg" && is_in_svg() {
        return;
    }
    let element = tag.parent().filter(|parent| parent.kind() == Kind::Element).unwrap_or(tag);
    cx.report(tag.name_span(), format!("The tag name `{written}` has capitals. Write `{lowercase}`."))
        .about(element)
        .fix(|| Fix::safe("Write it in lowercase").replace(tag.name_span(), lowercase.to_owned()));
}

#[test]
fn lowercases_both_tags() {
    RULE.test()
        .reports(
            "
            <Em>New</EM>
             ^^
                     ^^
            ",
        )
        .fixes(Safe, "<SVG><clipPath /></SVG><BR ID=a>", "<svg><clipPath /></svg><br ID=a>")
        .accepts("<%= tag.svg do %><clipPath></clipPath><% end %>")
        .accepts("<?xml version=\"1.0\"?><pubDate></pubDate>");
}

#[test]
fn leaves_a_part_of_an_svg_alone() {
    RULE.test()
        .path("app/views/posts/_mask.html.erb")
        .file("app/views/posts/show.html.erb", "<svg><%= render 'mask' %></svg><%= render 'mask' %>")
        .accepts("<% if round %><clipPath></clipPath><% end %>");
}
