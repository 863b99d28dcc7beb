use herb_semantic::action_view::{LiteralKind, Signature};

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-implicit-polymorphic-url",
    category: Category::Style,
    summary: "Give `link_to` a route helper, not a record.",
    why: "A record or an array is turned into a route by its class, so a search for the route misses the link. Names \
          that sound like a URL are accepted, and so is a local that is given a string. An array with nothing in it raises, and is an error.",
    bad: &["<%= link_to post.title, [:admin, post] %>", "<%= link_to \"Author\", @post.author %>"],
    good: &["<%= link_to post.title, admin_post_path(post) %>", "<%= link_to \"Website\", @author.homepage_url %>"],
    since: "0.11.0",
    severity: Severity::Info,
    for_action_view: true,
    checks: &[Check::Calls(&["link_to"], check)],
    ..Rule::DEFAULTS
};

/// Last words of names that hold an address, or the options for one.
#[rustfmt::skip]
const ADDRESSES: &[&str] = &[
    "address", "anchor", "back", "destination", "endpoint", "fullpath", "homepage", "href", "link", "location",
    "options", "opts", "params", "path", "permalink", "referer", "referrer", "route", "s", "source", "src", "target",
    "to", "website",
];

fn check(call: Call, cx: &mut Context) {
    let mut arguments = call.arguments().take_while(|_| call.is_on_view());
    let (first, second) = (arguments.next(), arguments.next().filter(|_| call.block().is_none()));
    // What is also shown as the text is an address.
    let Some(target) =
        second.or(first).filter(|it| second.is_none() || first.is_some_and(|text| text.text() != it.text()))
    else {
        return;
    };

    let is_array = target.prism().as_array_node().is_some();
    if is_array && target.children().all(|item| item.prism().as_nil_node().is_some()) {
        cx.report(target.span(), "No route can be made of this array, so Rails raises. Write a route helper.")
            .severity(Severity::Error);
    } else if is_array || may_be_a_record(target) && !is_passed_an_address(target, cx) {
        cx.report(target.span(), "The route is found through the class of this value. Write its route helper.");
    }
}

fn may_be_a_record(target: RubyNode) -> bool {
    let is_reader = |call: Call| call.receiver().is_some() && call.arguments().next().or(call.block()).is_none();
    let mut chain = std::iter::successors(Some(target), |link| link.as_call()?.receiver());
    (target.is_variable_or_constant() || target.as_call().is_some_and(is_reader))
        && !target.text().starts_with(char::is_uppercase)
        && !chain.any(|link| link.is_literal() || names_an_address(link.as_call().map_or(link.text(), Call::name)))
}

/// Whether it is a strict local for which a caller or its default has a string.
fn is_passed_an_address(target: RubyNode, cx: &Context) -> bool {
    let Some(local) = Signature::of_template(cx.tree).and_then(|signature| signature.local(target.text())) else {
        return false;
    };
    let passings = cx.file.index.into_iter().flat_map(|index| index.passings(cx.file.path, &local.name));
    passings.map(|passing| passing.kind).chain([local.default_kind]).any(|kind| kind == Some(LiteralKind::String))
}

fn names_an_address(name: &str) -> bool {
    let mut words = name.split(['_', '@']).filter(|word| !word.is_empty());
    matches!(name, "cookies" | "request" | "session")
        || words.clone().any(|word| ["uri", "url", "urls"].iter().any(|it| word.ends_with(it)))
        || words.next_back().is_some_and(|last| ADDRESSES.contains(&last))
}

#[test]
fn reports_records_and_arrays() {
    RULE.test()
        .reports(
            "
            <%= link_to @a %><%= link_to [b, :c], id: 'd' do %>E<% end %>
                        ^^
                                         ^^^^^^^
            ",
        )
        .says("<%= link_to 'A', [nil] %>", "Rails raises")
        .accepts(
            "<%= link_to 'A', @return_to %><%= link_to 'B', b.avatar_url.presence %><%= link_to 'C', Site::HELP %>",
        )
        .accepts("<%= link_to 'A', request.original_fullpath %><%= link_to 'B', b %><%= link_to c.name, c.to_s %><%= link_to d.e, d.e %>");
}

#[test]
fn accepts_a_local_that_is_given_a_string() {
    let partial = "<%# locals: (help_article: nil) %>\n<%= link_to 'Read more', help_article if help_article %>";
    RULE.test()
        .path("app/views/kites/_help.html.erb")
        .accepts("<%# locals: (article: '/help') %>\n<%= link_to 'Read more', article %>")
        .file("app/views/kites/show.html.erb", "<%= render 'kites/help', help_article: @article %>")
        .cannot_fix(partial)
        .file("app/views/kites/index.html.erb", "<%= render 'kites/help', help_article: '/kites' %>")
        .accepts(partial);
}
