use herb_index::{Names, Parameters};
use herb_syntax::prism::Node::{AssocSplatNode, ForwardingArgumentsNode, KeywordHashNode, SplatNode};

use super::unresolved::{self, BLOG, LIKELY_SPELLING, TRUSTED, is_trusted};
use crate::rules::prelude::*;
use crate::suggestion::{Suggestion, nearest};

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-wrong-arguments",
    category: Category::Correctness,
    summary: "Give a helper or a component the arguments that it takes.",
    why: "Ruby raises for too many or too few arguments, for an unknown keyword and for a missing one. The rule checks \
          calls of the application's own helpers, and `new` of its components and other classes. A call with a splat \
          is left alone.",
    bad: &["<%= byline %>", "<%= byline(@post, shrot: true) %>"],
    good: &["<%= byline(@post, short: true) %>"],
    example_files: BLOG,
    fix: LIKELY_SPELLING,
    since: "0.12.0",
    for_action_view: true,
    options: &[TRUSTED.key],
    checks: &[Check::Template(|cx| unresolved::each_node(cx, check))],
    ..Rule::DEFAULTS
};

enum Mismatch<'a> {
    Count { given: usize },
    UnknownKeyword { key: RubyNode<'a>, meant: Option<&'a str> },
    MissingKeyword(&'a str),
}

fn check<'a>(node: RubyNode<'a>, names: &Names<'_, 'a, 'a>, cx: &mut Context<'a>) {
    let Some((call, definitions)) = node.as_call().and_then(|call| Some((call, names.parameters(call)?))) else {
        return;
    };
    let mismatches: Option<Vec<_>> = definitions.iter().map(|parameters| mismatch(call, parameters)).collect();
    let name = call.receiver().map_or(call.name().to_owned(), |class| format!("{}.new", class.text()));
    match mismatches.and_then(|all| all.into_iter().next()).filter(|_| !is_trusted(&name, cx)) {
        Some(Mismatch::Count { given }) => {
            cx.report(call.name_span(), format!("`{name}` takes {}, and is given {given}.", expected(definitions[0])));
        }
        Some(Mismatch::MissingKeyword(keyword)) => {
            _ = cx.report(call.name_span(), format!("`{name}` needs `{keyword}:`. Pass it here."))
        }
        Some(Mismatch::UnknownKeyword { key, meant }) => {
            let (written, span) = key.literal().zip(key.literal_span()).unwrap_or_default();
            let advice = meant.map_or("Remove it.".to_owned(), |meant| format!("Did you mean `{meant}:`?"));
            let suggestion = meant.map(|meant| Suggestion::key(cx.tree, span, meant));
            cx.report(span, format!("`{name}` takes no `{written}:`. {advice}")).suggest(suggestion).fix_as_suggested();
        }
        None => {}
    }
}

fn mismatch<'a>(call: Call<'a>, parameters: &'a Parameters) -> Option<Mismatch<'a>> {
    let is_open = |node: RubyNode| {
        matches!(node.prism(), SplatNode { .. } | AssocSplatNode { .. } | ForwardingArgumentsNode { .. })
    };
    let hash = call.arguments().last().filter(|it| matches!(it.prism(), KeywordHashNode { .. }));
    if call.arguments().chain(hash.into_iter().flat_map(RubyNode::children)).any(is_open) {
        return None;
    }
    // Keywords that the method has no use for are one more argument, a hash.
    let keywords = hash.filter(|_| parameters.takes_keywords());
    let given = call.arguments().count() - usize::from(keywords.is_some());
    if given < parameters.required || parameters.most.is_some_and(|most| given > most) {
        return Some(Mismatch::Count { given });
    }
    let keys: Vec<_> = keywords.into_iter().flat_map(RubyNode::pairs).map(|(key, _)| key).collect();
    let written: Vec<_> = keys.iter().map(|key| key.literal()).collect::<Option<_>>()?;
    let mut left_out = parameters.keywords.iter().filter(|(name, _)| !written.contains(&name.as_str()));
    let is_unknown =
        |name: &&str| !parameters.takes_any_keyword && parameters.keywords.iter().all(|(it, _)| it != name);
    match written.iter().position(is_unknown) {
        Some(at) => Some(Mismatch::UnknownKeyword {
            key: keys[at],
            meant: nearest(written[at], left_out.map(|it| it.0.as_str())),
        }),
        None => left_out.find(|(_, is_required)| *is_required).map(|(name, _)| Mismatch::MissingKeyword(name)),
    }
}

fn expected(parameters: &Parameters) -> String {
    let noun = |count| if count == 1 { "argument" } else { "arguments" };
    match (parameters.required, parameters.most) {
        (least, None) => format!("at least {least} {}", noun(least)),
        (least, Some(most)) if least == most => format!("{least} {}", noun(least)),
        (least, Some(most)) => format!("{least} to {most} arguments"),
    }
}

#[test]
fn checks_helpers() {
    RULE.test()
        .says("<%= byline 1, 2 %>", "`byline` takes 1 argument, and is given 2.")
        .fixes(Dangerous, "<%= byline 1, shrot: 2 %>", "<%= byline 1, short: 2 %>")
        .accepts("<%= byline(*all) %><%= byline 1, **more %><%= link_to %>")
        .file(
            "app/helpers/other_helper.rb",
            "module OtherHelper; def byline(a, b) = 1; def tip(text, options = {}) = 1; end",
        )
        .accepts("<%= byline 1, 2 %><%= tip 1, size: 2 %>");
}

#[test]
fn checks_the_keywords_of_a_component() {
    RULE.test()
        .file(
            "app/components/card_component.rb",
            "class CardComponent < ViewComponent::Base\n  def initialize(title:, wide: false) = nil\nend",
        )
        .file("app/components/tip_component.rb", "class TipComponent < CardComponent\n  option :text\nend")
        .says("<%= render CardComponent.new %>", "`CardComponent.new` needs `title:`")
        .says("<%= render CardComponent.new(titel: 1) %>", "takes no `titel:`. Did you mean `title:`?")
        .accepts("<%= render CardComponent.new(title: 1) %><%= render TipComponent.new(text: 1) %>");
}

#[test]
fn leaves_alone_what_ruby_converts() {
    RULE.test()
        .file("app/models/size.rb", "class Size < Data.define(:width)\n  def initialize(width: 1) = super\nend")
        .accepts("<%= Size.new(2) %>")
        .says("<%= byline 1, options %>", "takes 1 argument")
        .file("Gemfile.lock", "GEM\n  specs:\n    rails (5.2.8)\n")
        .accepts("<%= byline 1, options %><%= byline title: 1 %>")
        .says("<%= byline 1, 'a' %>", "takes 1 argument");
}
