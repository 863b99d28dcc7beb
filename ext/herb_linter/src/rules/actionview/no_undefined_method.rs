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
    let Some(call) = node.as_call().filter(|call| call.receiver().is_some()) else { return };
    let (name, span, answer) = match names.field(call) {
        Some((field, answer)) => {
            (field.literal().unwrap_or_default(), field.literal_span().unwrap_or(field.span()), answer)
        }
        None => (call.name(), call.name_span(), names.method(call)),
    };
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
}
