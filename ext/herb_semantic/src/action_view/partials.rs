//! How a template declares its locals, and renders others.

use herb_syntax::ruby::Call;
use herb_syntax::{ErbKind, ErbTag, Tree};

/// A template as a partial.
pub trait DeclaresLocals: Sized {
    /// The `<%# locals: (…) %>` comments, well-formed or not. Rails reads the first.
    fn strict_locals(&self) -> impl Iterator<Item = ErbTag<'_>>;
}

impl DeclaresLocals for Tree<'_> {
    fn strict_locals(&self) -> impl Iterator<Item = ErbTag<'_>> {
        self.erb_tags().filter(|tag| tag.declares_locals())
    }
}

/// A tag that has to do with partials.
pub trait PartialTag<'t>: Sized {
    fn declares_locals(self) -> bool;

    /// The call of `render` that is this tag's one statement.
    fn render_call(self) -> Option<Call<'t>>;
}

impl<'t> PartialTag<'t> for ErbTag<'t> {
    fn declares_locals(self) -> bool {
        self.kind() == ErbKind::Comment && self.code().trim_start().starts_with("locals:")
    }

    fn render_call(self) -> Option<Call<'t>> {
        let first = self.ruby_nodes().next()?.as_call().filter(|call| call.is_helper("render"))?;
        (self.expression() == Some(first.node())).then_some(first)
    }
}
