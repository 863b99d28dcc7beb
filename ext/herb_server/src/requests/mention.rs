//! What of the application is named at a place in a template.

use std::sync::Arc;

use herb_index::{Occurrence, Translation};
use herb_semantic::action_view::Translate;
use herb_semantic::action_view::render::{Render, Renderer};
use herb_syntax::Span;
use herb_syntax::ruby::RubyNode;

use crate::session::Parsed;

pub(super) enum Mention<'p> {
    /// A template, or its variants.
    Templates(Vec<&'p str>),
    /// A local that is passed to these.
    Local(Vec<&'p str>, String),
    Translation(Arc<Translation>),
    Asset(Occurrence<'p>),
    /// A variable, a constant or a method.
    Ruby(Occurrence<'p>),
    /// A controller, or one of its methods, targets, values, classes or outlets.
    Stimulus(Occurrence<'p>),
}

impl<'p> Mention<'p> {
    /// With the span of the name.
    pub(super) fn at(parsed: &Parsed<'p>, offset: usize) -> Option<(Self, Span)> {
        let resolver = parsed.opened.index.resolver(parsed.opened.path);
        let stimulus = || Self::of(resolver.stimulus_name_at(parsed.tree, offset), Self::Stimulus);
        Self::in_ruby(parsed, offset).or_else(stimulus)
    }

    fn of(occurrence: Option<Occurrence<'p>>, kind: fn(Occurrence<'p>) -> Self) -> Option<(Self, Span)> {
        let span = occurrence.as_ref()?.span;
        Some((kind(occurrence?), span))
    }

    fn in_ruby(parsed: &Parsed<'p>, offset: usize) -> Option<(Self, Span)> {
        let (index, path) = (parsed.opened.index, parsed.opened.path);
        // The quotes count too.
        let is_here = |span: Span| span.start() <= offset + 1 && offset <= span.end();
        let calls = parsed.tree.erb_tag_at(offset)?.ruby_nodes().filter_map(RubyNode::as_call);

        let resolver = index.resolver(path);
        let translation = |(call, lookup): (_, Translate)| {
            let found = resolver.translations(lookup.locale.as_deref())?.resolve(call, &lookup).found()?;
            Some((Self::Translation(found), lookup.span))
        };
        let of_render = |render: Render| {
            let files = resolver.templates(&render).found()?;
            match render.locals.into_iter().find(|local| is_here(local.span)) {
                Some(local) => Some((Self::Local(files, local.name), local.span)),
                None => is_here(render.name_span).then_some((Self::Templates(files), render.name_span)),
            }
        };
        let lookups = calls.clone().flat_map(|call| resolver.lookups(call).into_iter().map(move |it| (call, it)));
        let mut keys = lookups.filter(|(_, lookup)| is_here(lookup.span) && !lookup.is_prefix);
        let ruby = || Self::of(resolver.names(parsed.tree)?.at(offset), Self::Ruby);
        let asset = || Self::of(resolver.asset_at(parsed.tree, offset), Self::Asset);
        let renders = || calls.clone().flat_map(|call| Render::of(call, Renderer::View));
        // In `render @teas` the partial is what is asked for, though the name is Ruby's too.
        keys.find_map(translation).or_else(|| renders().find_map(of_render)).or_else(asset).or_else(ruby)
    }
}
