use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-line-length",
    category: Category::Style,
    summary: "Break Ruby that runs past `formatter.maxLineLength`.",
    why: "Arguments beyond the edge of the editor go unread, and a change to one shows as a change to all. The rule \
          reports a tag only if it has arguments, an array or a hash at which the line can break.",
    bad: &["<%= link_to post.title, post_path(post), class: \"headline\", data: { turbo: false } %>"],
    good: &["<%= link_to post.title, post_path(post),\n  class: \"headline\", data: { turbo: false } %>"],
    fix: Some(Fixability {
        level: Safe,
        note: "The line is broken as `formatter.wrapRuby` would. Only whitespace and trailing commas change.",
    }),
    since: "0.10.4",
    enabled: false,
    severity: Severity::Warning,
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

fn check(tag: ErbTag, cx: &mut Context) {
    let Some(wrapped) = herb_formatter::wrap_ruby(tag, cx.layout()) else { return };
    let limit = cx.layout().max_line_length;
    cx.report(tag.span(), format!("This Ruby runs past column {limit}. Break it over several lines."))
        .fix(|| Fix::safe("Break the line").replace(tag.span(), wrapped));
}

#[test]
fn breaks_what_can_be_broken() {
    RULE.test()
        .layout(herb_formatter::Options { max_line_length: 24, ..Default::default() })
        .reports("<p><%= brew(green, black) %></p>\n   ^^^^^^^^^^^^^^^^^^^^^^^^^\n")
        .fixes(Safe, "<p>\n  <%= brew(green, black) %>\n</p>", "<p>\n  <%= brew(\n    green, black) %>\n</p>")
        .fixes(Safe, "<% teas = [:green, :black, :oolong] %>", "<% teas = [\n  :green,\n  :black,\n  :oolong,\n] %>")
        .accepts("<%= brew(green) %> and a long text after it")
        .accepts("<%= \"a string of more than one line's length\" %><%# brew(green, black) %>");
}
