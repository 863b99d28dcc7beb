use herb_index::{Answer, Definition};
use herb_semantic::action_view::purity;
use herb_semantic::html::facts;
use herb_syntax::prism::Node::{CaseNode, IfNode, InterpolatedStringNode, StringNode, UnlessNode};

use crate::rules::block_form;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-prefer-link-to-helper",
    category: Category::Style,
    summary: "Use `link_to` for a link whose address comes from Ruby.",
    why: "The address, the text and the attributes then stand in one call, with no ERB between quotes. A link with \
          control flow or a computed name among its attributes is accepted.",
    bad: &["<a class=\"nav\" href=\"<%= posts_path %>\">Posts</a>"],
    good: &["<%= link_to \"Posts\", posts_path, class: \"nav\" %>", "<a href=\"<%= posts_path %>#latest\">Latest</a>"],
    example_files: &[
        ("app/controllers/posts_controller.rb", "class PostsController < ActionController::Base\nend\n"),
        ("config/routes.rb", "Rails.application.routes.draw do\n  resources :posts\nend\n"),
    ],
    fix: Some(Fixability {
        level: Safe,
        note: "The element becomes a call if its address is sure to be a string, with a block if it takes several lines. \
               That is safe where Rails renders the same: the address is one of the application's routes and comes last, the other attributes \
               are fixed, and the content is plain text or a block reads it as before.",
    }),
    changes: Some("An `<a>` becomes a call of `link_to`."),
    since: "0.11.0",
    severity: Severity::Info,
    for_action_view: true,
    needs_nesting: true,
    checks: &[Check::Attributes(&["href"], check)],
    ..Rule::DEFAULTS
};

fn check(href: Attribute, cx: &mut Context) {
    let link = href.element();
    let Some(url) = only_output(href).filter(|_| link.name() == "a" && link.close_tag().is_some()) else { return };
    let is_plain = |part: Node| part.is_blank() || part.as_attribute().is_some_and(|it| it.name().is_some());
    let is_conditional = matches!(url.prism(), CaseNode { .. } | IfNode { .. } | UnlessNode { .. });
    if !is_conditional && link.open_tag().children().all(is_plain) && !cx.is_xml() {
        let level = level_for_address(url, cx);
        cx.report(link.open_tag().span(), "This link's address comes from Ruby. Write it with `link_to`.")
            .fix(|| use_helper(link, href, url, level?));
    }
}

/// The Ruby of a value that is one output tag and nothing else.
fn only_output(attribute: Attribute<'_>) -> Option<RubyNode<'_>> {
    let mut parts = attribute.value_node()?.children();
    output_of(parts.next().filter(|_| parts.next().is_none())?)
}

fn output_of(node: Node<'_>) -> Option<RubyNode<'_>> {
    let tag = node.erb().filter(|_| node.kind() == Kind::Erb)?;
    tag.expression().filter(|_| tag.kind() == ErbKind::Output)
}

fn use_helper(link: Element, href: Attribute, url: RubyNode, level: Safety) -> Option<Fix> {
    let others = link.attributes().filter(|&attribute| attribute != href);
    let options: Vec<_> = others.clone().map(option).collect::<Option<_>>()?;
    let arguments = [vec![argument(url)?], options].concat().join(", ");
    let has_repeat = others.clone().any(|attribute| !attribute.is_decisive());
    // `link_to` writes `href` last.
    let is_the_same = link.attributes().last() == Some(href) && others.clone().all(is_rendered_as_written);
    let fix = Some(Fix::new(level, "Use `link_to`").on_purpose().unsafe_if(!is_the_same)).filter(|_| !has_repeat)?;

    let mut body = link.body();
    let only = body.next().filter(|_| body.next().is_none());
    let text = only.filter(|node| node.kind() == Kind::Text).map(Node::text).filter(|text| is_plain_text(text));
    // For nil, `link_to` shows the address.
    let output = || only.and_then(output_of).and_then(argument);
    match text.and_then(quoted).or_else(output) {
        Some(name) => Some(
            fix.unsafe_if(text.is_none()).replace(link.node().span(), format!("<%= link_to {name}, {arguments} %>")),
        ),
        None if link.body().any(|node| node.text().contains('\n')) => {
            block_form::wrap(fix, link, &format!("link_to {arguments}"))
        }
        None => None,
    }
}

/// `link_to` makes a route of anything but a string, and raises for a `URI` or a `Pathname`.
fn level_for_address(url: RubyNode, cx: &Context) -> Option<Safety> {
    let Some(call) = url.as_call() else {
        return matches!(url.prism(), InterpolatedStringNode { .. } | StringNode { .. }).then_some(Unsafe);
    };
    if !purity::is_route_helper(call) {
        return matches!(call.name(), "to_s" | "url_for").then_some(Unsafe);
    }
    let resolver = cx.resolver();
    match resolver.as_ref().and_then(|resolver| resolver.names(cx.tree)).map(|names| names.route(call)) {
        Some(Answer::Found(Definition::Route(_) | Definition::BuiltIn)) => Some(Safe),
        Some(Answer::Found(_) | Answer::Missing(_)) => None,
        // It is named like a route, and so is taken for one unless it may as well be a local.
        Some(Answer::Unknown(_)) | None => (!call.prism().is_variable_call() || !cx.is_partial()).then_some(Unsafe),
    }
}

fn is_plain_text(text: &str) -> bool {
    text.trim() == text && !text.contains(['<', '>'])
}

/// What Rails writes as a character reference, and a string need not escape.
const ESCAPED: [char; 3] = ['\'', '<', '>'];

fn is_rendered_as_written(attribute: Attribute) -> bool {
    let is_boolean = attribute.name().is_some_and(|name| facts::BOOLEAN_ATTRIBUTES.contains(&name));
    !is_boolean && attribute.static_value().is_some_and(|value| !value.contains(ESCAPED))
}

/// None for an attribute that `link_to` would read as something else.
fn option(attribute: Attribute) -> Option<String> {
    let name = attribute.name_node().text();
    let value = attribute.static_value().map_or_else(|| argument(only_output(attribute)?), quoted)?;
    match name {
        "aria" | "data" | "method" | "remote" => None,
        _ if name.bytes().all(|it| it.is_ascii_lowercase()) => Some(format!("{name}: {value}")),
        _ if name.bytes().all(|it| it.is_ascii_lowercase() || it == b'-') => Some(format!("\"{name}\": {value}")),
        _ => None,
    }
}

/// None for Ruby that would take the arguments after it, or the block, for its own.
fn argument(ruby: RubyNode) -> Option<String> {
    let lacks_parentheses = |call: Call| call.arguments().next().is_some() && call.prism().opening_loc().is_none();
    let is_whole = match ruby.as_call() {
        Some(_) => {
            !ruby.subtree().filter_map(RubyNode::as_call).any(|it| lacks_parentheses(it) || it.block().is_some())
        }
        None => ruby.is_variable_or_constant() || ruby.is_literal() && !ruby.is_hash(),
    };
    (is_whole && !ruby.text().contains('\n') && !ruby.text().contains("<<")).then(|| ruby.text().to_owned())
}

/// As a Ruby string. None for text with a character reference, or with what the string would have to escape.
fn quoted(text: &str) -> Option<String> {
    let needs_escapes =
        text.contains(['"', '&', '\\', '\n']) || ["#{", "#@", "#$", "%>"].iter().any(|it| text.contains(it));
    (!needs_escapes).then(|| format!("\"{text}\""))
}

#[test]
fn writes_the_call() {
    RULE.test()
        .fixes(
            Safe,
            "<a data-a='b' href='<%= post_url(d) %>'>E</a>",
            "<%= link_to \"E\", post_url(d), \"data-a\": \"b\" %>",
        )
        .fixes(Safe, "<a href='<%= posts_path %>'>B's</a>", "<%= link_to \"B's\", posts_path %>")
        .fixes(Safe, "<a href='<%= posts_path %>'>\n<i>B</i></a>", "<%= link_to posts_path do %>\n<i>B</i><% end %>")
        .fixes(Unsafe, "<a href='<%= posts_path %>'><%= b.name %></a>", "<%= link_to b.name, posts_path %>")
        .fixes(Unsafe, "<a href='<%= posts_path %>' id='b'>C</a>", "<%= link_to \"C\", posts_path, id: \"b\" %>")
        .fixes(Unsafe, "<a href='<%= a.to_s %>' id='<%= b %>'>C</a>", "<%= link_to \"C\", a.to_s, id: b %>")
        .fixes(Unsafe, "<a href='<%= posts_path %>'>\n  B\n</a>\n", "<%= link_to posts_path do %>\n  B\n<% end %>\n");
}

#[test]
fn holds_back_where_the_call_would_differ() {
    RULE.test()
        .cannot_fix("<a href='<%= post_path b %>' id='c'>D</a>")
        .cannot_fix("<a href='<%= posts_path %>'>B &amp; <i>C</i></a>")
        .cannot_fix("<a href='<%= a.uri %>'>B</a><a href='<%= @c %>'>D</a>")
        .cannot_fix("<a href='<%= posts_path %>' download>B</a><a href='<%= posts_path %>' class='b <%= c %>'>D</a>")
        .accepts("<a href='<%= a ? b : c %>'>D</a><a href='<%= e %>' <%= f %>>G</a><link href='<%= h %>'>");
}

#[test]
fn trusts_only_the_applications_routes() {
    let link = "<a href='<%= next_url %>'>A</a>";
    RULE.test().file("app/helpers/a_helper.rb", "module AHelper; def next_url = URI(a); end").cannot_fix(link);
    RULE.test()
        .path("app/views/posts/_pager.html.erb")
        .file("app/views/posts/index.html.erb", "<%= render 'pager', next_url: nil %>")
        .cannot_fix(link);
}
