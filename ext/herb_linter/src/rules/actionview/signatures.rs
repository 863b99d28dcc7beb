//! The strict locals that a call has to satisfy.

use herb_index::FilePath;
use herb_semantic::Signature;
use herb_semantic::render::{Render, Renderer};
use herb_syntax::ruby::Call;

use crate::context::Context;

pub(super) struct Target<'a> {
    pub(super) render: Render,
    pub(super) path: FilePath<'a>,
    pub(super) signature: &'a Signature,
}

/// Each template with strict locals that `call` names. Of variants that declare the same, only the first.
pub(super) fn targets<'a>(call: Call, cx: &Context<'a>) -> Vec<Target<'a>> {
    let Some(index) = cx.file.index else { return Vec::new() };
    let mut targets = Vec::new();
    for render in Render::of(call, Renderer::View).into_iter().filter(|it| it.is_direct && it.name.literal().is_some())
    {
        let files = index.resolve(cx.file.path, &render).into_iter();
        let mut found: Vec<_> = files.filter_map(|path| Some((FilePath(path), index.signature(path)?))).collect();
        found.dedup_by(|(_, a), (_, b)| a.locals == b.locals && a.takes_any == b.takes_any);
        targets.extend(found.into_iter().map(|(path, signature)| Target { render: render.clone(), path, signature }));
    }
    targets
}
