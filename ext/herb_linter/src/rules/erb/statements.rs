//! What the rules about Ruby statements know of common methods.

use herb_semantic::ruby::values;

use crate::rules::prelude::*;

pub(super) const DEBUGGERS: &[&str] = &["byebug", "debug", "irb", "p", "pp", "print", "pry", "puts", "warn"];

/// Helpers of Rails and Turbo that are called for their effect.
const DIRECTIVES: &[&str] = &[
    "content_for",
    "flush",
    "provide",
    "reset_cycle",
    "turbo_exempts_page_from_cache",
    "turbo_exempts_page_from_preview",
    "turbo_page_requires_reload",
    "turbo_refreshes_with",
];

pub(super) fn is_debugging(call: Call) -> bool {
    match (call.name(), call.receiver()) {
        ("irb" | "pry", receiver) => receiver.and_then(RubyNode::as_call).is_some_and(|it| it.is_helper("binding")),
        (name, receiver) => receiver.is_none() && DEBUGGERS.contains(&name),
    }
}

pub(super) fn is_directive(call: Call) -> bool {
    call.receiver().is_none() && DIRECTIVES.contains(&call.name())
}

/// The statements of a `<% %>` tag, at any depth, whose value goes nowhere. For `a && b` that is `b`.
pub(super) fn dropped(tag: ErbTag<'_>) -> impl Iterator<Item = RubyNode<'_>> {
    let is_silent = tag.kind() == ErbKind::Statement && matches!(tag.node().kind(), Kind::Erb | Kind::Yield);
    let statements = tag.ruby_nodes().take_while(move |_| is_silent).filter(|node| node.is_statement());
    statements.map(last_operand).filter(move |&node| values::is_dropped(node, tag.tree()))
}

fn last_operand(node: RubyNode<'_>) -> RubyNode<'_> {
    let is_choice = node.prism().as_and_node().is_some() || node.prism().as_or_node().is_some();
    node.children().last().filter(|_| is_choice).map_or(node, last_operand)
}

/// The first statement of a `<% %>` tag that is no part of control flow: the one whose `=` may have been forgotten.
pub(super) fn discarded(tag: ErbTag<'_>) -> Option<RubyNode<'_>> {
    let is_silent = tag.kind() == ErbKind::Statement && tag.node().kind() == Kind::Erb;
    is_silent.then(|| tag.statements().next())?
}
