//! What a template puts into its own variables, so that a class or a style can be followed through one.

use herb_syntax::ruby::RubyNode;
use herb_syntax::{Span, Tree};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::action_view::Signature;
use crate::ruby::effects::Effects;
use crate::ruby::variables;

/// So many pieces of code are followed from one place, which keeps a template's cost linear.
const MAX_VALUES: usize = 64;

/// The code that gives their values to the variables in `nodes`, and to the variables in that code.
pub(super) fn values_behind<'t>(tree: &'t Tree<'t>, nodes: impl Iterator<Item = RubyNode<'t>>) -> Vec<&'t str> {
    let mut waiting: Vec<&str> = nodes.filter_map(variable_read_by).collect();
    let (mut seen, mut values) = (FxHashSet::default(), Vec::new());
    while let Some(name) = waiting.pop() {
        let held = tree.remembered(Held::of).0.get(name).filter(|_| seen.insert(name));
        for &(span, ruby) in held.into_iter().flatten().take(MAX_VALUES - values.len()) {
            values.push(&tree.source()[span]);
            let inner = ruby.and_then(|index| tree.ruby_node(index)).into_iter().flat_map(RubyNode::subtree);
            waiting.extend(inner.filter_map(variable_read_by));
        }
    }
    values
}

pub(super) fn variable_read_by(node: RubyNode<'_>) -> Option<&str> {
    variables::name_read_by(node).or_else(|| node.prism().as_instance_variable_read_node().map(|_| node.text()))
}

pub(super) fn variable_written_by(node: RubyNode<'_>) -> Option<&str> {
    node.is_assignment()
        .then(|| node.text().split(|it: char| !it.is_alphanumeric() && !matches!(it, '_' | '@')).next())?
}

/// By variable. A default among the strict locals has no node.
struct Held(FxHashMap<String, Vec<(Span, Option<u32>)>>);

impl Held {
    fn of(tree: &Tree) -> Self {
        let mut held = FxHashMap::<String, Vec<_>>::default();
        for node in tree.ruby_nodes() {
            let Some(name) = variable_written_by(node).or_else(|| variable_added_to(node)) else { continue };
            // What spans tags is captured markup.
            if tree.erb_tag_at(node.span().start()).is_some_and(|tag| tag.span().contains(node.span())) {
                held.entry(name.to_owned()).or_default().push((node.span(), Some(node.index())));
            }
        }
        for local in Signature::of_template(tree).iter().flat_map(|signature| &signature.locals) {
            held.entry(local.name.clone()).or_default().extend(local.default.map(|span| (span, None)));
        }
        Self(held)
    }
}

fn variable_added_to(node: RubyNode<'_>) -> Option<&str> {
    let call = node.as_call().filter(|call| matches!(call.name(), "<<" | "[]=" | "concat" | "merge!" | "push"))?;
    variable_read_by(call.receiver()?)
}
