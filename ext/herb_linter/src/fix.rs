//! Fixes as data. Rules build them, and only [`engine`] applies them.

mod engine;
mod erb_tags;
mod selection;
mod soundness;

use std::borrow::Cow;
use std::fmt;

use herb_semantic::prelude::*;
use herb_semantic::{OutputFormat, Verbatim};
use herb_syntax::{Span, Tree};
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

pub use engine::{Fixed, Skip};
pub(crate) use engine::{once, until_settled};
pub(crate) use erb_tags::joins_lines;
pub use soundness::is_sound_change;

/// How far a fix can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Safety {
    /// The page and the Ruby mean the same as before, or the markup now says what it plainly intended.
    Safe,
    /// The result may differ in edge cases.
    Unsafe,
    /// The fix changes behaviour on purpose.
    Dangerous,
}

impl Safety {
    pub const ALL: [Self; 3] = [Self::Safe, Self::Unsafe, Self::Dangerous];

    pub fn as_str(self) -> &'static str {
        match self {
            Self::Safe => "safe",
            Self::Unsafe => "unsafe",
            Self::Dangerous => "dangerous",
        }
    }

    /// The flag that applies fixes of this level.
    pub fn flag(self) -> &'static str {
        match self {
            Self::Safe => "--fix",
            Self::Unsafe => "--fix-unsafely",
            Self::Dangerous => "--fix-dangerously",
        }
    }

    pub(crate) fn safe_if(is_safe: bool) -> Self {
        if is_safe { Self::Safe } else { Self::Unsafe }
    }

    /// The level of changing how much whitespace there is at the start or end of a line.
    pub(crate) fn of_line_edge(tree: &Tree, whitespace: Span) -> Self {
        match tree.verbatim().reason(whitespace) {
            None | Some(Verbatim::Code) => Self::Safe,
            Some(Verbatim::AttributeValue) => Self::Unsafe,
            Some(Verbatim::Preformatted | Verbatim::RubyLiteral) => Self::Dangerous,
        }
    }
}

impl fmt::Display for Safety {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.as_str())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Edit {
    pub span: Span,
    pub text: Cow<'static, str>,
}

/// Edits that are applied together or not at all.
#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    pub safety: Safety,
    /// What it does, in the imperative: "Remove the space".
    pub description: &'static str,
    /// Sorted and disjoint.
    pub edits: SmallVec<[Edit; 1]>,
}

impl Fix {
    pub fn new(safety: Safety, description: &'static str) -> Self {
        Self { safety, description, edits: SmallVec::new() }
    }

    pub(crate) fn safe(description: &'static str) -> Self {
        Self::new(Safety::Safe, description)
    }

    pub(crate) fn unsafe_if(self, may_differ: bool) -> Self {
        Self { safety: self.safety.max(Safety::safe_if(!may_differ)), ..self }
    }

    pub fn replace(mut self, span: Span, text: impl Into<Cow<'static, str>>) -> Self {
        let place = self.edits.partition_point(|edit| edit.span <= span);
        self.edits.insert(place, Edit { span, text: text.into() });
        self
    }

    /// Where the output is no markup, a fix is safe only if it stays within ERB tags and leaves them tags.
    pub(crate) fn in_format(self, format: OutputFormat, tree: &Tree) -> Self {
        let is_in_tag = |edit: &Edit| {
            tree.erb_tag_at(edit.span.start())
                .is_some_and(|tag| tag.span().contains(edit.span) && tag.span() != edit.span)
        };
        let is_safe = format != OutputFormat::Other || self.edits.iter().all(is_in_tag);
        Self { safety: self.safety.max(Safety::safe_if(is_safe)), ..self }
    }

    pub(crate) fn insert(self, offset: usize, text: impl Into<Cow<'static, str>>) -> Self {
        self.replace(Span::empty(offset), text)
    }

    pub(crate) fn delete(self, span: Span) -> Self {
        self.replace(span, "")
    }
}
