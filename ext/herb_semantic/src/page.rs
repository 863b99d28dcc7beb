//! A template as a row of pieces with gaps between them, and what each gap means to the page.
//!
//! A browser shows a space where there is any whitespace between two visible things on a line, whatever inline tags,
//! comments and Ruby stand between them. So the gaps form a graph, in which control flow forks and loops, and a gap
//! matters if it lies on a path from one visible thing to another. The inside of an open tag and of a class list obeys
//! the same law, with names in place of visible things.

mod destination;
mod gap;
mod held_values;
mod marks;
pub mod meaning;
mod non_prose;
mod outlet;
mod placeholders;
mod reader;
mod selector;
mod style;
mod style_rules;
mod text_elements;
pub(crate) mod verbatim;

use herb_syntax::{Node, NodeId, Span, Tree};

pub use self::destination::{Application, Conventions, Destination, Preserve, Surroundings, Whitespace};
use self::gap::Neighbour;
pub use self::gap::{Bond, Gap};
pub use self::non_prose::unbroken_line;
pub use self::outlet::{Inlet, Outlet, Route, Shown, may_be_handed_on, may_show_block_as_written};
pub use self::placeholders::{has_placeholder, placeholders_in_text};
pub use self::style::is_always_block;
pub use self::style_rules::StyleRules;
pub use self::text_elements::sits_in_text;
pub use self::verbatim::{Verbatim, VerbatimRanges, has_free_margins, holds_code};

/// What a piece is, and so what may be done to it without changing the page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Text in which any run of whitespace is as good as another.
    Words,
    /// Words in a `class` attribute, within the branch of control flow that has this number.
    Classes {
        branch: u32,
    },
    /// Code in which line breaks matter, but not the space around them.
    Lines,
    /// Text in which every byte matters.
    Exact,
    /// Text in which no whitespace matters.
    Remark,
    /// That of an element or an attribute, whose case does not matter.
    Name,
    Erb,
    /// An ERB tag that does nothing, such as a comment.
    Inert,
    /// The end of a tag, a quote that could as well be another, or a keyword that shares the tag of another.
    Boundary,
}

#[derive(Clone, Copy, Debug)]
pub struct Piece {
    pub role: Role,
    pub span: Span,
}

pub struct Page {
    pub pieces: Vec<Piece>,
    /// One before each piece, and one at the end.
    pub gaps: Vec<Gap>,
    /// For each node that starts with a piece, the index of that piece.
    piece_of_node: Vec<u32>,
    /// In document order.
    preserved: Vec<(NodeId, Verbatim)>,
}

impl Page {
    /// `tree` has no parse errors: what is left unclosed could reach across the pieces.
    pub fn of(tree: &Tree) -> Self {
        debug_assert!(tree.errors().is_empty());
        reader::read(tree)
    }

    /// Why the body of the document, an element or a block is not laid out.
    pub fn preserved(&self, node: Node) -> Option<Verbatim> {
        let index = self.preserved.binary_search_by_key(&node.id(), |&(id, _)| id).ok()?;
        Some(self.preserved[index].1)
    }

    pub fn last_gap(&self) -> Gap {
        self.gaps[self.pieces.len()]
    }

    /// Whether a newline at the end would change what a caller shows after the template.
    pub fn must_keep_its_end(&self) -> bool {
        let last = self.last_gap();
        let is_at_stake =
            last.bond == Bond::Spaced && last.follows_trimming_tag || matches!(last.bond, Bond::Glued | Bond::Fixed);
        last.right != Neighbour::Nothing && is_at_stake
    }

    pub fn gap_before(&self, node: Node) -> Gap {
        self.gaps[self.piece_of_node[node.id().0 as usize] as usize]
    }

    /// The gap after the text or tag that `node` starts with.
    pub fn gap_after_piece(&self, node: Node) -> Gap {
        self.gaps[self.piece_of_node[node.id().0 as usize] as usize + 1]
    }

    /// Whether the parts of an attribute's value have gaps between them. In the content of a script they have none.
    pub fn has_gaps_in(&self, value: Node) -> bool {
        value.parent().is_some_and(|attribute| self.piece_of_node[attribute.id().0 as usize] > 0)
    }

    /// The gap after the ERB tag that `node` starts with.
    pub fn gap_after_tag(&self, node: Node) -> Gap {
        let onwards = &self.gaps[self.piece_of_node[node.id().0 as usize] as usize + 1..];
        onwards.iter().copied().find(|gap| !gap.is_within_tag).expect("the last gap is in no tag")
    }
}
