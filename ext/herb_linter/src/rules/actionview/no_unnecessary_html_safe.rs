use herb_syntax::Tree;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-unnecessary-html-safe",
    category: Category::Style,
    summary: "Write fixed markup as markup, not as a string with `html_safe`.",
    why: "The template outputs its own text unescaped already, and there tools can check it. A string that could not \
          stand in the template, such as half an element, is accepted.",
    bad: &["<%= \"&middot;\".html_safe %>"],
    good: &["&middot;", "<%= link_to \"&larr; Back\".html_safe, posts_path %>"],
    fix: Some(Fixability {
        level: Safe,
        note: "The text is written out, unless it would end the attribute around it. That is unsafe if it starts or \
               ends in whitespace.",
    }),
    changes: Some("A fixed string that is marked as safe becomes the template's own text."),
    since: "0.11.0",
    for_action_view: true,
    checks: &[Check::Nodes(&[Kind::Erb], check)],
    ..Rule::DEFAULTS
};

fn check(node: Node, cx: &mut Context) {
    let Some(tag) = node.erb().filter(|tag| tag.is_output() && tag.code().contains("html_safe")) else { return };
    let Some(call) = tag.expression().and_then(RubyNode::as_call).filter(|it| it.name() == "html_safe") else { return };
    let Some(string) = call.receiver().and_then(|it| it.prism().as_string_node()) else { return };
    let (Ok(text), Some(place)) = (str::from_utf8(string.unescaped()), node.holder()) else {
        return;
    };
    if !can_stand_in(place, text) {
        return;
    }
    cx.report(call.node().span(), "This string is fixed markup. Write it into the template, without the tag.").fix(
        || {
            let is_alone =
                tag.closing() == "%>" && tag.code().trim() == call.node().text() && !tag.code().contains("<<");
            let is_as_written = text.is_ascii() || string.unescaped() == string.content_loc().as_slice();
            let fix =
                Fix::safe("Write the markup directly").on_purpose().unsafe_if(text.trim() != text || text.is_empty());
            (is_alone && is_as_written && !ends_value(place, text)).then(|| fix.replace(tag.span(), text.to_owned()))
        },
    );
}

/// Whether the template still parses with the text in that place.
fn can_stand_in(place: Node, text: &str) -> bool {
    let is_whole = |markup: &str| {
        let is_open = |node: Node| node.as_element().is_some_and(Element::omits_close_tag);
        let is_loose =
            |node: Node| node.kind() == Kind::CloseTag && node.parent().is_none_or(|it| it.closer() != Some(node));
        Tree::parse(markup)
            .is_ok_and(|tree| tree.errors().is_empty() && !tree.nodes().any(|it| is_open(it) || is_loose(it)))
    };
    !text.contains("<%")
        && !text.contains("%>")
        && !text.contains(char::is_control)
        && !text.ends_with(['<', '%'])
        && match place.kind() {
            Kind::OpenTag => !text.contains('>') && is_whole(&format!("<hr {text}>")),
            Kind::AttributeValue => true,
            Kind::Document | Kind::Element => is_whole(text),
            _ => false,
        }
}

fn ends_value(place: Node, text: &str) -> bool {
    let quote = &place.tree().source()[place.opening()];
    place.kind() == Kind::AttributeValue && (quote.is_empty() || text.contains(quote))
}

#[test]
fn writes_the_markup_out() {
    RULE.test()
        .fixes(Safe, "<p <%= 'id=\"a\"'.html_safe %>><%= \"<b>\\\"B\\\"</b>\".html_safe %></p>", "<p id=\"a\"><b>\"B\"</b></p>")
        .fixes(Unsafe, "a<%= ' &amp; '.html_safe %>b", "a &amp; b")
        .cannot_fix("<hr title='<%= \"it's\".html_safe %>'>")
        .accepts("<%= '</tr><tr>'.html_safe %><%= '<li>'.html_safe %><%= \"<b>#{a}</b>\".html_safe %><%= '<br>'.html_safe if a %>");
}
