//! The names that a template uses without defining them, and whether it provides for their absence.

use herb_syntax::Tree;
use herb_syntax::prism::Node::*;
use herb_syntax::ruby::{Call, RubyNode};
use rustc_hash::FxHashSet;

use super::effects::Effects;
use super::variables::{self, Binding};

/// The methods that ask whether the name in their first argument exists.
#[rustfmt::skip]
const QUESTIONS: [&str; 10] = [
    "const_defined?", "has_attribute?", "instance_variable_defined?", "local_variable_defined?", "method_defined?",
    "respond_to?", "safe_constantize", "try", "try!", "local_variable_get",
];

/// The names whose existence a template asks about anywhere: `defined?(size)`, `local_assigns[:size]`, `respond_to?`.
pub struct Guards(FxHashSet<String>);

impl Guards {
    pub fn of<'t>(tree: &'t Tree) -> &'t Self {
        tree.remembered(|tree| Self::among(tree.ruby_nodes()))
    }

    pub fn among<'t>(nodes: impl Iterator<Item = RubyNode<'t>>) -> Self {
        Self(nodes.flat_map(asked_by).map(str::to_owned).collect())
    }

    pub fn include(&self, name: &str) -> bool {
        self.0.contains(name)
    }
}

fn asked_by(node: RubyNode<'_>) -> Vec<&str> {
    if matches!(node.prism(), DefinedNode { .. }) {
        return node
            .subtree()
            .skip(1)
            .map(|it| it.literal().or(it.as_call().map(Call::name)).unwrap_or(it.text()))
            .collect();
    }
    let is_about_locals = |call: Call| {
        let receiver = call.receiver().map_or("", RubyNode::text);
        receiver.starts_with("local_assigns") || receiver.contains("local_variables")
    };
    let question = node.as_call().filter(|&call| QUESTIONS.contains(&call.name()) || is_about_locals(call));
    question.into_iter().flat_map(Call::arguments).filter_map(RubyNode::literal).collect()
}

/// A name that is a local if one is passed, and else a method.
pub fn bare_name(node: RubyNode<'_>) -> Option<&str> {
    // The value that `title:` leaves out is one too.
    let is_left_out = || node.parent().is_some_and(|it| matches!(it.prism(), ImplicitNode { .. }));
    node.as_call().filter(|call| call.prism().is_variable_call() || is_left_out()).map(Call::name)
}

/// Action View keeps any other key in `local_assigns` alone.
pub fn can_be_a_local(name: &str) -> bool {
    let is_a_word = name.chars().all(|it| it.is_alphanumeric() || it == '_');
    is_a_word && name.starts_with(|it: char| it.is_lowercase() || it == '_')
}

/// The template's own variables that `node` can see.
pub fn variables_at<'t>(tree: &'t Tree, node: RubyNode<'t>) -> impl Iterator<Item = Binding<'t>> {
    Binding::all_in(tree).filter(move |binding| {
        let scope = variables::scope_index(binding.node).map(|index| node.at(index));
        binding.span.start() < node.span().start() && scope.is_none_or(|it| it.span().contains(node.span()))
    })
}

/// Whether an error in `node` is caught.
pub fn is_rescued(node: RubyNode) -> bool {
    node.ancestors().any(|outer| {
        matches!(outer.prism(), RescueModifierNode { .. })
            || outer.prism().as_begin_node().is_some_and(|it| it.rescue_clause().is_some())
    })
}

/// The conditions that decide whether `node` runs, the innermost first.
pub fn conditions_around(node: RubyNode<'_>) -> impl Iterator<Item = RubyNode<'_>> {
    let outwards = std::iter::once(node).chain(node.ancestors());
    outwards.zip(node.ancestors()).filter_map(|(inner, outer)| match outer.prism() {
        IfNode { .. } | UnlessNode { .. } | CaseNode { .. } | CaseMatchNode { .. } => first_if_not(outer, inner),
        AndNode { .. } | OrNode { .. } | WhileNode { .. } | UntilNode { .. } => first_if_not(outer, inner),
        CallNode { .. } if outer.as_call()?.prism().is_safe_navigation() => first_if_not(outer, inner),
        LocalVariableOrWriteNode { .. } | InstanceVariableOrWriteNode { .. } | IndexOrWriteNode { .. } => Some(outer),
        LambdaNode { .. } | DefNode { .. } | DefinedNode { .. } => Some(outer),
        _ => None,
    })
}

fn first_if_not<'t>(outer: RubyNode<'t>, inner: RubyNode<'t>) -> Option<RubyNode<'t>> {
    outer.children().next().filter(|&first| first != inner)
}

/// Whether `node` runs each time that its template does, given that blocks run and collections have items.
pub fn always_runs(tree: &Tree, node: RubyNode) -> bool {
    struct FirstJump(Option<usize>);

    let find = |tree: &Tree| FirstJump(tree.ruby_nodes().filter(|it| it.is_jump()).map(|it| it.span().start()).min());
    let may_be_skipped = tree.remembered(find).0.is_some_and(|jump| jump < node.span().start());
    !may_be_skipped && conditions_around(node).next().is_none() && !is_rescued(node)
}

/// Whether `self` may be something other than the view where `node` runs, as in the block of a builder.
pub fn may_have_another_self(node: RubyNode) -> bool {
    let opens_a_class =
        |it: RubyNode| matches!(it.prism(), ClassNode { .. } | ModuleNode { .. } | SingletonClassNode { .. });
    node.ancestors().any(opens_a_class) || is_in_a_lent_block(node)
}

/// Whether `node` stands in a block that another object may run as its own.
pub fn is_in_a_lent_block(node: RubyNode) -> bool {
    node.ancestors().any(|outer| match outer.prism() {
        BlockNode { .. } => outer.parent().and_then(RubyNode::as_call).is_some_and(|call| {
            let is_on_a_class = call.receiver().is_some_and(|it| it.text().starts_with(char::is_uppercase));
            let builds = is_on_a_class && matches!(call.name(), "new" | "build" | "generate" | "configure");
            call.name().ends_with("_eval") || call.name().ends_with("_exec") || builds && !takes_parameters(outer)
        }),
        _ => false,
    })
}

fn takes_parameters(block: RubyNode) -> bool {
    Binding::all_of(block).next().is_some()
}

#[test]
fn finds_guards_and_what_always_runs() {
    let template = "<% if defined?(a) || local_assigns[:b] %><%= c %><% end %><%= d.respond_to?(:e) && f %>\
                    <% g.each do %><%= h %><% next if i %><%= j %><% end %>";
    let tree = Tree::parse(template).unwrap();
    let unconditional = tree.ruby_nodes().filter(|&node| always_runs(&tree, node)).filter_map(bare_name);

    assert!(["a", "b", "e"].iter().all(|name| Guards::of(&tree).include(name)) && !Guards::of(&tree).include("c"));
    assert_eq!(unconditional.collect::<Vec<_>>(), ["d", "g", "h"]);
}
