//! The templates that are not laid out at all.

use herb_semantic::page::{Destination, Verbatim};
use herb_semantic::prelude::*;
use herb_syntax::{ErbKind, ErbTag, Kind, Tree};

use crate::kept::comment_in;

/// Why a template that may be sound is left as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Skip {
    #[error("it has a `herb:formatter ignore` comment")]
    OptedOut,
    #[error("its name does not say that it is HTML or XML")]
    NotMarkup,
    #[error("it looks like a script, a style sheet or plain text, whose lines may matter")]
    NotProse,
    #[error("it is rendered where whitespace is content")]
    Preformatted,
    #[error("it writes another template, with `<%%`")]
    Generator,
}

impl Skip {
    pub(crate) fn of(tree: &Tree) -> Option<Self> {
        let destination = Destination::of(tree);
        if !destination.format.is_markup() {
            Some(Self::NotMarkup)
        } else if tree.erb_tags().any(|tag| comment_in(tag) == Some("herb:formatter ignore")) {
            Some(Self::OptedOut)
        } else if destination.surroundings.is_preformatted {
            Some(Self::Preformatted)
        } else if Verbatim::of(tree.root()).is_some() {
            Some(Self::NotProse)
        } else {
            tree.erb_tags().any(is_for_a_later_template).then_some(Self::Generator)
        }
    }
}

/// An escaped tag that gives another template its structure, which cannot be known here. One that is merely shown is
/// output, or stands in code.
fn is_for_a_later_template(tag: ErbTag) -> bool {
    if tag.kind() != ErbKind::Escaped {
        return false;
    }
    let is_in_code =
        tag.node().enclosing_names().any(|name| matches!(name, "code" | "kbd" | "pre" | "samp" | "textarea"));
    let is_in_text = tag.node().parent().is_some_and(|parent| parent.kind() == Kind::Element || parent.kind().is_erb());
    let opens_block = tag.code().trim_ascii_end().ends_with(['|', '{']) || tag.code().trim_ascii_end().ends_with(" do");
    !is_in_code && (tag.opening() != "<%%=" || opens_block || !is_in_text)
}
