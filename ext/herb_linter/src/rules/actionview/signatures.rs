//! The strict locals that a render has to satisfy.

use herb_index::FilePath;
use herb_semantic::action_view::Signature;
use herb_semantic::action_view::render::Render;

use crate::context::Context;

pub(super) struct Target<'a> {
    pub(super) path: FilePath<'a>,
    pub(super) signature: &'a Signature,
}

/// Each template with strict locals that `render` names. Of variants that declare the same, only the first.
pub(super) fn targets<'a>(render: &Render, cx: &Context<'a>) -> Vec<Target<'a>> {
    let is_named = render.is_direct && render.name.literal().is_some();
    let Some((index, resolver)) = cx.file.index.zip(cx.resolver()).filter(|_| is_named) else { return Vec::new() };

    let target = |path| Some(Target { path: FilePath(path), signature: index.signature(path)? });
    let mut targets: Vec<_> = resolver.templates(render).found().into_iter().flatten().filter_map(target).collect();
    targets.dedup_by_key(|target| (&target.signature.locals, target.signature.takes_any));
    targets
}
