use herb_index::{Names, is_route_name};

use super::unresolved::{self, BLOG, LIKELY_SPELLING, TRUSTED, Unresolved};
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-undefined-name",
    category: Category::Correctness,
    summary: "Use only locals and helpers that exist.",
    why: "A name without a receiver must be a local, or a method that the application, Rails or a gem \
          [gives the view](../names.md#helpers-and-locals). For any other, the page raises. The rule is silent about a \
          name that the template asks about with `defined?`, `local_assigns` or `respond_to?`.",
    bad: &["<p><%= bylien(@post) %></p>", "<h1><%= post.title %></h1>"],
    good: &["<p><%= byline(@post) %></p>", "<h1><%= @post.title %></h1>"],
    example_files: BLOG,
    fix: LIKELY_SPELLING,
    since: "0.12.0",
    for_action_view: true,
    options: &[TRUSTED.key],
    checks: &[Check::Template(|cx| unresolved::each_node(cx, check))],
    ..Rule::DEFAULTS
};

fn check<'a>(node: RubyNode<'a>, names: &Names<'_, 'a, 'a>, cx: &mut Context<'a>) {
    let Some(call) = node.as_call().filter(|call| call.receiver().is_none() && !is_route_name(call.name())) else {
        return;
    };
    if let Some(meant) = names.bare_name(call).missing() {
        let name = call.name();
        let problem = format!("This template has no local or helper `{name}`.");
        Unresolved {
            name,
            span: call.name_span(),
            problem,
            meant,
            advice: "Define it, or correct the name.",
            raises: true,
        }
        .report(cx);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LOCK: &str = "GEM\n  specs:\n    lantern-rails (1.0)\n    kaminari (1.2)\n";

    #[test]
    fn says_what_was_meant() {
        RULE.test()
            .fixes(Dangerous, "<%= post.title %>", "<%= @post.title %>")
            .fixes(
                Dangerous,
                "<% [].each do |entry| %><%= entyr %><% end %>",
                "<% [].each do |entry| %><%= entry %><% end %>",
            )
            .accepts("<% def shout(text) = text.upcase %><%= shout 'a' %>")
            .says("<%= lnk_to 'a' %>", "Did you mean `link_to`?")
            .accepts("<%= notice %><%= rand(2) %><%= extra if defined?(extra) %><% a = 1 %><%= tag.b(a:) %>");
    }

    #[test]
    fn a_controller_hands_over_only_to_its_own_views() {
        let cart = "class CartsController < ActionController::Base\n  helper_method :cart\n  add_flash_types :tip\nend";
        RULE.test()
            .file("app/controllers/carts_controller.rb", cart)
            .says("<%= cart %>", "no local or helper `cart`")
            .path("app/views/carts/show.html.erb")
            .accepts("<%= cart %><%= tip %>");
    }

    #[test]
    fn a_controller_may_hand_over_by_a_block_or_a_gems_macro() {
        let carts = "class CartsController < ActionController::Base\n  decorates_assigned :cart\n  helper { def total = 1 }\nend";
        RULE.test()
            .file("app/controllers/carts_controller.rb", carts)
            .path("app/views/carts/show.html.erb")
            .accepts("<%= cart %><%= total %>")
            .says("<%= basket %>", "`basket`");
    }

    #[test]
    fn a_partial_has_what_any_caller_passes() {
        RULE.test()
            .path("app/views/posts/_row.html.erb")
            .accepts("<%= anything %>")
            .file(
                "app/views/posts/index.html.erb",
                "<%= render partial: 'row', collection: [], locals: { width: 1 } %>",
            )
            .accepts("<%= row %><%= row_counter %><%= width /2 %>")
            .says("<%= height %>", "no local or helper `height`");
    }

    #[test]
    fn a_computed_helper_clouds_only_what_it_could_make() {
        RULE.test()
            .file(
                "app/helpers/badges_helper.rb",
                "module BadgesHelper\n  SIZES.each { |it| define_method(\"#{it}_badge\") {} }\nend",
            )
            .accepts("<%= large_badge %>")
            .says("<%= large_banner %>", "`large_banner`");
    }

    #[test]
    fn reads_an_installed_gem_and_guesses_at_an_absent_one() {
        let gem = "module Lantern\n  def glow = 1\nend\nActiveSupport.on_load(:action_view) { include Lantern }";
        RULE.test()
            .file("Gemfile.lock", LOCK)
            .accepts("<%= lantern_tag %><%= paginate [] %>")
            .says("<%= glow %>", "`glow`")
            .file("/gems/lantern-rails/lib/lantern.rb", gem)
            .accepts("<%= glow %>")
            .says("<%= lantern_tag %>", "`lantern_tag`");
    }

    #[test]
    fn a_component_has_its_own_methods_and_slots() {
        RULE.test()
            .path("app/components/card_component.html.erb")
            .file(
                "app/components/card_component.rb",
                "class CardComponent < ViewComponent::Base\n  renders_one :header\n  attr_reader :title\nend",
            )
            .accepts("<%= title %><%= header if header? %><%= content %><%= link_to 'a' %>")
            .fixes(Dangerous, "<%= byline(1) %>", "<%= helpers.byline(1) %>");
    }
}
