//! The one recursive walk over Prism's tree. It lists the nodes, so that nobody else has to recurse.

use ruby_prism::{self as prism, ParseResult, Visit};

use super::entry::{CallParts, Entry, literal_in, method_of};
use super::{blanked, keywords};
use crate::control_flow::Keyword;
use crate::erb_tags::{self, TagData};
use crate::node_data::NONE;
use crate::{MAX_DEPTH, Refusal, Span};

/// Bounds the recursion when control flow and expressions are each within the limit but pile up.
const MAX_RECURSION: usize = 8 * MAX_DEPTH;

#[derive(Default)]
pub(super) struct Outline<'p> {
    /// In pre-order, without the nodes that only group others: program, statements, arguments, `else` and `rescue`.
    pub(super) entries: Vec<Entry<'p>>,
    pub(super) keywords: Vec<Keyword>,
    /// The indices of the tags whose code takes the output after it for an operand.
    pub(super) running_on: Vec<usize>,
}

impl<'p> Outline<'p> {
    /// Empty for Ruby with a syntax error, which is only checked for its depth.
    pub(super) fn of(result: &'p ParseResult, tags: &[TagData]) -> Result<Self, Refusal> {
        // Growing would copy them all. Ruby has a node for every twelve bytes or so.
        let entries = Vec::with_capacity(tags.iter().map(|tag| tag.code.len() / 10 + 1).sum());
        let is_broken = result.is_failure();
        let mut walk = Walk {
            tags,
            is_broken,
            entries,
            running_on: Vec::new(),
            stack: Vec::with_capacity(32),
            next_is_statement: false,
            refusal: None,
        };
        if let Some(program) = result.node().as_program_node() {
            walk.visit_statements_node(&program.statements());
        }
        match walk.refusal {
            Some(refusal) => Err(refusal),
            None if is_broken => Ok(Self::default()),
            None => Ok(Self {
                keywords: keywords::across_tags(&walk.entries, tags),
                entries: walk.entries,
                running_on: walk.running_on,
            }),
        }
    }
}

#[derive(Clone, Copy)]
struct Level {
    entry: u32,
    /// How deeply the node is nested, as a person counts it.
    depth: usize,
}

struct Walk<'a, 'p> {
    tags: &'a [TagData],
    is_broken: bool,
    entries: Vec<Entry<'p>>,
    running_on: Vec<usize>,
    stack: Vec<Level>,
    next_is_statement: bool,
    refusal: Option<Refusal>,
}

impl<'p> Walk<'_, 'p> {
    fn enter(&mut self, node: prism::Node<'p>) {
        let parent = self.stack.last().copied().unwrap_or(Level { entry: NONE, depth: 0 });
        if matches!(node, prism::Node::StatementsNode { .. }) {
            return self.stack.push(parent);
        }
        // After a syntax error, a node may end before it starts.
        let span = if self.is_broken { Span::empty(node.location().start() as usize) } else { node.location().into() };
        if matches!(node, prism::Node::InstanceVariableReadNode { .. }) && blanked::is_stand_in(span, self.tags) {
            if !std::mem::take(&mut self.next_is_statement) {
                self.running_on.push(erb_tags::index_at(self.tags, span.start()));
            }
            return self.stack.push(parent);
        }
        let mut depth = parent.depth + usize::from(is_a_level(&node));
        if depth > MAX_DEPTH + 1 && self.refusal.is_none() {
            depth = self.depth_within_tag(span);
        }
        if depth > MAX_DEPTH + 1 {
            self.refusal.get_or_insert(Refusal::RubyTooDeep);
        } else if self.stack.len() > MAX_RECURSION {
            self.refusal.get_or_insert(Refusal::ControlFlowTooDeep);
        }
        self.stack.push(Level { entry: self.entries.len() as u32, depth });
        let is_statement = std::mem::take(&mut self.next_is_statement);
        let (method, literal) = if self.is_broken { ("", None) } else { (method_of(&node), literal_in(&node)) };
        let (parent, is_followed, parts) = (parent.entry, false, CallParts::of(&node));
        self.entries.push(Entry { node, span, parent, end: NONE, is_statement, is_followed, method, literal, parts });
    }

    /// Control flow across tags has a limit of its own, so only the levels that start in the node's own tag count.
    fn depth_within_tag(&self, span: Span) -> usize {
        let tag_start = self.tags[erb_tags::index_at(self.tags, span.start())].span.start();
        let parent = self.stack.last().map(|level| level.entry);
        let ancestors = std::iter::successors(parent, |&entry| self.entries.get(entry as usize).map(|it| it.parent));
        let ancestors = ancestors.filter_map(|entry| self.entries.get(entry as usize));
        1 + ancestors.take_while(|it| it.span.start() >= tag_start).filter(|it| is_a_level(&it.node)).count()
    }

    fn leave(&mut self) {
        let end = self.entries.len() as u32;
        if let Some(entry) = self.stack.pop().and_then(|level| self.entries.get_mut(level.entry as usize)) {
            entry.end = end;
        }
    }

    fn branch(&mut self, node: &prism::IfNode<'p>) {
        self.visit(&node.predicate());
        node.statements().inspect(|statements| self.visit_statements_node(statements));
    }
}

/// False for the nodes that Prism adds within one level of nesting, such as the pair in `{ a: 1 }`.
fn is_a_level(node: &prism::Node) -> bool {
    use prism::Node::*;
    !matches!(
        node,
        AssocNode { .. }
            | KeywordHashNode { .. }
            | BlockNode { .. }
            | EmbeddedStatementsNode { .. }
            | WhenNode { .. }
            | InNode { .. }
    )
}

/// Prism builds `a.b.c` or `a && b && c` in a loop, so its own limit on recursion does not bound such chains.
macro_rules! stop_when_refused {
    ($($visit:ident: $node:ident),* $(,)?) => {$(
        fn $visit(&mut self, node: &prism::$node<'p>) {
            if self.refusal.is_none() {
                prism::$visit(self, node);
            }
        }
    )*};
}

impl<'p> Visit<'p> for Walk<'_, 'p> {
    fn visit_branch_node_enter(&mut self, node: prism::Node<'p>) {
        self.enter(node);
    }

    fn visit_branch_node_leave(&mut self) {
        self.leave();
    }

    fn visit_leaf_node_enter(&mut self, node: prism::Node<'p>) {
        self.enter(node);
    }

    fn visit_leaf_node_leave(&mut self) {
        self.leave();
    }

    fn visit_statements_node(&mut self, node: &prism::StatementsNode<'p>) {
        let mut previous = None;
        for statement in &node.body() {
            if self.refusal.is_some() {
                return;
            }
            if let Some(entry) = previous.and_then(|index: usize| self.entries.get_mut(index)) {
                entry.is_followed = true;
            }
            previous = Some(self.entries.len());
            self.next_is_statement = true;
            self.visit(&statement);
        }
    }

    /// Prism nests each `elsif` in the one before. Here they are siblings, so a long chain is no deep one.
    fn visit_if_node(&mut self, node: &prism::IfNode<'p>) {
        if self.refusal.is_some() {
            return;
        }
        self.branch(node);
        let mut subsequent = node.subsequent();
        while let Some(clause) = subsequent.take() {
            if let Some(elsif) = clause.as_if_node() {
                self.enter(clause);
                self.branch(&elsif);
                self.leave();
                subsequent = elsif.subsequent();
            } else if let Some(otherwise) = clause.as_else_node() {
                self.visit_else_node(&otherwise);
            }
        }
    }

    fn visit_rescue_node(&mut self, node: &prism::RescueNode<'p>) {
        for clause in std::iter::successors(node.as_node().as_rescue_node(), prism::RescueNode::subsequent) {
            clause.exceptions().iter().chain(clause.reference()).for_each(|child| self.visit(&child));
            clause.statements().inspect(|statements| self.visit_statements_node(statements));
        }
    }

    stop_when_refused! {
        visit_alternation_pattern_node: AlternationPatternNode,
        visit_and_node: AndNode,
        visit_array_node: ArrayNode,
        visit_call_node: CallNode,
        visit_capture_pattern_node: CapturePatternNode,
        visit_constant_path_node: ConstantPathNode,
        visit_error_recovery_node: ErrorRecoveryNode,
        visit_hash_node: HashNode,
        visit_match_predicate_node: MatchPredicateNode,
        visit_match_required_node: MatchRequiredNode,
        visit_or_node: OrNode,
        visit_range_node: RangeNode,
        visit_rescue_modifier_node: RescueModifierNode,
        visit_unless_node: UnlessNode,
        visit_until_node: UntilNode,
        visit_while_node: WhileNode,
    }
}
