//! What of the application is named at a place in a template.

use std::sync::Arc;

use herb_index::Translation;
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
}

impl<'p> Mention<'p> {
    /// With the span of the name.
    pub(super) fn at(parsed: &Parsed<'p>, offset: usize) -> Option<(Self, Span)> {
        let (index, path) = (parsed.opened.index, parsed.opened.path);
        // The quotes count too.
        let is_here = |span: Span| span.start() <= offset + 1 && offset <= span.end();
        let calls = parsed.tree.erb_tag_at(offset)?.ruby_nodes().filter_map(RubyNode::as_call);

        let translation =
            |it: Translate| Some((Self::Translation(index.translations(path, None)?.get(&it.key)?), it.span));
        let of_render = |render: Render| {
            let files = Some(index.resolve(path, &render)).filter(|files| !files.is_empty())?;
            match render.locals.into_iter().find(|local| is_here(local.span)) {
                Some(local) => Some((Self::Local(files, local.name), local.span)),
                None => is_here(render.name_span).then_some((Self::Templates(files), render.name_span)),
            }
        };
        let mut keys = calls.clone().flat_map(Translate::of).filter(|it| is_here(it.span));
        keys.find_map(translation)
            .or_else(|| calls.flat_map(|call| Render::of(call, Renderer::View)).find_map(of_render))
    }
}
