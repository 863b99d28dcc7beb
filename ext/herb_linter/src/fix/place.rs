//! What the place of a fix does to its level, whichever rule it comes from.

use herb_semantic::action_view::{OutputFormat, erubi};
use herb_semantic::page::{Destination, Verbatim};
use herb_semantic::prelude::*;
use herb_syntax::{Kind, Tree};

use crate::{Edit, Fix, Safety};

impl Fix {
    /// The fix at the level that its place calls for. None if it takes for markup what may be none.
    pub(crate) fn in_place(self, tree: &Tree) -> Option<Self> {
        if Destination::of(tree).format == OutputFormat::Unknown {
            return None;
        }
        let safety = self.edits.iter().try_fold(self.safety, |safety, edit| Some(safety.max(level_of(edit, tree)?)))?;
        Some(Self { safety, ..self })
    }
}

impl Edit {
    pub(crate) fn is_within_a_tag(&self, tree: &Tree) -> bool {
        tree.erb_tag_at(self.span.start()).is_some_and(|tag| tag.span().contains(self.span) && tag.span() != self.span)
    }
}

fn level_of(edit: &Edit, tree: &Tree) -> Option<Safety> {
    let is_in_tag = edit.is_within_a_tag(tree);
    if is_in_tag && Destination::of(tree).conventions.preserved.is_empty() {
        Some(Safety::Safe)
    } else if tree.verbatim().covers(Verbatim::Preserved, edit.span) {
        Some(Safety::Dangerous)
    } else if !is_in_tag && tree.verbatim().covers(Verbatim::Foreign, edit.span) {
        leaves_markup_alone(edit, tree).then_some(Safety::Unsafe)
    } else {
        Some(Safety::Safe)
    }
}

/// Whether it changes only whitespace between things, and whole ERB tags.
fn leaves_markup_alone(edit: &Edit, tree: &Tree) -> bool {
    let holder = tree.node_covering(edit.span);
    let outwards = [holder].into_iter().chain(holder.ancestors().take(2));
    let is_in_html_tag = outwards.into_iter().any(|node| matches!(node.kind(), Kind::OpenTag | Kind::CloseTag));
    let tags: usize = erubi::tags_within(tree, edit.span).map(|tag| tag.text().split_ascii_whitespace().count()).sum();
    let words = tree.source()[edit.span].split_ascii_whitespace().count();
    !is_in_html_tag && words <= tags && (tags > 0 || edit.text.trim_ascii().is_empty())
}
