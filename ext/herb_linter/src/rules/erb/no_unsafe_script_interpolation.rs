use herb_semantic::html::javascript;

use super::scripts;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-unsafe-script-interpolation",
    category: Category::Security,
    summary: "Encode what is output into `<script>` for JavaScript.",
    why: "HTML escaping means nothing to JavaScript. Between quotes, `j` protects a value. Anywhere else it takes \
          `to_json`, with `raw` so that its quotes stay quotes; Active Support escapes `<` in JSON itself. Literals, \
          numbers, constants, the application's configuration and answers to questions are accepted as they are, and \
          so is the code that `render` or `yield` brings.",
    bad: &["<script>greet(\"<%= name %>\")</script>", "<script>greet(<%= j name %>)</script>"],
    good: &["<script>greet(\"<%= j name %>\")</script>", "<script>greet(<%= raw name.to_json %>)</script>"],
    differences: &[Difference::Accepts(
        &["<script>greet(\"<%= j name %>\")</script>"],
        "`j` protects a value between quotes.",
    )],
    since: "0.9.0",
    checks: &[Check::Elements(&["script"], check)],
    ..Rule::DEFAULTS
};

fn check(script: Element, cx: &mut Context) {
    for (tag, is_quoted) in javascript::outputs(scripts::code_of(script)) {
        let mut calls = tag.ruby_nodes().filter_map(RubyNode::as_call);
        if tag.keyword_count() > 0 || calls.any(|call| call.name() == "to_json") || scripts::is_harmless(tag, is_quoted)
        {
            continue;
        }
        if !is_quoted && tag.expression().is_some_and(brings_code) {
            continue;
        }
        let message = match is_quoted {
            true => "This output stands in a JavaScript string. Escape it for that with `j`.",
            false => "This output becomes JavaScript. Write `<%= raw value.to_json %>`, which brings its own quotes.",
        };
        cx.report(tag.span(), message);
    }
}

/// What another template renders is meant as code, and that template answers for the values in it.
fn brings_code(output: RubyNode) -> bool {
    let is_rendered = |call: Call| call.is_on_view() && matches!(call.name(), "content_for" | "render");
    output.prism().as_yield_node().is_some() || output.as_call().is_some_and(is_rendered)
}

#[test]
fn accepts_the_code_of_another_template() {
    RULE.test()
        .accepts("<script><%= render partial: 'kites/wind', formats: :js %><%= yield :setup %></script>")
        .cannot_fix("<script>show('<%= render 'kites/wind' %>')</script>");
}

#[test]
fn j_protects_only_between_quotes() {
    RULE.test().reports(
        "
        <script>a('\\'<%= j b %>', <%= j c %>, `${<%= j d %>}`, '<%= e %>') // it's <%= j f %>
                                  ^^^^^^^^^^
                                                 ^^^^^^^^^^
                                                                ^^^^^^^^
                                                                                   ^^^^^^^^^^
        </script>
        ",
    );
}

#[test]
fn accepts_the_applications_settings() {
    RULE.test()
        .accepts(
            "<script>a(<%= Tea::LIMIT %>, '<%= ENV['KEY'] %>', '<%= Rails.configuration.x.maps[:key] %>')</script>",
        )
        .cannot_fix("<script>a('<%= ENV.fetch('KEY', b) %>')</script>")
        .cannot_fix("<script>a('<%= Rails.configuration.host + b %>')</script>")
        .cannot_fix("<script>a('<%= Setting[:motto] %>')</script>");
}

#[test]
fn accepts_what_cannot_break_out() {
    RULE.test()
        .accepts("<script>a(<%== json_escape(b) %>, <%= c.id %>, <%= d? %>, '<%= e ? 'f' : 'g' %>', '<%= h_path %>')</script>")
        .accepts("<script type='text/template'><p><%= a %></p></script>");
}
