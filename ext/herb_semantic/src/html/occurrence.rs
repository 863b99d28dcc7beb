//! Which nodes reach the page, how often, and together with which others.

use std::cell::LazyCell;
use std::hash::Hash;

use herb_syntax::{Kind, Node, NodeId, Tree};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::html::enclosure::Enclosure;
use crate::ruby::Iteration;
use crate::ruby::conditions::Conditions;
use crate::ruby::effects::Effects;

/// When a node is rendered.
pub trait Occurrence: Sized {
    /// The innermost control flow or clause whose body holds this node.
    fn branch(self) -> Option<Self>;

    /// The loop that renders this node on every turn: no condition stands between them, and no `next` or `break`.
    fn repeating_loop(self) -> Option<Self>;

    /// Whether this node and a `later` one stand in different branches of one condition, or under opposite ones.
    fn excludes(self, later: Self) -> bool;

    /// Whether every way through this node's body passes a node that is `wanted`.
    fn always_renders(self, wanted: &impl Fn(Self) -> bool) -> bool;
}

impl Occurrence for Node<'_> {
    fn branch(self) -> Option<Self> {
        self.ancestors().find(|ancestor| ancestor.kind().is_erb())
    }

    fn repeating_loop(self) -> Option<Self> {
        let parent = self.parent()?;
        self.tree().remembered(Loops::of).0[parent.id().0 as usize].map(|id| self.tree().node(id))
    }

    fn excludes(self, later: Self) -> bool {
        are_in_rival_branches(self, later) || Conditions::of(self, None).contradict(&Conditions::of(later, None))
    }

    fn always_renders(self, wanted: &impl Fn(Self) -> bool) -> bool {
        self.body().any(|child| {
            let is_exhaustive = || child.kind().is_conditional() && child.clauses().any(|it| it.kind() == Kind::Else);
            wanted(child) || is_exhaustive() && child.branches().all(|branch| branch.always_renders(wanted))
        })
    }
}

pub(crate) fn are_in_rival_branches(node: Node, later: Node) -> bool {
    let mut below = later;
    for ancestor in later.ancestors() {
        if ancestor.id() <= node.id() {
            let is_later_clause = below.kind().is_clause() && below.id() > node.id();
            return is_later_clause && below.kind() != Kind::Ensure;
        }
        below = ancestor;
    }
    false
}

/// For each node, the loop that repeats its children.
struct Loops(Vec<Option<NodeId>>);

impl Loops {
    fn of(tree: &Tree) -> Self {
        let jumps = LazyCell::new(|| {
            let mut starts: Vec<_> = tree.ruby_nodes().filter(|it| it.is_jump()).map(|it| it.span().start()).collect();
            starts.sort_unstable();
            starts
        });
        let has_jump = |node: Node| {
            let next = jumps.get(jumps.partition_point(|&jump| jump < node.span().start()));
            next.is_some_and(|&jump| jump < node.span().end())
        };

        let mut loops = vec![None];
        for node in tree.nodes() {
            let is_loop = matches!(node.kind(), Kind::While | Kind::Until | Kind::For)
                || node.kind() == Kind::Block && node.ruby().and_then(Iteration::of_block).is_some();
            loops.push(match node.parent() {
                _ if is_loop => (!has_jump(node)).then(|| node.id()),
                _ if node.kind().is_conditional() || node.kind().is_clause() => None,
                parent => {
                    let outer = parent.and_then(|parent| loops[parent.id().0 as usize]);
                    outer.filter(|_| Enclosure::made_by(node) != Some(Enclosure::Elsewhere))
                }
            });
        }
        Self(loops)
    }
}

/// How many earlier things of one key each is held against.
const MOST_ORIGINALS: usize = 8;

/// Finds what is rendered twice, among things that are met in document order.
pub struct Repeats<K, T> {
    /// Those of one key exclude each other.
    originals: FxHashMap<K, SmallVec<[T; 1]>>,
}

impl<K, T> Default for Repeats<K, T> {
    fn default() -> Self {
        Self { originals: FxHashMap::default() }
    }
}

impl<K: Eq + Hash, T: Copy> Repeats<K, T> {
    /// Notes `item`, and returns an earlier one of the same key unless that `excludes` it.
    pub fn original_of(&mut self, key: K, item: T, excludes: impl Fn(T, T) -> bool) -> Option<T> {
        let originals = self.originals.entry(key).or_default();
        let original = originals.iter().rev().take(MOST_ORIGINALS).copied().find(|&it| !excludes(it, item));
        originals.extend(original.is_none().then_some(item));
        original
    }
}
