use herb_index::Absence;
use herb_semantic::action_view::render::{Flaw, Render};
use herb_semantic::ruby::names;

use super::unresolved::{TRUSTED, asks_about, is_trusted};
use crate::rules::prelude::*;
use crate::suggestion::Suggestion;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-missing-partial",
    category: Category::Correctness,
    summary: "Render only partials that exist.",
    why: "Rails looks for a partial when a visitor asks for the page, and answers with an error if there is none. The \
          rule [looks as Rails does](../partials.md#lookup), also for `template:`, `layout:` and `turbo_stream`. \
          It is silent about a computed name, and about what a gem may bring. It checks [Ruby files](../ruby-files.md) too.",
    bad: &["<%= render \"posts/sumary\" %>", "<%= render partial: \"byline\" %>"],
    good: &["<%= render \"posts/summary\" %>", "<%= render \"posts/#{layout}\" %>"],
    example_files: &[("app/views/posts/_summary.html.erb", "<p>In short</p>\n")],
    since: "0.11.0",
    severity: Severity::Warning,
    error_since: Some(HerbVersion::V0_12),
    for_action_view: true,
    options: &[TRUSTED.key],
    checks: &[Check::Renders(check), Check::Companions(Companion::Ruby, check_class)],
    ..Rule::DEFAULTS
};

fn check_class(cx: &mut Context) {
    let Some(resolver) = cx.resolver() else { return };
    for call in resolver.nodes(cx.tree).filter_map(RubyNode::as_call) {
        resolver.renders(call).iter().for_each(|render| check(call, render, cx));
    }
}

fn check(call: Call, render: &Render, cx: &mut Context) {
    let Some((resolver, name)) = cx.resolver().zip(render.name.literal()) else { return };
    if is_trusted(name, cx) || is_asked_for_first(call) {
        return;
    }
    let mut suggestion = None;
    let advice = match (render.flaw.filter(|_| resolver.is_a_view()), resolver.templates(render).missing()) {
        (Some(Flaw::NamedBySymbol), _) => format!("It takes a symbol for a record; write `\"{name}\"`."),
        (Some(Flaw::BlockWithoutLayout), _) => "With a block it ignores `partial:`; write `layout:`.".to_owned(),
        (_, Some(Absence::NoSuchName { has_no_folder: true, .. })) if !cx.has_reached(HerbVersion::V0_12) => return,
        (_, Some(Absence::NoSuchName { has_no_folder: true, .. })) if is_for_an_optional_engine(call) => return,
        (_, Some(Absence::OtherFormat(_))) if may_have_other_formats(call, cx) => return,
        (_, Some(absence)) => {
            suggestion = meant(&absence).map(|meant| Suggestion::name(cx.tree, render.name_span, meant));
            advice(absence)
        }
        (_, None) => return,
    };
    let kind = if render.is_partial { "partial" } else { "template" };
    cx.report(render.name_span, format!("Rails will not find the {kind} `{name}`. {advice}")).suggest(suggestion);
}

/// As in `render "extras" if lookup_context.exists?(…)`, or under a `rescue`.
fn is_asked_for_first(call: Call) -> bool {
    let asks = |call: Call| {
        call.name().ends_with("_exists?")
            || asks_about(call, &["partial", "template"])
            || ["lookup_context", "File.exist"].iter().any(|it| call.node().text().starts_with(it))
    };
    let mut conditions = names::conditions_around(call.node()).flat_map(RubyNode::subtree);
    conditions.any(|node| node.as_call().is_some_and(asks)) || names::is_rescued(call.node())
}

/// As in `render "billing/banner" if defined?(Billing)`.
fn is_for_an_optional_engine(call: Call) -> bool {
    let asks = |node: RubyNode| {
        node.prism().as_defined_node().is_some()
            && node.children().any(|it| it.text().starts_with(|it: char| it.is_uppercase() || it == ':'))
    };
    names::conditions_around(call.node()).flat_map(RubyNode::subtree).any(asks)
}

/// As after `self.formats = [:text]`, or in the block of a `with_format`.
fn may_have_other_formats(call: Call, cx: &Context) -> bool {
    let mut around = call.node().ancestors().filter_map(RubyNode::as_call);
    around.any(|it| it.name().starts_with("with_format"))
        || cx.tree.ruby_nodes().filter_map(RubyNode::as_call).any(|it| it.name() == "formats=")
}

fn meant<'a>(absence: &'a Absence) -> Option<&'a str> {
    match absence {
        Absence::NoSuchName { meant, .. } | Absence::OutOfReach { meant, .. } => meant.as_deref(),
        Absence::OtherFormat(_) | Absence::OtherVisitors(_) => None,
    }
}

fn advice(absence: Absence) -> String {
    let question = |meant: String| format!("Did you mean `{meant}`?");
    match absence {
        Absence::NoSuchName { meant, .. } => meant.map_or("Add it, or correct the name.".to_owned(), question),
        Absence::OtherFormat(file) => format!("`{file}` is in another format; ask for that with `formats:`."),
        Absence::OtherVisitors(file) => format!("`{file}` is only for one variant or locale; add one for all."),
        Absence::OutOfReach { controller, meant } => {
            let remedy = meant.map_or("Put its folder in front.".to_owned(), question);
            format!("A bare name is looked for in the folders of {controller}, which renders this. {remedy}")
        }
    }
}

#[test]
fn reports_the_name_in_each_form() {
    RULE.test()
        .reports(
            "
            <%= render(wide ? 'posts/summary' : 'posts/brief') %>
                                                 ^^^^^^^^^^^
            <%= turbo_stream.replace 'post', partial: 'gone' %>
                                                       ^^^^
            <%= render template: 'posts/summary' %>
                                  ^^^^^^^^^^^^^
            ",
        )
        .accepts("<%= render 'shop/cart' %><%= tabs partial: 'gone' %><%= markdown.render 'text' %>")
        .accepts("<%= render 'posts/extra' if lookup_context.exists?('extra', 'posts', true) %>")
        .option(&TRUSTED, ["posts/ad_*"])
        .accepts("<%= render 'posts/ad_wide' %>");
}

#[test]
fn says_what_may_have_been_meant() {
    RULE.test()
        .file("app/views/shared/_menu.html.erb", "")
        .file("app/views/posts/_logo.svg.erb", "")
        .says("<%= render 'sumary' %>", "Did you mean `summary`?")
        .says("<%= render 'posts/_summary' %>", "Did you mean `posts/summary`?")
        .says("<%= render 'posts/menu' %>", "Did you mean `shared/menu`?")
        .says("<%= render 'logo' %>", "`app/views/posts/_logo.svg.erb` is in another format")
        .accepts("<%= render partial: 'logo', formats: :svg %><% with_format :svg do %><%= render 'logo' %><% end %>")
        .accepts("<% self.formats = [:svg] %><%= render 'logo' %>");
}

#[cfg(test)]
fn in_an_application() -> crate::tester::Tester {
    RULE.test()
        .file("config/application.rb", "")
        .file("app/controllers/application_controller.rb", "class ApplicationController < ActionController::Base; end")
        .file("app/controllers/posts_controller.rb", "class PostsController < ApplicationController; end")
}

#[test]
fn looks_for_a_bare_name_in_the_controllers_folders() {
    in_an_application()
        .path("app/views/shared/_list.html.erb")
        .file("app/views/shared/_row.html.erb", "")
        .file("app/views/posts/index.html.erb", "<%= render 'shared/list' %>")
        .says("<%= render 'row' %>", "folders of PostsController, which renders this. Did you mean `shared/row`?")
        .accepts("<%= render 'summary' %>")
        .file("app/controllers/tags_controller.rb", "class TagsController < ApplicationController; end")
        .file("app/views/tags/index.html.erb", "<%= render 'shared/list' %>")
        .says("<%= render 'summary' %>", "folders of TagsController")
        .accepts("<%= render 'summary' if @posts %>")
        .file("app/helpers/tips_helper.rb", "module TipsHelper; def tips = lookup_context.prefixes << 'shared'; end")
        .accepts("<%= render 'row' %>");
}

#[test]
fn reads_names_as_action_view_does() {
    in_an_application()
        .file("app/views/posts/_card.old.html.erb", "")
        .file("app/views/posts/_card.html.erb~", "")
        .file("app/views/posts/_menu.html+phone.erb", "")
        .says("<%= render 'posts/card' %>", "Add it")
        .says("<%= render 'posts/summary.html.erb' %>", "Did you mean `posts/summary`?")
        .says("<%= render 'carts/total' %>", "`carts/total`")
        .says("<%= render 'menu' %>", "only for one variant or locale")
        .says("<%= render :summary %>", "takes a symbol for a record")
        .says("<%= render partial: 'summary' do %>a<% end %>", "write `layout:`")
        .accepts("<%= render 'card.old' %><%= render partial: 'menu', variants: :phone %><%= render 'devise/shared/links' %>")
        .file("Gemfile.lock", "GEM\n  specs:\n    actionview (6.1.7)\n")
        .file("app/views/posts/_chart.js.erb", "")
        .accepts("<%= render 'posts/summary.html.erb' %><%= render 'chart.js' %><%= render '../posts/summary' %>")
        .says("<%= render 'chart' %>", "in another format");
}

#[test]
fn a_condition_may_ask_whether_it_is_there() {
    in_an_application()
        .accepts("<%= render 'extra' if has_partial?('extra') %><%= render 'local' if File.exist?(path) %>")
        .accepts("<%= render 'billing/banner' if defined?(Billing::Engine) %>")
        .says("<%= render 'extra' if @post.template? && can?(:read, 'extra') %>", "`extra`")
        .says("<%= render 'billing/banner' if defined?(banner) %>", "`billing/banner`");
}

#[test]
fn a_computed_view_path_may_be_any_folder() {
    let themed = "class ApplicationController < ActionController::Base; before_action { prepend_view_path theme }; end";
    in_an_application()
        .file("app/views/themes/dark/posts/_teaser.html.erb", "")
        .says("<%= render 'posts/teaser' %>", "`posts/teaser`")
        .file("app/controllers/application_controller.rb", themed)
        .accepts("<%= render 'posts/teaser' %><%= render 'teaser' %>")
        .says("<%= render 'posts/taeser' %>", "`posts/taeser`");
}

#[test]
fn leaves_an_absent_gem_the_folders_that_are_likely_its_own() {
    in_an_application()
        .file("Gemfile", "gem 'acme-design_system'\ngem 'clearance'\ngem 'posts_search'")
        .accepts("<%= render 'design_system/forms/button' %><%= render '/sessions/form' %>")
        .says("<%= render 'sessions/links' %>", "`sessions/links`")
        .says("<%= render 'posts/gone' %>", "`posts/gone`");
}

#[test]
fn leaves_a_namespace_to_an_absent_gem_unless_the_project_makes_that_gem() {
    in_an_application()
        .file("Gemfile", "gem 'solidus_stripe'")
        .file("app/views/spree/shared/_cart.html.erb", "")
        .file("solidus_reviews.gemspec", "")
        .accepts("<%= render 'spree/shared/banner' %>")
        .file("solidus.gemspec", "")
        .says("<%= render 'spree/shared/banner' %>", "`spree/shared/banner`");
}

#[test]
fn checks_what_controllers_and_helpers_render() {
    let tags = |code| format!("class TagsController < ApplicationController\n  def create\n{code}\n  end\nend");
    in_an_application()
        .file("app/views/tags/new.html.erb", "")
        .file("app/views/application/denied.json.jbuilder", "")
        .path("app/controllers/tags_controller.rb")
        .says(&tags("render :edit, status: 422"), "the template `edit`")
        .says(&tags("render partial: 'posts/sumary'"), "Did you mean `posts/summary`?")
        .accepts(&tags("render :new; render 'denied'; render json: a; render status: 404; PostsController.render :b"))
        .accepts(&tags("render :edit # herb:disable actionview-no-missing-partial"))
        .accepts(&tags("# herb:disable-next-line all\nrender :edit"))
        .path("app/controllers/concerns/retrying.rb")
        .file(
            "app/controllers/tags_controller.rb",
            "class TagsController < ApplicationController; include Retrying; end",
        )
        .says("module Retrying\n  def again = render(a ? :new : :old)\nend", "the template `old`")
        .path("app/helpers/tags_helper.rb")
        .says("module TagsHelper\n  def a = render('summary') + render('posts/gone')\nend", "the partial `posts/gone`");
}
