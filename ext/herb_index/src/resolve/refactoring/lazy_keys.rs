//! A lazy key goes by the name of its template, so code that moves to another must spell the key out.

use herb_semantic::action_view::Translate;
use herb_syntax::Span;
use herb_syntax::ruby::{Call, RubyNode};

use super::Obstacle;
use crate::resolve::{Resolver, scope_of};

/// What to insert where, so that the keys among `nodes` no longer depend on their template.
pub(super) fn spelt_out<'t>(
    template: &Resolver,
    source: &str,
    nodes: impl Iterator<Item = RubyNode<'t>>,
) -> Result<Vec<(Span, String)>, Obstacle> {
    let scopes: Vec<_> = template.parts.views.directory().names_of(template.path).into_iter().map(scope_of).collect();
    let likeliest = scopes.first().filter(|_| template.path.root().is_some()).ok_or(Obstacle::NotAView)?;
    let mut insertions = Vec::new();
    for call in nodes.filter_map(RubyNode::as_call) {
        if let Some(helper) = helper_with_lazy_keys(template, call) {
            return Err(Obstacle::LazyKey(helper.to_owned()));
        }
        for key in lazy_keys(call) {
            let written = &source[key.span];
            let dot = written.find('.').filter(|&dot| dot <= 1 && !may_run_in_another_template(template, call));
            let dot = dot.ok_or_else(|| Obstacle::LazyKey(template.path.0.to_owned()))?;
            // A template in an inner view path has two names.
            let has_it = |scope: &&String| {
                template.translations(None).is_some_and(|it| it.get(&format!("{scope}{}", key.key)).is_some())
            };
            let scope = scopes.iter().find(has_it).unwrap_or(likeliest);
            insertions.push((Span::empty(key.span.start() + dot), scope.clone()));
        }
    }
    Ok(insertions)
}

pub(super) fn lazy_keys(call: Call) -> impl Iterator<Item = Translate> {
    Translate::of(call).into_iter().filter(Translate::is_lazy)
}

/// In the block of a partial, that partial is the current template. A helper may hand its block to one.
fn may_run_in_another_template(template: &Resolver, call: Call) -> bool {
    !template.partials_around(call).is_ok_and(|partials| partials.is_empty())
        || !template.partials_of_helpers_around(call).is_empty()
}

/// A helper's lazy key has the scope of whichever template calls it.
fn helper_with_lazy_keys<'i>(template: &Resolver<'i>, call: Call) -> Option<&'i str> {
    const STARTS: [&str; 8] = ["t(\".", "t('.", "t \".", "t '.", "translate(\".", "translate('.", "t(:\".", "t(:'."];

    let starts_a_key = |text: &str, start: &str| {
        text.match_indices(start).any(|(at, _)| !text[..at].ends_with(|it: char| it.is_alphanumeric() || it == '_'))
    };
    let has_one =
        |path: &&str| template.parts.files.read(path).is_ok_and(|text| STARTS.iter().any(|it| starts_a_key(&text, it)));
    let helpers = if call.receiver().is_none() { template.own_methods(call.name()) } else { Vec::new() };
    helpers.into_iter().map(|(body, _)| &*body.path).find(has_one)
}
