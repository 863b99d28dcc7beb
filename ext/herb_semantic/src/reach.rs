//! Which nodes reach the page, how often, and together with which others.

use std::collections::hash_map::Entry;
use std::hash::Hash;

use herb_syntax::{Kind, Node};
use rustc_hash::FxHashMap;

/// When a node is rendered.
pub trait Reach: Sized {
    /// The innermost control flow or clause whose body holds this node.
    fn branch(self) -> Option<Self>;

    /// The `while`, `until` or `for` that renders this node on every turn. A block may run just once.
    fn repeating_loop(self) -> Option<Self>;

    /// Whether this node and a `later` one stand in different branches of one condition.
    fn excludes(self, later: Self) -> bool;

    /// Whether every way through this node's body passes a node that is `wanted`.
    fn always_renders(self, wanted: &impl Fn(Self) -> bool) -> bool;
}

impl Reach for Node<'_> {
    fn branch(self) -> Option<Self> {
        self.ancestors().find(|ancestor| ancestor.kind().is_erb())
    }

    fn repeating_loop(self) -> Option<Self> {
        self.branch().filter(|branch| matches!(branch.kind(), Kind::While | Kind::Until | Kind::For))
    }

    fn excludes(self, later: Self) -> bool {
        let mut below = later;
        for ancestor in later.ancestors() {
            if ancestor.id() <= self.id() {
                let is_later_clause = below.kind().is_clause() && below.id() > self.id();
                return is_later_clause && below.kind() != Kind::Ensure;
            }
            below = ancestor;
        }
        false
    }

    fn always_renders(self, wanted: &impl Fn(Self) -> bool) -> bool {
        self.body().any(|child| {
            let is_exhaustive = || child.kind().is_conditional() && child.clauses().any(|it| it.kind() == Kind::Else);
            wanted(child) || is_exhaustive() && child.branches().all(|branch| branch.always_renders(wanted))
        })
    }
}

/// Finds what is rendered twice, among things that are met in document order.
pub struct Repeats<K, T> {
    /// The originals of one key exclude each other, so whatever excludes the last of them excludes them all.
    last_original: FxHashMap<K, T>,
}

impl<K, T> Default for Repeats<K, T> {
    fn default() -> Self {
        Self { last_original: FxHashMap::default() }
    }
}

impl<K: Eq + Hash, T: Copy> Repeats<K, T> {
    /// Notes `item`, and returns an earlier one of the same key unless that `excludes` it.
    pub fn original_of(&mut self, key: K, item: T, excludes: impl Fn(T, T) -> bool) -> Option<T> {
        match self.last_original.entry(key) {
            Entry::Occupied(entry) if !excludes(*entry.get(), item) => return Some(*entry.get()),
            entry => entry.insert_entry(item),
        };
        None
    }
}
