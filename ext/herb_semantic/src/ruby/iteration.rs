//! The methods that run their block once for each item. From Ruby's `Enumerable`, Active Support and Active Record.

use herb_syntax::ruby::{Call, RubyNode};

use crate::ruby::effects::Effects;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Iteration {
    /// It drops what the block gives, and returns the collection, as `each` does.
    Visits,
    /// It makes a new collection of what the block gives, as `map` does.
    Collects,
}

impl Iteration {
    pub fn of(call: Call) -> Option<Self> {
        match call.name() {
            "with_index" => call.receiver()?.as_call().and_then(Self::of),
            name if name.starts_with("each_") => Some(Self::Visits),
            name if name.ends_with("_each") => Some(Self::Visits),
            "downto" | "each" | "find_in_batches" | "in_groups" | "in_groups_of" | "times" | "upto" => {
                Some(Self::Visits)
            }
            "step"
                if call.receiver().is_some_and(|it| it.is_literal() || it.prism().as_parentheses_node().is_some()) =>
            {
                Some(Self::Visits)
            }
            "loop" if call.receiver().is_none() => Some(Self::Visits),
            // Without a receiver, or with a name to go by, `select` is a form's.
            "select" if call.receiver().is_none() || call.arguments().next().is_some() => None,
            "collect" | "filter" | "filter_map" | "flat_map" | "map" | "reject" | "select" => Some(Self::Collects),
            _ => None,
        }
    }

    /// That of the call whose block this is.
    pub fn of_block(block: RubyNode) -> Option<Self> {
        block.prism().as_block_node()?;
        Self::of(block.parent()?.as_call()?)
    }
}
