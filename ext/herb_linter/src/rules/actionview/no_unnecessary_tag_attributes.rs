use herb_semantic::action_view;
use herb_semantic::html::{facts, vocabulary};
use herb_semantic::page::Verbatim;

use crate::rules::block_form;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-unnecessary-tag-attributes",
    category: Category::Style,
    summary: "Use the `tag` builder for an element whose attributes all come from `tag.attributes`.",
    why: "With no attribute written in HTML, the HTML tag is only a detour.",
    bad: &["<input <%= tag.attributes(type: :search, value: query) %>>"],
    good: &[
        "<%= tag.input(type: :search, value: query) %>",
        "<input type=\"search\" <%= tag.attributes(value: query) %>>",
    ],
    fix: Some(Fixability {
        level: Safe,
        note: "The element becomes a call of the builder, if the attributes are written as keywords. That is unsafe \
               where the body assigns a local, leaves a loop or may output nothing, and where an inline element's \
               end tag is alone on its line. There is none if the body uses `it` or assigns a local that is read after \
               it, nor in XML.",
    }),
    changes: Some("The element is written by the tag builder."),
    since: "0.9.3",
    severity: Severity::Warning,
    for_action_view: true,
    needs_nesting: true,
    checks: &[Check::Elements(ANY, check)],
    ..Rule::DEFAULTS
};

fn check(element: Element, cx: &mut Context) {
    let mut parts = element.open_tag().children().filter(|part| !part.is_blank());
    let Some(call) = parts.next().and_then(attributes_call) else { return };
    let is_only_one = parts.clone().next().is_none();
    if parts.all(|part| attributes_call(part).is_some()) {
        let message =
            format!("All attributes come from `tag.attributes`. Write `tag.{}(…)`.", element.name().replace('-', "_"));
        let is_fixable = is_only_one && !cx.is_xml();
        cx.report(element.open_tag().span(), message).fix(|| is_fixable.then(|| use_builder(element, call))?);
    }
}

fn attributes_call(node: Node<'_>) -> Option<Call<'_>> {
    node.erb()
        .filter(|tag| tag.is_output())?
        .expression()?
        .as_call()
        .filter(|&call| action_view::is_tag_attributes(call))
}

fn use_builder(element: Element, call: Call) -> Option<Fix> {
    let (node, source) = (element.node(), element.node().tree().source());
    // The builder takes a hash in a variable for content, and `escape:` for an option.
    let arguments = call
        .arguments()
        .next()
        .filter(|it| it.prism().as_keyword_hash_node().is_some() && call.keyword("escape").is_none())?;
    let name = &source[element.name_span()];
    let is_method = name.bytes().all(|it| it.is_ascii_lowercase() || it.is_ascii_digit() || it == b'-');
    // Another name, such as `display` or `send`, may be a method that the builder has for other ends.
    let is_element = vocabulary::is_standard(name) || name.contains('-');
    let has_comment = node.tree().erb_tag_at(arguments.span().start())?.ruby_comments().next().is_some();
    let is_plain = !has_comment && !arguments.text().contains("<<") && !element.has_dynamic_name();
    if !is_method || !is_element || !is_plain || Verbatim::of(node).is_some() {
        return None;
    }
    let builder = format!("{}.{}({})", call.receiver()?.text(), name.replace('-', "_"), arguments.text());
    let fix = Fix::safe("Use the tag builder").on_purpose();
    if facts::is_void(name) || element.close_tag().is_some() && element.body().next().is_none() {
        return Some(fix.replace(node.span(), format!("<%= {builder} %>")));
    }
    block_form::wrap(fix, element, &builder)
}

#[test]
fn uses_the_builder() {
    RULE.test()
        .fixes(Safe, "<hr <%= tag.attributes id: a %>>", "<%= tag.hr(id: a) %>")
        .fixes(Safe, "<hr <%= helpers.tag.attributes id: a %>>", "<%= helpers.tag.hr(id: a) %>")
        .fixes(
            Safe,
            "<info-card <%= tag.attributes(id: a) %>>Hi</info-card>",
            "<%= tag.info_card(id: a) do %>Hi<% end %>",
        );
}

#[test]
fn keeps_the_newline_after_a_block_that_may_be_part_of_the_line() {
    let before =
        |name: &str, class: &str| format!("<{name} <%= tag.attributes(class: '{class}') %>>\nHi\n</{name}>\n!");
    let after = |name: &str, class: &str| format!("<%= tag.{name}(class: '{class}') do %>\nHi\n<% end %>\n!");

    for (level, name, class) in [(Safe, "div", "a"), (Unsafe, "div", "inline-block"), (Unsafe, "dialog", "a")] {
        RULE.test().fixes(level, &before(name, class), &after(name, class));
    }
}

#[test]
fn holds_back_where_the_builder_differs() {
    RULE.test()
        .fixes(Unsafe, "<b <%= tag.attributes(id: a) %>>\nHi\n</b>\n!", "<%= tag.b(id: a) do %>\nHi\n<% end %>\n!")
        .fixes(Unsafe, "<p <%= tag.attributes(id: a) %>><% b = 1 %></p>", "<%= tag.p(id: a) do %><% b = 1 %><% end %>")
        .cannot_fix("<p <%= tag.attributes(id: a) %>>b<%= it %></p>")
        .cannot_fix("<p <%= tag.attributes(id: a) %>><% b = 1 %></p><%= b %>")
        .cannot_fix("<p <%= tag.attributes(id: a) %>><% b, c = d %></p><% b += 1 %>")
        .fixes(Unsafe, "<p <%= tag.attributes(id: a) %>><% b.c %></p>", "<%= tag.p(id: a) do %><% b.c %><% end %>")
        .cannot_fix("<display <%= tag.attributes(id: a) %>></display>")
        .cannot_fix("<?xml version='1.0'?><link <%= tag.attributes(id: a) %>>b</link>")
        .cannot_fix("<p <%= tag.attributes(options) %>></p>")
        .cannot_fix("<textarea <%= tag.attributes(id: a) %>>b</textarea>");
}
