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

    #[test]
    fn says_it_once_on_a_line_and_fixes_each() {
        RULE.test()
            .reports(
                "
                <%= post.title if post %>
                                  ^^^^
                ",
            )
            .fixes(Dangerous, "<%= [post, gone, post] %>", "<%= [@post, gone, @post] %>");
    }

    #[test]
    fn a_plugin_that_is_asked_for_may_bring_any_name() {
        RULE.test()
            .accepts("<% if defined?(Billing) %><%= billing_banner %><% end %>")
            .says("<% if defined?(Post) %><%= billing_banner %><% end %>", "`billing_banner`");
    }

    #[test]
    fn a_module_may_be_mixed_in_from_outside() {
        RULE.test()
            .file("lib/paints.rb", "module Paints; def paint = 1; end")
            .says("<%= paint %>", "`paint`")
            .file("config/initializers/paints.rb", "include Paints")
            .accepts("<%= paint %>");
    }

    #[test]
    fn a_builder_may_run_a_block_as_its_own() {
        RULE.test()
            .file("app/helpers/grid_helper.rb", "module GridHelper; def grid(&) = Grid.new.instance_eval(&); end")
            .file("lib/grid.rb", "class Grid; def column(name) = name; end")
            .accepts("<%= grid do column :title end %>")
            .says("<%= grid do row :title end %>", "`row`")
            .says("<%= tag.p do column :title end %>", "`column`");
    }

    #[test]
    fn other_code_may_run_a_template_with_names_of_its_own() {
        let export = "class Export; def run = ERB.new(File.read('app/views/posts/sum.html.erb')).result(binding); end";
        RULE.test()
            .file("lib/export.rb", export)
            .file("Gemfile.lock", "GEM\n  specs:\n    activeadmin (3.0)\n")
            .says("<%= total 1 %>", "`total`")
            .path("app/views/posts/sum.html.erb")
            .accepts("<%= total 1 %>")
            .path("app/views/admin/posts/stats.html.erb")
            .accepts("<%= total 1 %>");
    }

    #[test]
    fn a_controllers_own_render_may_add_locals() {
        let carts = "class CartsController < ActionController::Base\n  def show = nil\n  \
                     def default_render = render(action_name, locals: extras)\n  def extras = { total: 1 }\nend";
        RULE.test()
            .file("app/controllers/carts_controller.rb", carts)
            .path("app/views/carts/show.html.erb")
            .accepts("<%= total %>")
            .says("<%= basket %>", "`basket`");
    }

    #[test]
    fn a_gem_may_name_a_helper_after_any_two_of_its_words() {
        RULE.test()
            .file("Gemfile.lock", "GEM\n  specs:\n    handy_tea_timer (1.0)\n")
            .accepts("<%= tea_timer_tag %>")
            .says("<%= tea_tag %>", "`tea_tag`");
    }

    #[test]
    fn a_mail_has_nobody_who_is_signed_in() {
        RULE.test()
            .file("config/routes/users.rb", "Rails.application.routes.draw { devise_for :users }")
            .file("app/mailers/post_mailer.rb", "class PostMailer < ActionMailer::Base; end")
            .accepts("<%= current_user %>")
            .path("app/views/post_mailer/digest.html.erb")
            .says("<%= current_user %>", "`current_user`");
    }

    #[test]
    fn a_patch_or_a_kit_may_make_helpers() {
        let patch = "module ActionDispatch::Routing\n  def link(name) = define_method(\"hash_for_#{name}\") {}\nend";
        RULE.test()
            .file("lib/links.rb", patch)
            .file("Gemfile.lock", "GEM\n  specs:\n    phlex-rails (2.0)\n")
            .file("app/components/icon.rb", "class Components::Icon < Phlex::HTML; end")
            .accepts("<%= hash_for_posts %><%= Icon(:tea) %>")
            .says("<%= Badge(:tea) %>", "`Badge`");
    }
}
