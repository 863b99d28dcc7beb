//! The places that set an instance variable.

use herb_semantic::action_view::render::Pattern;
use herb_semantic::prelude::*;
use herb_semantic::ruby::variables::{Binding, Origin};
use herb_semantic::ruby::{Derivation, Derivations};
use herb_syntax::Span;
use herb_syntax::prism::Node::*;
use herb_syntax::ruby::RubyNode;

/// The name of those that are set for each key of a hash, wherever that was made.
pub(crate) const FOR_EACH_KEY: &str = "@**";

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Assignment {
    /// With its `@`. A `*` stands for what is computed.
    pub(crate) name: String,
    pub(crate) span: Span,
    pub(crate) value: Derivation,
}

/// The instance variables that one node sets, for itself or for a template.
pub(crate) fn assignments_by<'t>(node: RubyNode<'t>, derivations: &Derivations<'t>) -> Vec<Assignment> {
    let assignment = |name: String, value: Option<RubyNode<'t>>| Assignment {
        name,
        span: node.span(),
        value: value.map(|it| derivations.of(it)).unwrap_or_default(),
    };
    if node.writes_instance_variable() {
        let name =
            node.text().split(|it: char| it != '@' && it != '_' && !it.is_alphanumeric()).next().unwrap_or_default();
        let is_plain = matches!(node.prism(), InstanceVariableWriteNode { .. } | InstanceVariableOrWriteNode { .. });
        let value = node.children().next().filter(|_| is_plain).or_else(|| paged_records(node));
        return vec![assignment(name.to_owned(), value)];
    }
    let Some(call) = node.as_call() else { return Vec::new() };
    let assigns = match call.name() {
        "instance_variable_set" => {
            let name = call.arguments().next().and_then(Pattern::of).map_or("@*".to_owned(), |it| it.0);
            let is_a_key = name == "@*" && call.arguments().next().is_some_and(|it| reads_a_key(it, derivations));
            return vec![assignment(if is_a_key { FOR_EACH_KEY.to_owned() } else { name }, None)];
        }
        "assign" if call.is_on_view() || call.arguments().any(RubyNode::is_hash) => call.arguments().next(),
        _ => call.keyword("assigns"),
    };
    match assigns {
        Some(hash) if hash.is_hash() => hash
            .pairs()
            .map(|(key, value)| assignment(format!("@{}", key.literal().unwrap_or("*")), Some(value)))
            .collect(),
        Some(_) => vec![assignment(FOR_EACH_KEY.to_owned(), None)],
        None => Vec::new(),
    }
}

/// In `@pagy, @teas = pagy(all)`, the second gets a page of the argument.
fn paged_records(target: RubyNode<'_>) -> Option<RubyNode<'_>> {
    let statement = target.parent().filter(|it| matches!(it.prism(), MultiWriteNode { .. }))?;
    let call = statement.children().last()?.as_call().filter(|call| call.is_helper("pagy"))?;
    call.arguments().find(|it| it.literal().is_none()).filter(|_| statement.children().nth(1) == Some(target))
}

/// As the name does in `options.each { |key, value| instance_variable_set("@#{key}", value) }`.
fn reads_a_key<'t>(name: RubyNode<'t>, derivations: &Derivations<'t>) -> bool {
    let bindings = name.subtree().flat_map(|node| derivations.bindings_of(node));
    bindings.filter(|it| it.origin == Origin::Positional).any(|parameter| {
        let scope = parameter.node.ancestors().find(|it| matches!(it.prism(), BlockNode { .. } | DefNode { .. }));
        scope.is_some_and(|it| matches!(it.prism(), BlockNode { .. }) && Binding::all_of(it).count() == 2)
    })
}
