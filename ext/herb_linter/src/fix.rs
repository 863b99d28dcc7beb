//! Fixes as data. Rules build them, and only the [`engine`](crate::engine) applies them.

mod erb_tags;
mod place;

use std::borrow::Cow;
use std::fmt;

use herb_semantic::page::Verbatim;
use herb_semantic::prelude::*;
use herb_syntax::{Span, Tree};
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

pub(crate) use erb_tags::joins_lines;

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
            Some(Verbatim::AttributeValue | Verbatim::Foreign) => Self::Unsafe,
            Some(Verbatim::Preformatted | Verbatim::Preserved | Verbatim::RubyLiteral) => Self::Dangerous,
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
    /// A byte-order mark lies before the text, where no edit reaches.
    pub drops_byte_order_mark: bool,
    pub(crate) promise: Promise,
}

/// What the result of a fix is checked for. The first is the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Promise {
    /// It runs the same Ruby and shows the same page.
    SamePage,
    /// That holds for everything outside its edits.
    SameElsewhere,
    /// It has no new error. That is all for a fix that its rule does not call safe, and for a custom rule's.
    Compiles,
}

impl Fix {
    pub fn new(safety: Safety, description: &'static str) -> Self {
        Self { safety, description, edits: SmallVec::new(), drops_byte_order_mark: false, promise: Promise::SamePage }
    }

    pub(crate) fn safe(description: &'static str) -> Self {
        Self::new(Safety::Safe, description)
    }

    /// Says that the edits change markup or Ruby on purpose, in the way that [`Rule::changes`](crate::Rule) describes.
    pub(crate) fn on_purpose(self) -> Self {
        Self { promise: Promise::SameElsewhere, ..self }
    }

    pub(crate) fn unsafe_if(self, may_differ: bool) -> Self {
        Self { safety: self.safety.max(Safety::safe_if(!may_differ)), ..self }
    }

    pub fn replace(mut self, span: Span, text: impl Into<Cow<'static, str>>) -> Self {
        let place = self.edits.partition_point(|edit| edit.span <= span);
        self.edits.insert(place, Edit { span, text: text.into() });
        self
    }

    pub(crate) fn insert(self, offset: usize, text: impl Into<Cow<'static, str>>) -> Self {
        self.replace(Span::empty(offset), text)
    }

    pub(crate) fn delete(self, span: Span) -> Self {
        self.replace(span, "")
    }
}
