//! What the rules about names that lead nowhere have in common.

use herb_index::Names;
use herb_semantic::action_view::render::Pattern;
use herb_syntax::Position;

use crate::rules::prelude::*;
use crate::suggestion::Suggestion;

pub(crate) const TRUSTED: RuleOption<[String]> = RuleOption::list(
    "trusted",
    &[],
    "Names that exist at run time although no source shows them. A `*` stands for any text.",
);

pub(crate) const USED: RuleOption<[String]> =
    RuleOption::list("used", &[], "Names that are used although no source shows it. A `*` stands for any text.");

/// The application around the rules' examples.
#[rustfmt::skip]
pub(crate) const BLOG: &[(&str, &str)] = &[
    ("config/application.rb", "require \"rails/all\"\n"),
    ("config/routes.rb", "Rails.application.routes.draw do\n  resources :posts do\n    resources :comments, only: :create\n  end\nend\n"),
    ("db/schema.rb", "create_table \"posts\" do |t|\n  t.string \"title\"\nend\n"),
    ("app/models/post.rb", "class Post < ActiveRecord::Base\nend\n"),
    ("app/helpers/posts_helper.rb", "module PostsHelper\n  def byline(post, short: false) = post.title\nend\n"),
    ("app/controllers/posts_controller.rb", "class PostsController < ActionController::Base\n  def show\n    @post = Post.find(params[:id])\n  end\nend\n"),
];

/// Calls `check` for each node of the template's Ruby, if the template is part of an application.
pub(crate) fn each_node<'a>(
    cx: &mut Context<'a>,
    mut check: impl FnMut(RubyNode<'a>, &Names<'_, 'a, 'a>, &mut Context<'a>),
) {
    let Some(resolver) = cx.resolver() else { return };
    let Some(names) = resolver.names(cx.tree) else { return };
    resolver.nodes(cx.tree).for_each(|node| check(node, &names, cx));
}

pub(crate) fn is_trusted(name: &str, cx: &Context) -> bool {
    is_listed(name, &TRUSTED, cx)
}

pub(crate) fn is_listed(name: &str, option: &RuleOption<[String]>, cx: &Context) -> bool {
    cx.option(option).iter().any(|pattern| Pattern::fits(pattern, name))
}

/// Whether a call is a question with one of these words in its name, as `has_partial?("ad")` is.
pub(super) fn asks_about(call: Call, topics: &[&str]) -> bool {
    let Some(question) = call.name().strip_suffix('?') else { return false };
    call.arguments().next().is_some() && question.split('_').any(|word| topics.contains(&word))
}

/// The key that starts there in a locale file.
pub(super) fn key_at(position: Position, cx: &Context) -> Span {
    let start = cx.tree.lines().offset(cx.source(), position);
    let line = cx.source()[start..].lines().next().unwrap_or_default();
    Span::at(start, line.split_once(": ").map_or(line.trim_end().trim_end_matches(':'), |(key, _)| key).len())
}

/// A name that leads nowhere, to be reported where it is written.
pub(crate) struct Unresolved<'n> {
    pub(crate) name: &'n str,
    pub(crate) span: Span,
    /// A whole sentence.
    pub(crate) problem: String,
    pub(crate) meant: Option<String>,
    /// What to say if nothing is likely to have been meant.
    pub(crate) advice: &'n str,
    /// False if the page is shown all the same, which makes it a warning.
    pub(crate) raises: bool,
}

impl Unresolved<'_> {
    pub(crate) fn report(self, cx: &mut Context) {
        let Self { name, span, problem, meant, advice, raises } = self;
        if is_trusted(name, cx) || was_just_said(&problem, span, cx) {
            return;
        }
        let advice = meant.as_ref().map_or(advice.to_owned(), |meant| format!("Did you mean `{meant}`?"));
        let suggestion = meant.filter(|_| cx.source()[span] == *name).map(|it| Suggestion::name(cx.tree, span, &it));
        let reported = cx.report(span, format!("{problem} {advice}"));
        let reported = if raises { reported } else { reported.at_most(Severity::Warning) };
        reported.suggest(suggestion).fix_as_suggested();
    }
}

/// Once on a line is enough. Where there is a fix, the next pass comes to the next place.
fn was_just_said(problem: &str, span: Span, cx: &Context) -> bool {
    let line_of = |span: Span| cx.tree.lines().line_at(span.start());
    let mut on_the_line = cx.offenses.iter().rev().take_while(|it| line_of(it.span) == line_of(span));
    on_the_line.any(|it| it.message.starts_with(problem))
}

pub(crate) const LIKELY_SPELLING: Option<Fixability> =
    Some(Fixability { level: Dangerous, note: "The name that was probably meant is written, where there is one." });
