//! A partial is handed what it needs, so code that moves into one reads locals in place of instance variables.

use herb_syntax::prism::Node::{EmbeddedVariableNode, InstanceVariableReadNode};
use herb_syntax::ruby::RubyNode;

use super::local::{can_be_passed, variable_name};
use crate::resolve::Resolver;

/// Action View changes them from one template to the next.
const OF_THE_VIEW: [&str; 2] = ["@current_template", "@virtual_path"];

/// The reads among `nodes` that give the same without their `@`, if the variable is passed under that name.
pub(super) fn passable_reads<'t>(template: &Resolver, nodes: &[RubyNode<'t>]) -> Vec<RubyNode<'t>> {
    let is_a_read = |node: &RubyNode| matches!(node.prism(), InstanceVariableReadNode { .. });
    let reads: Vec<_> = nodes.iter().copied().filter(is_a_read).collect();
    let mut variables: Vec<_> = reads.iter().map(|read| read.text()).collect();
    variables.sort_unstable();
    variables.dedup();
    // A controller has set its own by then, but a template or a helper may run between the render and the read.
    variables.retain(|variable| is_free(variable, nodes) && template.assignment_by_a_view(variable).is_none());
    reads.into_iter().filter(|read| variables.contains(&read.text())).collect()
}

/// Whether a local can take its place wherever it is read.
fn is_free(variable: &str, nodes: &[RubyNode]) -> bool {
    let local = &variable[1..];
    let is_in_the_way = |&node: &RubyNode| {
        variable_name(node) == Some(local)
            || node.as_call().is_some_and(|call| call.is_helper(local))
            || matches!(node.prism(), EmbeddedVariableNode { .. }) && node.text().ends_with(variable)
    };
    can_be_passed(local)
        && !local.starts_with('_')
        && !OF_THE_VIEW.contains(&variable)
        && !nodes.iter().any(is_in_the_way)
}
