use herb_index::{Names, nil_has};
use herb_semantic::ruby::names::conditions_around;
use rustc_hash::FxHashSet;

use super::unresolved::{self, BLOG, LIKELY_SPELLING, TRUSTED, Unresolved};
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-unset-instance-variable",
    category: Category::Correctness,
    summary: "Read only instance variables that something sets.",
    why: "One that is never set is `nil`. Calling a method on it raises, which is an error here; anything else shows \
          nothing or always takes one branch, which is a warning. The rule looks at \
          [whoever renders the template](../names.md#instance-variables), so one that only another controller sets is \
          not set. One that is only handed on as an option is reported only if it looks misspelt.",
    bad: &["<h1><%= @pots.title %></h1>", "<p><%= @summary %></p>"],
    good: &["<h1><%= @post.title %></h1>"],
    example_files: BLOG,
    fix: LIKELY_SPELLING,
    since: "0.12.0",
    for_action_view: true,
    options: &[TRUSTED.key],
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    let mut seen = FxHashSet::default();
    unresolved::each_node(cx, |node, names, cx| {
        if is_a_read(node) && seen.insert(node.text()) {
            check_variable(node.text(), names, cx);
        }
    });
}

/// One offense stands for all reads: the first that raises, or else the first.
fn check_variable(name: &str, names: &Names, cx: &mut Context) {
    let Some(meant) = names.instance_variable(name).missing() else { return };
    let mut reads = cx.tree.ruby_nodes().filter(|node| is_a_read(*node) && node.text() == name);
    let raising = reads.clone().find(|read| raises_for_nil(*read));
    // A partial or a component that is handed nil as an option is usually written for that.
    let is_only_handed_on =
        reads.clone().all(|read| read.parent().is_some_and(|it| it.prism().as_assoc_node().is_some()));
    if is_only_handed_on && meant.is_none() {
        return;
    }
    let Some(read) = raising.or_else(|| reads.next()) else { return };
    let problem = format!("Nothing that renders this template sets `{name}`, so it is nil.");
    Unresolved {
        name,
        span: read.span(),
        problem,
        meant,
        advice: "Set it, or correct the name.",
        raises: raising.is_some(),
    }
    .report(cx);
}

fn is_a_read(node: RubyNode) -> bool {
    node.prism().as_instance_variable_read_node().is_some()
}

fn raises_for_nil(read: RubyNode) -> bool {
    let call = read.parent().and_then(RubyNode::as_call).filter(|call| call.receiver() == Some(read));
    let is_asked_first =
        || conditions_around(read).flat_map(RubyNode::subtree).any(|node| node != read && node.text() == read.text());
    call.is_some_and(|call| !call.prism().is_safe_navigation() && !nil_has(call.name())) && !is_asked_first()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn is_an_error_only_where_the_page_raises() {
        RULE.test()
            .fixes(Dangerous, "<%= @pots.title %>", "<%= @post.title %>")
            .accepts("<%= tag.p title: @gone %>")
            .has_severity("<%= @gone %><%= @gone.title %>", Severity::Error)
            .has_severity("<%= @gone&.title %><%= @gone.to_s %><%= @gone.title if @gone %>", Severity::Warning);
    }

    #[test]
    fn counts_all_that_sets_one_for_this_page_and_nothing_else() {
        RULE.test()
            .file(
                "app/controllers/tags_controller.rb",
                "class TagsController < ActionController::Base; def index = @tags = []; end",
            )
            .file("app/helpers/title_helper.rb", "module TitleHelper; def title(text) = @title = text; end")
            .file("app/views/posts/_head.html.erb", "<% @first, @second = 1, 2 %>")
            .says("<%= @tags.size %>", "sets `@tags`")
            .accepts("<%= render 'head' %><%= @title %><%= @second %><%= @extra if defined?(@extra) %>")
            .file(
                "app/controllers/drafts_controller.rb",
                "class DraftsController < PostsController; before_action { @draft = 1 }; end",
            )
            .accepts("<%= @draft %>");
    }

    #[test]
    fn a_loader_sets_what_its_controller_names() {
        RULE.test()
            .path("app/views/orders/show.html.erb")
            .file(
                "app/controllers/orders_controller.rb",
                "class OrdersController < ActionController::Base\n  load_resource through: :shop\nend",
            )
            .accepts("<%= @order.id %><%= @orders %><%= @shop.id %>")
            .says("<%= @post.id %>", "sets `@post`");
    }

    #[test]
    fn a_hash_may_give_one_for_each_key() {
        let base = "class BaseMailer < ActionMailer::Base\n  def note(all) = all.each { |key, it| instance_variable_set(\"@#{key}\", it) }\nend";
        let job = "class SumJob\n  def perform = PostsController.render(:sum, assigns: values)\n  def values = { total: 1 }\nend";
        RULE.test()
            .file("app/mailers/base_mailer.rb", base)
            .file("app/mailers/post_mailer.rb", "class PostMailer < BaseMailer; end")
            .file("app/jobs/note_job.rb", "PostMailer.note(sender: 1)")
            .file("app/jobs/sum_job.rb", job)
            .path("app/views/post_mailer/note.html.erb")
            .accepts("<%= @sender.name %>")
            .says("<%= @total.abs %>", "sets `@total`")
            .path("app/views/posts/sum.html.erb")
            .accepts("<%= @total.abs %>")
            .says("<%= @sender.name %>", "sets `@sender`");
    }

    #[test]
    fn a_gems_module_sets_any_for_the_controller_that_includes_it() {
        RULE.test()
            .file(
                "app/controllers/finds_controller.rb",
                "class FindsController < PostsController; include Lantern::Search; end",
            )
            .file("app/controllers/tags_controller.rb", "class TagsController < FindsController; end")
            .path("app/views/finds/index.html.erb")
            .accepts("<%= @response.size %>")
            .path("app/views/tags/index.html.erb")
            .says("<%= @response.size %>", "sets `@response`");
    }
}
