use herb_index::Nonces;
use herb_semantic::action_view::is_static_page;
use herb_semantic::html::rendered::ScriptKind;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-require-script-nonce",
    category: Category::Security,
    summary: "Give every script the nonce of the Content Security Policy.",
    why: "Under a policy that asks for nonces, a script without one does not run. `nonce: true` works with \
          `javascript_tag` and `javascript_include_tag` only: other helpers write the word itself. Modules, and scripts \
          that hold data, are accepted. From `version: 0.11.0` on, `javascript_pack_tag` is checked too. \
          The rule is silent in an application whose policy makes no nonces, and in a static page.",
    bad: &["<script>startClock()</script>", "<%= tag.script src: \"/clock.js\", nonce: true %>"],
    good: &[
        "<script nonce=\"<%= content_security_policy_nonce %>\">startClock()</script>",
        "<%= javascript_include_tag \"clock\", nonce: true %>",
    ],
    since: "0.9.3",
    checks: &[Check::RenderedElements(&["script"], check), Check::Calls(&["javascript_pack_tag"], check_pack)],
    ..Rule::DEFAULTS
};

fn check(script: RenderedElement, cx: &mut Context) {
    if ScriptKind::of(script) != Some(ScriptKind::Classic) {
        return;
    }
    let fills_in_nonce = script.as_helper().is_some_and(|(helper, _)| helper.fills_in_nonce());
    if !needs_a_nonce(fills_in_nonce, cx) {
        return;
    }
    let advice = match script.as_html() {
        Some(_) => "Write `nonce=\"<%= content_security_policy_nonce %>\"`.",
        None if fills_in_nonce => "Pass `nonce: true`.",
        None => "Pass `nonce: content_security_policy_nonce`.",
    };
    let nonce = script.attribute("nonce");

    if nonce.map_or_else(|| script.lacks("nonce"), |nonce| nonce.value() == Value::Bare) {
        cx.report(script.name_span(), format!("This script has no nonce. {advice}"));
    } else if let Some(nonce) = nonce.filter(|_| !fills_in_nonce)
        && let Some(word @ ("true" | "false")) = nonce.static_value()
    {
        cx.report(nonce.name_span(), format!("This nonce is the word `{word}`, which no policy accepts. {advice}"));
    }
}

fn needs_a_nonce(is_from_rails_helper: bool, cx: &Context) -> bool {
    let nonces = || cx.file.index.map_or(Nonces::OnRequest, |index| index.nonces(cx.file.path));
    !is_static_page(cx.file.path)
        && match nonces() {
            Nonces::None => false,
            Nonces::OnRequest => true,
            Nonces::Automatic => !is_from_rails_helper,
        }
}

/// Webpacker and Shakapacker hand their options to `javascript_include_tag`.
fn check_pack(call: Call, cx: &mut Context) {
    if cx.has_reached(HerbVersion::V0_11)
        && call.is_on_view()
        && call.lacks_keyword("nonce", usize::MAX)
        && needs_a_nonce(true, cx)
    {
        cx.report(call.name_span(), "This script has no nonce. Pass `nonce: true`.");
    }
}

#[test]
fn wants_one_for_a_pack() {
    RULE.test()
        .reports(
            "
            <%= javascript_pack_tag 'a', name, defer: true %>
                ^^^^^^^^^^^^^^^^^^^
            ",
        )
        .accepts("<%= javascript_pack_tag 'a', nonce: true %><%= javascript_pack_tag 'a', **options %>");
}

#[test]
fn wants_a_real_nonce() {
    RULE.test()
        .reports(
            "
            <script nonce></script>
             ^^^^^^
            <%= javascript_tag 'go()', nonce: false %>
                ^^^^^^^^^^^^^^
            <%= content_tag :script, code, nonce: true %>
                                           ^^^^^
            ",
        )
        .accepts("<script type=\"application/json\"></script><%= javascript_include_tag a, **options %>");
}

#[test]
fn asks_none_of_a_page_without_erb() {
    RULE.test().path("public/503.html").accepts("<script>retry()</script>");
}

#[test]
fn follows_the_applications_policy() {
    let (helper, element) = ("<%= javascript_include_tag 'application', defer: true %>", "<script>go()</script>");
    RULE.test()
        .file("config/application.rb", "# config.content_security_policy_nonce_generator = ->(_) { 'a' }")
        .accepts(helper)
        .accepts(element)
        .file("config/initializers/policy.rb", "config.content_security_policy_nonce_generator = ->(_) { 'a' }")
        .cannot_fix(helper)
        .file("config/initializers/defaults.rb", "config.content_security_policy_nonce_auto = true")
        .accepts(helper)
        .cannot_fix(element);
}
