use herb_index::{Names, NoMethod};

use super::unresolved::{self, BLOG, LIKELY_SPELLING, TRUSTED, Unresolved};
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-undefined-method",
    category: Category::Correctness,
    summary: "Call only methods that a record, a policy or a component has.",
    why: "A renamed column or a misspelt association raises only when the page is shown. Where the \
          [receiver's class is certain](../names.md#methods), the rule checks a method, a form's field or a slot against \
          that class and its table. Elsewhere it reports only a name that nothing in the application, Rails or a gem \
          defines.",
    bad: &[
        "<h1><%= @post.titel %></h1>",
        "<%= form_with model: @post do |form| %>\n  <%= form.text_field :titl %>\n<% end %>",
    ],
    good: &["<h1><%= @post.title %></h1>"],
    example_files: BLOG,
    fix: LIKELY_SPELLING,
    since: "0.12.0",
    for_action_view: true,
    options: &[TRUSTED.key],
    checks: &[Check::Template(|cx| unresolved::each_node(cx, check))],
    ..Rule::DEFAULTS
};

fn check<'a>(node: RubyNode<'a>, names: &Names<'_, 'a, 'a>, cx: &mut Context<'a>) {
    let of_symbol = |(symbol, answer): (RubyNode<'a>, _)| {
        (symbol.literal().unwrap_or_default(), symbol.literal_span().unwrap_or(symbol.span()), answer)
    };
    let asked = match node.as_call().filter(|call| call.receiver().is_some()) {
        Some(call) => {
            names.field(call).map(of_symbol).or_else(|| Some((call.name(), call.name_span(), names.method(call))))
        }
        None => names.method_by_symbol(node).map(|answer| of_symbol((node, answer))),
    };
    let Some((name, span, answer)) = asked else { return };
    let Some(NoMethod { class, meant, raises }) = answer.missing() else { return };
    let problem = class
        .map_or(format!("Nothing in the application defines `{name}`."), |class| format!("{class} has no `{name}`."));
    Unresolved { name, span, problem, meant, advice: "Define it, or correct the name.", raises }.report(cx);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tester::Tester;

    const POST: &str =
        "class Post < ActiveRecord::Base\n  has_many :notes\n  enum :state, %i[draft], prefix: true\nend";
    const NOTES: &str = "create_table 'notes' do |t|\n  t.text 'remark'\nend";

    fn with_notes() -> Tester {
        let note =
            "class Note < ActiveRecord::Base\n  belongs_to :post\n  delegate :title, to: :post, prefix: true\nend";
        RULE.test().file("app/models/post.rb", POST).file("app/models/note.rb", note).file("db/notes_schema.rb", NOTES)
    }

    #[test]
    fn follows_finders_associations_and_loops() {
        with_notes()
            .says("<%= @post.remark %>", "Post has no `remark`")
            .says("<% @post.notes.order(:id).each do |note| %><%= note.title %><% end %>", "Note has no `title`")
            .fixes(Dangerous, "<%= Note.first.post.notse %>", "<%= Note.first.post.notes %>")
            .accepts("<%= @post.title_was %><%= @post.state_draft? %><%= @post.note_ids %><%= @post.errors %>")
            .accepts("<%= Note.last.post_title %><%= @post.remark if @post.respond_to?(:remark) %>");
    }

    #[test]
    fn follows_a_local_only_while_all_callers_agree() {
        with_notes()
            .path("app/views/posts/_line.html.erb")
            .file("app/views/posts/show.html.erb", "<%= render partial: 'line', collection: @post.notes, as: :entry %>")
            .says("<%= entry.title %>", "Note has no `title`")
            .file("app/views/posts/edit.html.erb", "<%= render 'line', entry: @post %>")
            .accepts("<%= entry.title %>")
            .says("<%= entry.remrak %>", "Nothing in the application defines `remrak`. Did you mean `remark`?");
    }

    #[test]
    fn a_subclass_a_query_or_a_gem_may_add_one() {
        RULE.test()
            .file("app/models/poll.rb", "class Poll < Post\n  def votes = Post.select('count(*) AS total')\nend")
            .accepts("<%= @post.votes %><%= @post.total %>")
            .file("app/models/post.rb", "class Post < ActiveRecord::Base\n  acts_as_lantern\nend")
            .accepts("<%= @post.glow %>")
            .says("<%= @post.titl %>", "Did you mean `title`?");
    }

    #[test]
    fn only_form_for_needs_each_field() {
        RULE.test()
            .says("<%= form_for @post do |f| %><%= f.text_field :captcha %><% end %>", "Post has no `captcha`")
            .accepts("<%= form_for @post do |f| %><%= f.text_field :captcha, value: '' %><% end %>")
            .accepts("<%= form_with model: @post do |f| %><%= f.text_field :captcha %><% end %>");
    }

    #[test]
    fn checks_policies_and_slots() {
        RULE.test()
            .file("app/policies/post_policy.rb", "class PostPolicy\n  def publish? = true\nend")
            .file("app/components/list_component.rb", "class ListComponent < ViewComponent::Base\n  renders_many :entries\nend")
            .says("<%= policy(@post).archive? %>", "PostPolicy has no `archive?`")
            .says("<%= render ListComponent.new do |list| %><% list.with_entyr %><% end %>", "Did you mean `with_entry`?")
            .accepts("<%= policy(@post).publish? %><%= render ListComponent.new do |list| %><% list.with_entries [] %><% end %>");
    }

    fn showing(code: &'static str) -> Tester {
        with_notes().file("app/controllers/notes_controller.rb", code).path("app/views/notes/show.html.erb")
    }

    #[test]
    fn follows_a_relation_that_is_refined_scoped_searched_or_paged() {
        let notes = "class NotesController < ActionController::Base\n  def show\n    @all = policy_scope(Note)\n    \
                     @all = @all.where(a: 1)\n    @pagy, @page = pagy(@all.ransack(1).result)\n    \
                     @one = authorize Note.friendly.find(1)\n    @other = Note.first\n    @other = @other.post\n  end\nend";
        showing(notes)
            .says("<% @page.each do |it| %><%= it.title %><% end %>", "Note has no `title`")
            .says("<%= @one.title %>", "Note has no `title`")
            .accepts("<%= @other.title %><%= @other.remark %>");
    }

    #[test]
    fn follows_an_association_through_another() {
        let post = "class Post < ActiveRecord::Base\n  has_many :notes\n  has_many :peers, through: :notes, source: :post\nend";
        with_notes().file("app/models/post.rb", post).says("<%= @post.peers.first.remark %>", "Post has no `remark`");
    }

    #[test]
    fn knows_who_is_signed_in_with_devise() {
        with_notes()
            .file("config/routes/users.rb", "Rails.application.routes.draw { devise_for :users, class_name: 'Note' }")
            .says("<%= current_user.title %>", "Note has no `title`")
            .file("app/controllers/concerns/guests.rb", "module Guests; def current_user = super || Post.new; end")
            .accepts("<%= current_user.title %>");
    }

    #[test]
    fn reports_a_scope_that_nothing_spells() {
        with_notes()
            .file("Gemfile.lock", "GEM\n  specs:\n    kaminari (1.2)\n")
            .says("<%= Post.published %>", "Nothing in the application defines `published`")
            .says("<%= @post.notes.approved %>", "`approved`")
            .accepts("<%= Post.state_draft %><%= Post.states %><%= Post.find_by_title 1 %><%= Post.all.total_pages %>")
            .file("app/models/post.rb", "class Post < ActiveRecord::Base\n  extend Lantern\nend")
            .accepts("<%= Post.published %>");
    }

    #[test]
    fn reports_a_slip_of_a_built_in_method_where_the_receiver_is_plain() {
        RULE.test()
            .fixes(Dangerous, "<%= @post.title.titelize %>", "<%= @post.title.titleize %>")
            .says(
                "<%= form_with model: @post do |f| %><%= f.text_feld :title %><% end %>",
                "Did you mean `text_field`?",
            )
            .accepts("<%= anything.titelize %>");
    }

    #[test]
    fn a_query_may_select_one_in_any_manner() {
        let query = "Post.select('count(*) total, notes.remark')\nPost.from(<<~SQL)\n  SELECT 1 As\n  \"is_liked\"\nSQL\n\
                     Post.select(:headline)\nhas_many :a, as: :owner";
        with_notes()
            .file("app/queries/counted.rb", query)
            .accepts("<%= @post.total %><%= @post.remark %><%= @post.is_liked? %>")
            .says("<%= @post.headline %>", "Post has no `headline`")
            .says("<%= @post.owner %>", "Post has no `owner`");
    }

    #[test]
    fn a_migration_may_be_newer_than_the_schema() {
        RULE.test()
            .file("db/schema.rb", "Schema.define(version: 2024_01_02) do\n  create_table 'posts'\nend")
            .file("db/migrate/20240101_old.rb", "remove_column :posts, :summary")
            .file("db/migrate/20240103_new.rb", "add_column :posts, :headline, :string")
            .accepts("<%= @post.headline %>")
            .says("<%= @post.summary %>", "Post has no `summary`");
    }

    #[test]
    fn reads_macros_in_hooks_loops_and_shared_options() {
        let post = "class Post < ActiveRecord::Base\n  include Shown\n  2.times { |it| attribute \"line_#{it}\" }\n  \
                    with_options(to: :user, prefix: true) { |it| it.delegate :name }\n  scope :titles, -> { pluck :title }\nend";
        RULE.test()
            .file("app/models/post.rb", post)
            .file("app/models/shown.rb", "module Shown\n  def self.included(base) = base.has_one_attached(:icon)\nend")
            .file("app/models/poll.rb", "class Poll < Post\n  has_attached_file :banner\nend")
            .accepts("<%= @post.icon %><%= @post.line_1 %><%= @post.user_name %><%= @post.banner %>")
            .accepts("<% Post.titles.each do |it| %><%= it.upcase %><% end %>")
            .says("<%= @post.name %>", "Post has no `name`");
    }

    #[test]
    fn a_popular_gem_gives_a_record_only_what_it_is_known_to() {
        RULE.test()
            .file("Gemfile.lock", "GEM\n  specs:\n    draper (4.0)\n    discard (1.0)\n")
            .file(
                "app/models/post.rb",
                "class Post < ActiveRecord::Base\n  include Discard::Model\n  self.per_page = 1\nend",
            )
            .accepts("<%= @post.decorate %><%= @post.kept? %>")
            .says("<%= @post.headline %>", "Post has no `headline`");
    }

    #[test]
    fn a_branch_for_another_kind_is_not_held_against_the_record() {
        with_notes()
            .accepts("<%= @post.remark if @post.is_a?(Note) %><% case @post when Note %><%= @post.remark %><% end %>")
            .says("<%= @post.remark if @post.id %>", "Post has no `remark`");
    }

    #[test]
    fn a_gems_object_may_answer_to_anything() {
        showing("class NotesController < ActionController::Base\n  def show = @feed = Lantern.feed\nend")
            .accepts("<% @feed.each do |it| %><%= it.post.headline %><%= it.remrak %><% end %>")
            .says("<%= anything.post.headline %>", "`headline`");
    }

    #[test]
    fn checks_a_field_only_where_the_builder_reads_it() {
        RULE.test()
            .says("<%= form_for @post do |f| %><%= f.check_box :flags, {}, flag %><% end %>", "Post has no `flags`")
            .says("<%= simple_form_for @post do |f| %><%= f.input :headline %><% end %>", "Post has no `headline`")
            .accepts("<%= simple_form_for @post do |f| %><%= f.input :a, as: :fake %><%= f.input :password %><% end %>")
            .accepts("<%= form_for @post do |f| %><%= f.tag_field :a %><%= f.text_field :b, options %><% end %>");
    }

    #[test]
    fn a_component_may_have_older_slots_or_hand_its_block_something_else() {
        RULE.test()
            .file(
                "app/components/list_component.rb",
                "class ListComponent < ViewComponent::Base\n  renders_many :rows\nend",
            )
            .file(
                "app/components/box_component.rb",
                "class BoxComponent < ViewComponent::Base\n  def render_in(*) = 1\nend",
            )
            .accepts("<%= render ListComponent.new do |it| %><% it.row %><% end %>")
            .accepts("<%= render BoxComponent.new do |it| %><% it.byline %><% end %>");
    }

    #[test]
    fn checks_a_symbol_that_is_sent_to_each_item() {
        with_notes()
            .fixes(Dangerous, "<%= @post.notes.map(&:remrak) %>", "<%= @post.notes.map(&:remark) %>")
            .says("<%= form.collection_select :note_id, Note.all, :id, :title %>", "Note has no `title`")
            .says("<%= options_from_collection_for_select Note.all, :id, :title %>", "Note has no `title`")
            .accepts("<%= collection_select :a, :b, Note.all, :id, :remark %><%= @post.notes.then(&:title) %>");
    }

    #[test]
    fn what_is_called_after_a_model_may_be_something_else() {
        RULE.test()
            .file("app/models/job.rb", "class Job < ActiveRecord::Base; self.table_name = 'posts'; end")
            .says("<%= job.jid %>", "`jid`")
            .accepts("<%= job.jid %><%= job.retried_at %>")
            .file("Gemfile.lock", "GEM\n  specs:\n    sidekiq (7.0)\n")
            .accepts("<%= job.jid %>");
    }

    #[test]
    fn an_own_macro_or_a_module_of_all_models_clouds_only_what_is_spelt() {
        let base = "class ApplicationRecord < ActiveRecord::Base\n  primary_abstract_class\n  include Lantern::Logging\n  \
                    def self.workflow = %i[publish].each { |it| attribute it }\n  def self.nested = acts_as_lantern\nend";
        RULE.test()
            .file("app/models/application_record.rb", base)
            .file("app/models/post.rb", "class Post < ApplicationRecord\n  workflow\nend")
            .accepts("<%= @post.publish %><%= @post.may_publish? %>")
            .says("<%= @post.headline %>", "Post has no `headline`")
            .says("<% all.each do |post| %><%= post.headline %><% end %>", "defines `headline`")
            .file("app/models/post.rb", "class Post < ApplicationRecord\n  nested\nend")
            .accepts("<%= @post.headline %>");
    }
}
