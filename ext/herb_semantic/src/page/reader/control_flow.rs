//! The ways through conditions, loops and blocks.

use herb_syntax::ruby::RubyNode;
use herb_syntax::{ErbTag, Kind, Node};

use super::{Reader, shows};
use crate::action_view::{self, erubi};
use crate::html::Display;
use crate::html::occurrence::Occurrence;
use crate::page::gap::Neighbour;
use crate::page::style::Style;
use crate::page::{Verbatim, non_prose, verbatim};

impl<'t> Reader<'t> {
    pub(super) fn control_flow(&mut self, node: Node<'t>) {
        let entry = self.here();
        self.keyword(node);
        if node.kind() != Kind::Block {
            return self.branches(node, entry, Sides::Open);
        }

        let style = Style::of(node);
        let is_output = node.keyword_tag().is_some_and(ErbTag::is_output);
        if let Some(reason) = Verbatim::of_styled(node, style) {
            self.preserved(node, reason, verbatim::content_of(node));
            self.end(node);
            return if is_output { self.seen_from_outside(entry, style, true) } else { self.link(entry) };
        }
        if !is_output {
            return self.branches(node, entry, if non_prose::iterates(node) { Sides::Open } else { Sides::Captured });
        }

        let sides = match style.is_always(Display::Block) {
            _ if style.asks_if_empty && !node.always_renders(&shows) => Sides::MayMatchEmpty,
            true => Sides::Open,
            false => Sides::Inline,
        };
        self.branches(node, entry, sides);
        self.seen_from_outside(entry, style, node.body().all(Node::is_blank));
        let call = node.ruby().and_then(RubyNode::parent).and_then(RubyNode::as_call);
        if call.and_then(action_view::element_of_block).is_none() {
            self.enclose(entry, Neighbour::Unknown);
        }
    }

    /// Reads all after the first tag, which follows the gap `entry`.
    fn branches(&mut self, node: Node<'t>, entry: usize, sides: Sides) {
        let cross = if matches!(sides, Sides::Inline | Sides::MayMatchEmpty) { Self::edge } else { Self::link };
        let wall = match sides {
            Sides::Open | Sides::Inline => Neighbour::Nothing,
            Sides::MayMatchEmpty => Neighbour::Visible,
            Sides::Captured => Neighbour::Unknown,
        };
        let is_case = matches!(node.kind(), Kind::Case | Kind::CaseMatch);
        // Exits are linked last, to keep the links in order.
        let mut exits = Vec::new();
        for branch in [node].into_iter().chain(node.clauses()) {
            if branch != node {
                self.start_of(branch);
                self.keyword(branch);
            }
            let top = self.here();
            self.next_gap.is_padding = self.is_in_text_element;
            if is_case && branch == node {
                self.nodes(branch.body());
                self.page.gaps[top..].iter_mut().for_each(|gap| gap.awaits_clause = true);
                self.next_gap.awaits_clause = true;
                continue;
            }
            cross(self, entry);
            // A helper may put anything before its block, and `do -%>` asks for no space after that.
            let is_joined =
                branch.erb().is_some_and(|tag| tag.is_output() && tag.trims_newline()) && node.kind() == Kind::Block;
            self.next_gap.left.include(if is_joined { Neighbour::Visible } else { wall });
            if let Some(&exit) = exits.last().filter(|_| !node.kind().is_conditional()) {
                // A `rescue` or `ensure` goes on from where the branch before it stopped.
                self.link(exit);
            }
            self.body_of(branch);
            self.next_gap.is_padding = self.is_in_text_element;
            self.next_gap.right.include(wall);
            exits.push(self.here());
            if repeats(branch) {
                self.links.push((self.here(), top));
            }
        }

        self.end(node);
        if node.kind() == Kind::Block && (sides == Sides::Captured || !repeats(node)) && !node.always_renders(&shows) {
            self.guard_value(node);
        }
        if may_be_skipped(node) {
            self.link(entry);
        }
        exits.into_iter().for_each(|exit| cross(self, exit));
    }

    /// Of a block that outputs only whitespace, Rails takes the value of the last statement. Whitespace after that
    /// statement would be the last one instead.
    fn guard_value(&mut self, branch: Node<'t>) {
        let is_something = |node: &Node| !node.is_blank() && !node.erb().is_some_and(erubi::does_nothing);
        match branch.body().filter(is_something).last() {
            Some(last) if last.kind().is_conditional() => last.branches().for_each(|inner| self.guard_value(inner)),
            Some(last) if last.kind() == Kind::Erb && !last.erb().is_some_and(ErbTag::is_output) => {
                let gap = &mut self.page.gaps[self.page.piece_of_node[last.id().0 as usize] as usize + 1];
                gap.left.include(Neighbour::Unknown);
                gap.right.include(Neighbour::Unknown);
            }
            _ => {}
        }
    }

    fn body_of(&mut self, branch: Node<'t>) {
        let outer = self.class_branch;
        self.class_branch = outer.map(|(_, count)| (count + 1, count + 1));
        self.nodes(branch.body());
        self.class_branch = outer.zip(self.class_branch).map(|((number, _), (_, count))| (number, count));
    }

    fn end(&mut self, control_flow: Node<'t>) {
        if let Some(end) = control_flow.closer() {
            self.start_of(end);
            self.keyword(end);
        }
    }
}

/// What lies at the two ends of a body.
#[derive(Clone, Copy, PartialEq)]
enum Sides {
    /// Whatever stands around the control flow.
    Open,
    /// The edges of what may be an inline element.
    Inline,
    /// Those of an element that whitespace alone would keep from matching `:empty`.
    MayMatchEmpty,
    /// Whatever stands where the body is output later.
    Captured,
}

/// A block whose result is not output is an iteration or a capture. Its body may meet itself, or anything else.
fn repeats(branch: Node) -> bool {
    match branch.kind() {
        Kind::While | Kind::Until | Kind::For => true,
        Kind::Block => !branch.keyword_tag().is_some_and(ErbTag::is_output),
        _ => false,
    }
}

fn may_be_skipped(node: Node) -> bool {
    repeats(node) || node.kind().is_conditional() && node.clauses().all(|clause| clause.kind() != Kind::Else)
}
