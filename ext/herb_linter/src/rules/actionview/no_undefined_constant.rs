use herb_index::Names;
use herb_syntax::prism::Node::{ConstantPathNode, ConstantReadNode};

use super::unresolved::{self, BLOG, LIKELY_SPELLING, TRUSTED, Unresolved};
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-undefined-constant",
    category: Category::Correctness,
    summary: "Use only constants that exist.",
    why: "The page raises for a class that was renamed or misspelt, and for a capitalised word that has lost its quotes. \
          The rule [looks as Ruby and Zeitwerk do](../names.md#constants), and is silent under `defined?`.",
    bad: &["<%= Psot.count %>", "<%= link_to Edit, edit_post_path(@post) %>"],
    good: &["<%= Post.count %>", "<%= link_to \"Edit\", edit_post_path(@post) %>"],
    example_files: BLOG,
    fix: LIKELY_SPELLING,
    since: "0.12.0",
    for_action_view: true,
    options: &[TRUSTED.key],
    checks: &[Check::Template(|cx| unresolved::each_node(cx, check))],
    ..Rule::DEFAULTS
};

fn check<'a>(node: RubyNode<'a>, names: &Names<'_, 'a, 'a>, cx: &mut Context<'a>) {
    let is_a_constant = |node: RubyNode| matches!(node.prism(), ConstantReadNode { .. } | ConstantPathNode { .. });
    if !is_a_constant(node) || node.parent().is_some_and(is_a_constant) {
        return;
    }
    let Some(meant) = names.constant(node).missing() else { return };
    let name = node.text();
    let is_a_word = name.chars().skip(1).all(char::is_lowercase);
    let is_a_label = node
        .parent()
        .and_then(RubyNode::as_call)
        .is_some_and(|it| it.receiver() != Some(node) && !it.name().ends_with('?'));
    let meant = meant.or_else(|| (is_a_word && is_a_label).then(|| format!("\"{name}\"")));
    let problem = format!("There is no constant `{name}`.");
    Unresolved { name, span: node.span(), problem, meant, advice: "Define it, or correct the name.", raises: true }
        .report(cx);
}

#[test]
fn finds_constants_where_ruby_does() {
    RULE.test()
        .file("app/models/shop/order.rb", "class Shop::Order < Base\n  STATES = []\nend")
        .file("app/models/base.rb", "class Base\n  LIMIT = 1\nend")
        .accepts("<%= Shop::Order::STATES %><%= Shop::Order::LIMIT %><%= Time.now %><%= Float::NAN %><%= Gone if defined?(Gone) %>")
        .fixes(Dangerous, "<%= link_to Edit, '/' %>", "<%= link_to \"Edit\", '/' %>")
        .fixes(Dangerous, "<%= Order.first %>", "<%= Shop::Order.first %>")
        .says("<%= Shop::Order::STAETS %>", "Did you mean `Shop::Order::STATES`?");
}

#[test]
fn leaves_a_gems_constants_alone() {
    RULE.test()
        .file("Gemfile.lock", "GEM\n  specs:\n    tea_timer_client (1.0)\n    lantern (1.0)\n")
        .file("/gems/lantern/lib/lantern.rb", "module Glow; end")
        .accepts("<%= TeaTimer::Bell %><%= Glow.new %>")
        .says("<%= Flicker.new %>", "no constant `Flicker`")
        .file("/gems/lantern/app/views/lantern/_wick.html.erb", "")
        .path("app/views/lantern/dark/_wick.html.erb")
        .accepts("<%= Flicker.new if flickers? %>");
}

#[test]
fn finds_those_that_are_assigned_together_or_from_settings() {
    RULE.test()
        .file("app/models/level.rb", "class Level\n  LOW, HIGH = 0, 1\nend")
        .file("lib/storage/disk.rb", "class Storage::Disk; end")
        .file("config/site.yml", "site_name: Teas")
        .file("config/initializers/site.rb", "settings.each { |key, value| Object.const_set(key.upcase, value) }")
        .accepts("<%= Level::LOW %><%= Storage::Disk %><%= SITE_NAME %><%= Invoice if defined?(Billing) %>")
        .says("<%= SITE_OWNER %>", "no constant `SITE_OWNER`");
}
