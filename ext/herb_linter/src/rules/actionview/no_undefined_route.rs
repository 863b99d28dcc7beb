use herb_index::{Names, RouteFault, is_route_name};

use super::unresolved::{self, BLOG, LIKELY_SPELLING, TRUSTED, Unresolved};
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-undefined-route",
    category: Category::Correctness,
    summary: "Link only to routes that exist, with the arguments that they need.",
    why: "The page raises for a route helper that does not exist, for one that lacks a parameter of its path, for a \
          `_path` helper in a mail, and for a record that has no route. The rule [draws the routes](../names.md#routes) \
          as Rails does. It is silent about a parameter that the request or `default_url_options` may supply. \
          It checks [Ruby files](../ruby-files.md) too.",
    bad: &["<%= link_to \"Edit\", edit_pots_path(@post) %>", "<%= button_to \"Reply\", post_comments_path %>"],
    good: &["<%= link_to \"Edit\", edit_post_path(@post) %>", "<%= button_to \"Reply\", post_comments_path(@post) %>"],
    example_files: BLOG,
    fix: LIKELY_SPELLING,
    since: "0.12.0",
    for_action_view: true,
    options: &[TRUSTED.key],
    checks: &[
        Check::Template(|cx| unresolved::each_node(cx, check)),
        Check::Companions(Companion::Ruby, |cx| unresolved::each_node(cx, check)),
    ],
    ..Rule::DEFAULTS
};

fn check<'a>(node: RubyNode<'a>, names: &Names<'_, 'a, 'a>, cx: &mut Context<'a>) {
    let Some(call) = node.as_call() else { return };
    let (span, fault) = match is_route_name(call.name()) {
        true => (call.name_span(), names.route(call).missing()),
        false => {
            names.record_without_route(call).map_or((node.span(), None), |(record, fault)| (record.span(), Some(fault)))
        }
    };
    let Some(fault) = fault else { return };
    let mut name = call.name().to_owned();
    let (problem, meant, advice) = match fault {
        RouteFault::NoSuchName { meant } => {
            let user = if cx.is_in_a_companion { "code" } else { "template" };
            (format!("No route gives this {user} `{name}`."), meant, "Add the route, or correct the name.")
        }
        RouteFault::PathInMail => {
            let meant = format!("{}_url", name.trim_end_matches("_path"));
            (format!("A mail has no `{name}`, since its links need a host."), Some(meant), "")
        }
        RouteFault::TooFewArguments(route, parameters) => {
            let problem = format!(
                "`{name}` needs `:{}` for `{}`, and the request has none.",
                parameters.join("` and `:"),
                route.path
            );
            (problem, None, "Pass it here.")
        }
        RouteFault::NoRouteForRecord { class, helper } => {
            name = helper;
            (
                format!("For a {class}, Rails calls `{name}`, which no route gives."),
                None,
                "Name the URL, or add the route.",
            )
        }
    };
    Unresolved { name: &name, span, problem, meant, advice, raises: true }.report(cx);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reports_a_name_that_nothing_gives() {
        RULE.test()
            .fixes(Dangerous, "<%= edit_pots_path(1) %>", "<%= edit_post_path(1) %>")
            .says("<%= main_app.archive_url %>", "No route gives this template `archive_url`")
            .accepts("<%= image_path 'a' %><%= rails_blob_url 1 %><%= request.original_url %><%= a_path if respond_to?(:a_path) %>")
            .option(&TRUSTED, ["tenant_*"])
            .accepts("<%= tenant_home_path %>");
    }

    #[test]
    fn knows_what_the_request_and_the_options_supply() {
        RULE.test()
            .accepts("<%= edit_post_path %><%= post_comments_path(post_id: 1) %><%= post_comments_path(*all) %>")
            .path("app/views/posts/index.html.erb")
            .says("<%= edit_post_path %>", "needs `:id` for `/posts/:id/edit`")
            .file("app/controllers/concerns/urls.rb", "module Urls\n  def default_url_options = { post_id: 1 }\nend")
            .accepts("<%= post_comments_path %>");
    }

    #[test]
    fn checks_controllers_mailers_and_helpers() {
        RULE.test()
            .file("config/routes.rb", "Rails.application.routes.draw { resources :posts; get 'tags/a' }")
            .path("app/controllers/tags_controller.rb")
            .says("class TagsController < PostsController\n def a = redirect_to(psots_path)\nend", "mean `posts_path`?")
            .says("class TagsController < PostsController\n def a = redirect_to(post_path)\nend", "needs `:id`")
            .accepts("class TagsController < PostsController\n def a(b_url) = [b_url, c_path]\n def c_path = posts_path\nend")
            .accepts("class TagsController < PostsController\n def self.a = b_path\n class C; def d = e_url; end\nend")
            .accepts("class TagsController < Shop::BaseController\n def a = cart_path\nend")
            .accepts("class TagsController < PostsController\n cache_path 'a'\n def b = prepend_view_path('c')\nend")
            .path("app/helpers/tags_helper.rb")
            .says("module TagsHelper\n def a = link_to('a', archive_path)\nend", "No route gives this code `archive_path`")
            .path("app/mailers/tag_mailer.rb")
            .says("class TagMailer < ActionMailer::Base\n def a = posts_path\nend", "A mail has no")
            .accepts("class TagMailer < ActionMailer::Base\n include Rails.application.routes.url_helpers\n def a = posts_path\nend");
    }

    #[test]
    fn leaves_a_generators_routes_to_the_application_that_gets_them() {
        RULE.test()
            .path("kit/templates/app/views/posts/index.html.erb")
            .accepts("<%= sign_in_path %>")
            .says("<%= psots_path %>", "Did you mean `posts_path`?");
    }

    #[test]
    fn a_mail_has_only_urls() {
        RULE.test()
            .file("app/mailers/post_mailer.rb", "class PostMailer < ActionMailer::Base; end")
            .path("app/views/post_mailer/digest.html.erb")
            .fixes(Dangerous, "<%= posts_path %>", "<%= posts_url %>")
            .says("<%= post_url %>", "needs `:id`");
    }

    #[test]
    fn an_engines_routes_are_behind_its_proxy() {
        RULE.test()
            .file(
                "shop/lib/shop/engine.rb",
                "module Shop\n  class Engine < Rails::Engine\n    isolate_namespace Shop\n  end\nend",
            )
            .file("shop/config/routes.rb", "Shop::Engine.routes.draw { resources :carts }")
            .fixes(Dangerous, "<%= carts_path %>", "<%= shop.carts_path %>")
            .says("<%= shop.crats_path %>", "Did you mean `carts_path`?")
            .file(
                "shop/app/controllers/shop/carts_controller.rb",
                "class Shop::CartsController < ActionController::Base; end",
            )
            .path("shop/app/views/shop/carts/show.html.erb")
            .accepts("<%= edit_cart_path %><%= main_app.posts_path %>")
            .fixes(Dangerous, "<%= posts_path %>", "<%= main_app.posts_path %>");
    }

    #[test]
    fn knows_the_routes_of_devise() {
        RULE.test()
            .file("config/routes/users.rb", "Rails.application.routes.draw { devise_for :users, skip: :registrations }")
            .accepts(
                "<%= new_user_session_path %><%= user_github_omniauth_authorize_path %><%= new_password_path(:user) %>",
            )
            .says("<%= new_user_registration_path %>", "No route gives");
    }

    #[test]
    fn reports_a_record_without_a_route() {
        RULE.test()
            .file("app/models/tag.rb", "class Tag < ActiveRecord::Base; end")
            .says("<%= form_with model: Tag.new %>", "For a Tag, Rails calls `tags_path`")
            .says("<%= link_to 'a', [:admin, @post] %>", "`admin_post_path`")
            .accepts(
                "<%= link_to 'a', @post %><%= form_with model: Tag.new, url: '/' %><%= link_to 'a', [:edit, @post] %>",
            );
    }

    #[test]
    fn routes_that_cannot_be_read_are_not_held_against_anything() {
        RULE.test().file("config/routes.rb", "Rails.application.routes.draw do").accepts("<%= gone_path %>");
        let endless = "Rails.application.routes.draw do\n  concern(:a) { concerns :a, :a }\n  concerns :a\nend";
        RULE.test().file("config/routes.rb", endless).accepts("<%= gone_path %>");
    }

    #[test]
    fn a_mailers_own_helper_or_an_old_rails_gives_it_paths() {
        let mail = || {
            RULE.test()
                .file("app/mailers/post_mailer.rb", "class PostMailer < ActionMailer::Base; end")
                .path("app/views/post_mailer/digest.html.erb")
        };
        let helper = "module PostMailerHelper; include Rails.application.routes.url_helpers; end";
        mail().file("app/helpers/post_mailer_helper.rb", helper).accepts("<%= posts_path %>");
        mail().file("Gemfile.lock", "GEM\n  specs:\n    rails (4.2.11)\n").accepts("<%= posts_path %>");
    }

    #[test]
    fn a_gems_engine_has_more_routes_than_the_project_adds() {
        let routes =
            "Rails.application.routes.draw { mount Forum::Engine => '/' }\nForum::Engine.routes.draw { get 'rules' }";
        RULE.test()
            .file("config/routes/forum.rb", routes)
            .accepts("<%= forum.topics_path %>")
            .says("<%= forum.ruls_path %>", "Did you mean `rules_path`?");
    }

    #[test]
    fn an_engine_may_draw_in_its_class() {
        let engine = "class Shop::Engine < Rails::Engine\n  isolate_namespace Shop\n  routes.draw { get 'cart' }\nend";
        RULE.test().file("shop/lib/shop/engine.rb", engine).fixes(
            Dangerous,
            "<%= cart_path %>",
            "<%= shop.cart_path %>",
        );
    }

    #[test]
    fn options_may_be_set_beside_the_routes() {
        let routes = "Rails.application.routes.default_url_options[:site] = 1\n\
                      Rails.application.routes.draw { get ':site/:page', as: :page }";
        RULE.test()
            .file("config/routes/pages.rb", routes)
            .accepts("<%= page_path page: 1 %>")
            .says("<%= page_path %>", "needs `:page`");
    }
}

#[test]
fn says_it_once_on_a_line() {
    RULE.test().reports(
        "
        <%= link_to shop_url, shop_url %>
                    ^^^^^^^^
        <%= shop_url %>
            ^^^^^^^^
        ",
    );
}
