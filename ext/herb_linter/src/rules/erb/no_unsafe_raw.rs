use herb_semantic::action_view::user_text;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-unsafe-raw",
    category: Category::Security,
    summary: "Do not switch escaping off with `raw` or `html_safe`.",
    why: "Any text from a user that reaches them becomes markup. Build markup with helpers, or pass it through \
          `sanitize`. What can hold no such text is accepted: literals, numbers, translations, the results of helpers \
          that escape, and what is joined from those. Inside `<script>`, `<style>`, `<textarea>` and `<title>` the rule is silent.",
    bad: &["<%= raw post.body %>", "<%= post.body.html_safe %>"],
    good: &["<%= sanitize post.body %>", "<%= post.title.presence || \"&mdash;\".html_safe %>"],
    differences: &[Difference::Accepts(
        &["<%= \"&mdash;\".html_safe %>", "<%= raw t(\".intro\") %>"],
        "Literals, translations and the results of helpers hold no text of a user.",
    )],
    since: "0.9.0",
    options: &[HELPERS.key],
    checks: &[Check::Calls(&["html_safe", "raw"], check)],
    ..Rule::DEFAULTS
};

const HELPERS: RuleOption<[String]> =
    RuleOption::list("helpers", &[], "Names of further methods whose result is markup that can be trusted.");

fn check(call: Call, cx: &mut Context) {
    let (span, value) = match (call.name(), call.prism().call_operator_loc()) {
        ("raw", _) => (call.node().span(), call.arguments().next().filter(|_| call.is_on_view())),
        (_, dot) => (dot.map_or(call.name_span(), Span::from).cover(call.name_span()), call.receiver()),
    };
    let Some(tag) = cx.tree.erb_tag_at(span.start()).filter(|tag| tag.is_output() && tag.node().kind() == Kind::Erb)
    else {
        return;
    };
    // Active Support escapes `<`, `>` and `&` in JSON, but no quotes.
    let is_in_text = tag.node().parent().is_some_and(|it| !matches!(it.kind(), Kind::AttributeValue | Kind::OpenTag));
    let helpers = cx.option(&HELPERS);
    let is_trusted = |call: Call| is_in_text && call.name() == "to_json" || helpers.iter().any(|it| it == call.name());
    let is_safe = |value| user_text::is_safe_markup(value, cx.tree, &is_trusted);

    let is_raw_text = || {
        tag.node().is_inside(Enclosure::RawText)
            || cx
                .callers(tag.node())
                .all("raw text", |outer| (outer.enclosure == Some(Enclosure::RawText)).then_some(true))
    };

    if !value.is_none_or(is_safe) && !is_raw_text() {
        let message =
            format!("`{}` switches escaping off. Use `sanitize`, or helpers that build the markup.", call.name());
        cx.report(span, message);
    }
}

#[test]
fn reports_calls_in_output() {
    RULE.test()
        .reports(
            "
            <%= join(raw(a), b&.html_safe, c.raw) %>
                     ^^^^^^
                              ^^^^^^^^^^^
            ",
        )
        .accepts("<%= pick(\n  # the raw figure\n  num\n) %><title><%= raw a %></title>");
}

#[test]
fn accepts_what_holds_no_text_of_a_user() {
    RULE.test()
        .accepts("<%= raw(a ? '&check;' : '&nbsp;' * depth) %><%= t('.more', count: a.size).html_safe %>")
        .accepts("<%= a.map { |b| \"<b>#{h b}</b>\" }.join('<br>').html_safe %><%= raw link_to(a, b) + '&hellip;' %>")
        .accepts("<%= javascript_tag do %>a(<%= raw b %>)<% end %>")
        .accepts(r#"<%= raw CGI.escapeHTML(a).gsub("\n", "<br>") %><%= raw content_for(:b) %>"#)
        .cannot_fix("<%= raw h(a).gsub('&lt;', '<') %>")
        .cannot_fix("<%= raw t('.hello', name: a) %>")
        .cannot_fix("<%= a.map { |b| b.name }.join.html_safe %>")
        .cannot_fix("<hr data-a='<%= raw b.to_json %>'>")
        .option(&HELPERS, ["to_svg"])
        .accepts("<%= code.to_svg.html_safe %>");
}

#[test]
fn follows_a_variable_that_holds_a_helpers_result() {
    RULE.test()
        .accepts("<% field = form.number_field :days %><%= t('.every', field:).html_safe %>")
        .accepts("<% a.each do |b| %><% link = link_to(b, b) %><%= raw \"#{link}!\" %><% end %>")
        .cannot_fix("<% text = '' %><% text << a %><%= raw text %>")
        .cannot_fix("<% link = link_to(a, a) %><% link = a if b %><%= raw link %>")
        .cannot_fix("<% link = link_to(a, a) if b %><%= raw link %>")
        .cannot_fix("<% a.each do |link| %><%= raw link %><% end %><% link = link_to(a, a) %>")
        .cannot_fix("<%= raw form.label %>");
}

#[test]
fn accepts_a_partial_that_is_only_rendered_in_scripts() {
    RULE.test()
        .path("app/views/posts/_data.html.erb")
        .file("app/views/posts/show.html.erb", "<script><%= render 'data' %></script>")
        .accepts("<%= raw a %>")
        .file("app/views/posts/edit.html.erb", "<p><%= render 'data' %></p>")
        .cannot_fix("<%= raw a %>");
}

#[test]
fn knows_when_a_text_helper_escapes() {
    RULE.test()
        .accepts("<%= truncate(kite.story, length: 80).html_safe %><%= raw strip_tags(a) %>")
        .cannot_fix("<%= truncate(a, escape: false).html_safe %>")
        .cannot_fix("<%= raw simple_format(a, {}, sanitize: false) %>")
        .cannot_fix("<%= a.truncate(80).html_safe %>");
}

#[test]
fn runs_past_a_markup_error() {
    RULE.test()
        .finds_past_an_error("</li><%= params[:q].html_safe %>", 1)
        .finds_past_an_error("<p id=\"a><%= raw b %></p><p id=\"c\"></p>", 1);
}
