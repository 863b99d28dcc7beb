//! How a template declares its locals, and renders others.

use crate::ruby::Call;
use crate::{ErbKind, ErbTag, Tree};

impl Tree<'_> {
    /// The `<%# locals: (…) %>` comments, well-formed or not. Rails reads the first.
    pub fn strict_locals(&self) -> impl Iterator<Item = ErbTag<'_>> {
        self.erb_tags().filter(|tag| tag.declares_locals())
    }
}

impl<'t> ErbTag<'t> {
    pub fn declares_locals(self) -> bool {
        self.kind() == ErbKind::Comment && self.code().trim_start().starts_with("locals:")
    }

    /// The call of `render` that is this tag's one statement.
    pub fn render_call(self) -> Option<Call<'t>> {
        self.expression()?.as_call().filter(|call| call.is_helper("render"))
    }
}
