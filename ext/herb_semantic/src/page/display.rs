//! What the layout makes of particular elements.

pub use crate::html::Display;
use herb_syntax::{Kind, Node};

use crate::Verbatim;

/// Whether the element is laid out as a word of the text around it, rather than on lines of its own.
#[rustfmt::skip]
pub fn sits_in_text(element: &str) -> bool {
    matches!(
        element,
        "a" | "abbr" | "acronym" | "b" | "bdo" | "big" | "br" | "cite" | "code" | "del" | "dfn" | "em" | "hr" | "i"
        | "img" | "ins" | "kbd" | "label" | "map" | "mark" | "object" | "q" | "s" | "samp" | "small" | "span"
        | "strong" | "sub" | "sup" | "time" | "tt" | "u" | "var" | "wbr"
    )
}

/// Why the body of an element or of a helper's block is not laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preserved {
    Exactly,
    /// All but the space at the end of a line, and runs of blank lines.
    LineByLine,
}

impl Preserved {
    pub(super) fn of(node: Node) -> Option<Self> {
        match Verbatim::of(node) {
            Some(Verbatim::Code) => Some(Self::LineByLine),
            Some(_) => Some(Self::Exactly),
            None => (node.kind() == Kind::Element && node.name() == "code").then_some(Self::LineByLine),
        }
    }
}
