//! The ways in which a template provides for a name that does not exist.

use herb_semantic::ruby::names::{self, Guards};
use herb_syntax::prism::Node::{CaseMatchNode, CaseNode, DefinedNode};
use herb_syntax::ruby::{Call, RubyNode};

use super::Names;
use super::occurrences::is_a_constant;

/// The methods by which a condition tells one kind of object from another.
const TELLING_APART: [&str; 6] = ["===", "class", "instance_of?", "is_a?", "kind_of?", "respond_to?"];

impl<'t> Names<'_, '_, 't> {
    /// Whether the template asks about the name, rescues its error, or uses it only where a plugin is loaded.
    pub(super) fn is_guarded(&self, name: &str, node: RubyNode<'t>) -> bool {
        let mut questions = names::conditions_around(node).flat_map(RubyNode::subtree).filter_map(constant_asked_for);
        Guards::of(self.tree).include(name)
            || names::is_rescued(node)
            || questions.any(|constant| self.resolver.find_constant(constant).is_none())
    }
}

/// By `defined?(Shop)` or `Object.const_defined?("Shop")`.
fn constant_asked_for(node: RubyNode<'_>) -> Option<&str> {
    if matches!(node.prism(), DefinedNode { .. }) {
        return node.children().next().filter(|it| is_a_constant(*it)).map(RubyNode::text);
    }
    node.as_call().filter(|call| call.name() == "const_defined?")?.arguments().next()?.literal()
}

/// Whether a call is made only once the kind of its receiver has been asked for.
pub(super) fn is_for_one_kind(call: Call) -> bool {
    let Some(receiver) = call.receiver() else { return false };
    let is_it = |node: RubyNode| node.text() == receiver.text();
    let asks_for_its_kind =
        |question: Call| TELLING_APART.contains(&question.name()) && question.node().children().any(is_it);
    names::conditions_around(call.node()).any(|condition| {
        let is_a_subject =
            condition.parent().is_some_and(|it| matches!(it.prism(), CaseNode { .. } | CaseMatchNode { .. }));
        is_a_subject && is_it(condition) || condition.subtree().filter_map(RubyNode::as_call).any(asks_for_its_kind)
    })
}
