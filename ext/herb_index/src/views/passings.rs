//! What the callers of a template pass as one of its locals.

use herb_semantic::action_view::LiteralKind;

use super::Views;
use crate::files::FileId;

/// A render that passes the local.
pub struct Passing {
    /// None unless the value is a literal.
    pub kind: Option<LiteralKind>,
    /// Whether its name is computed, so that it passes the same to other templates.
    pub is_shared: bool,
}

impl Views<'_> {
    pub(crate) fn passings(self, file: FileId, local: &str) -> Vec<Passing> {
        let passing = |edge: &super::Edge| {
            let passed = self.site(edge.from, edge.site).0.locals.iter().find(|passed| passed.name == local)?;
            Some(Passing { kind: passed.kind, is_shared: edge.is_a_guess })
        };
        self.graph().edges_to(file).iter().filter_map(passing).collect()
    }
}
