//! A template's local variables: where each is bound, and whether it is read.

use herb_syntax::prism::Node::*;
use herb_syntax::ruby::RubyNode;
use herb_syntax::{Span, Tree};
use rustc_hash::{FxHashMap, FxHashSet};

/// How a variable comes to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// `a = 1`
    Assigned,
    /// `a += 1` and `a ||= 1`, which read it too.
    Updated,
    /// One of several in `a, b = pair`, or the variable of a `for`, a `rescue` or a pattern.
    Target,
    /// A parameter by position, or a `*rest`.
    Positional,
    /// A keyword, `**rest` or `&block` parameter.
    Named,
}

/// A place that gives a variable a value.
#[derive(Clone, Copy, Debug)]
pub struct Binding<'t> {
    pub name: &'t str,
    /// Of the name.
    pub span: Span,
    pub origin: Origin,
    pub node: RubyNode<'t>,
}

impl<'t> Binding<'t> {
    pub fn of(node: RubyNode<'t>) -> Option<Self> {
        let origin = match node.prism() {
            LocalVariableWriteNode { .. } => Origin::Assigned,
            LocalVariableAndWriteNode { .. } | LocalVariableOrWriteNode { .. } => Origin::Updated,
            LocalVariableOperatorWriteNode { .. } => Origin::Updated,
            LocalVariableTargetNode { .. } => Origin::Target,
            RequiredParameterNode { .. } | OptionalParameterNode { .. } | RestParameterNode { .. } => {
                Origin::Positional
            }
            RequiredKeywordParameterNode { .. } | OptionalKeywordParameterNode { .. } => Origin::Named,
            KeywordRestParameterNode { .. } | BlockParameterNode { .. } => Origin::Named,
            _ => return None,
        };
        let rest = node.text().trim_start_matches(['*', '&']);
        let name = rest.split(|it: char| it.is_ascii() && !it.is_alphanumeric() && it != '_').next()?;
        let span = Span::at(node.span().end() - rest.len(), name.len());
        (!name.is_empty()).then_some(Self { name, span, origin, node })
    }

    /// Those of a whole template, outer ones first.
    pub fn all_in(tree: &'t Tree) -> impl Iterator<Item = Self> {
        struct Bindings(Vec<u32>);

        let find =
            |tree: &Tree| Bindings(tree.ruby_nodes().filter_map(Binding::of).map(|it| it.node.index()).collect());
        tree.remembered(find).0.iter().filter_map(|&index| Self::of(tree.ruby_node(index)?))
    }

    /// The parameters of a block, or the variables of a `for`.
    pub fn all_of(head: RubyNode<'t>) -> impl Iterator<Item = Self> {
        let list =
            head.children().next().filter(|first| !first.is_statement() && !matches!(first.prism(), BeginNode { .. }));
        // A default may have blocks of its own.
        let is_own = move |node: &RubyNode| node.ancestors().find(|&it| it == head || is_scope(it)) == Some(head);
        list.into_iter().flat_map(RubyNode::subtree).filter(is_own).filter_map(Self::of)
    }

    /// By convention, such a variable is not meant to be read.
    pub fn is_ignored(self) -> bool {
        self.name.starts_with('_')
    }
}

/// The variables that are read, each by its scope and name.
pub struct Reads(FxHashSet<(Option<u32>, String)>);

impl Reads {
    pub fn of<'t>(tree: &'t Tree) -> &'t Self {
        tree.remembered(|tree| {
            let updates = Binding::all_in(tree).filter(|it| it.origin == Origin::Updated).map(|it| (it.node, it.name));
            let reads = tree.ruby_nodes().filter_map(|node| Some((node, name_read_by(node)?)));
            Self(updates.chain(reads).map(|(node, name)| (scope_index(node), name.to_owned())).collect())
        })
    }

    pub fn include(&self, binding: Binding) -> bool {
        self.0.contains(&(scope_index(binding.node), binding.name.to_owned()))
    }

    /// For a variable of the template itself, such as a strict local.
    pub fn include_outermost(&self, name: &str) -> bool {
        self.0.contains(&(None, name.to_owned()))
    }
}

/// Whether code may reach variables without naming them in Ruby, as through `binding`.
pub fn are_exposed(tree: &Tree) -> bool {
    let exposes = |name: &str| matches!(name, "binding" | "eval" | "instance_eval" | "local_variables");
    struct AreExposed(bool);
    tree.remembered(|tree| AreExposed(tree.ruby_nodes().filter_map(RubyNode::as_call).any(|it| exposes(it.name())))).0
}

/// By scope and name, the index of the Ruby node that gives a variable its value. None if several do.
struct Sources(FxHashMap<(Option<u32>, String), Option<u32>>);

impl Sources {
    fn of_variable(read: RubyNode, tree: &Tree) -> Option<Option<u32>> {
        let name = name_read_by(read)?;
        let Self(sources) = tree.remembered(|tree| {
            let mut sources = FxHashMap::default();
            for Binding { name, node, .. } in Binding::all_in(tree) {
                let variable = (scope_index(node), name.to_owned());
                sources.entry(variable).and_modify(|only| *only = None).or_insert(Some(node.index()));
            }
            Self(sources)
        });
        sources.get(&(scope_index(read), name.to_owned())).copied()
    }
}

/// Whether `node` reads a variable that is given a value in more than one place.
pub fn is_set_again(node: RubyNode, tree: &Tree) -> bool {
    Sources::of_variable(node, tree) == Some(None)
}

/// What is assigned to the variable that `node` reads, if nothing else gives it a value.
pub(crate) fn only_value<'t>(node: RubyNode<'t>, tree: &'t Tree) -> Option<RubyNode<'t>> {
    let source = Binding::of(tree.ruby_node(Sources::of_variable(node, tree)??)?)?;
    let assignment = (source.origin == Origin::Assigned).then_some(source.node)?;
    // Before it, or if it is under a condition, a partial's local is as it was passed.
    let is_certain = assignment.parent() == scope(node) && assignment.span().end() <= node.span().start();
    assignment.children().next().filter(|_| is_certain)
}

/// The block whose parameter, or whose own variable, `node` reads.
pub(crate) fn block_that_binds(node: RubyNode<'_>) -> Option<RubyNode<'_>> {
    name_read_by(node)?;
    scope(node).filter(|scope| matches!(scope.prism(), BlockNode { .. }))
}

pub fn name_read_by(node: RubyNode<'_>) -> Option<&str> {
    // The value that `title:` leaves out has the key's text.
    matches!(node.prism(), LocalVariableReadNode { .. }).then(|| node.text().trim_end_matches(':'))
}

pub(super) fn scope_index(node: RubyNode) -> Option<u32> {
    scope(node).map(RubyNode::index)
}

/// None for the template's own.
fn scope(variable: RubyNode<'_>) -> Option<RubyNode<'_>> {
    let node = variable.prism();
    let depth = match node {
        LocalVariableReadNode { .. } => node.as_local_variable_read_node()?.depth(),
        LocalVariableWriteNode { .. } => node.as_local_variable_write_node()?.depth(),
        LocalVariableAndWriteNode { .. } => node.as_local_variable_and_write_node()?.depth(),
        LocalVariableOrWriteNode { .. } => node.as_local_variable_or_write_node()?.depth(),
        LocalVariableOperatorWriteNode { .. } => node.as_local_variable_operator_write_node()?.depth(),
        LocalVariableTargetNode { .. } => node.as_local_variable_target_node()?.depth(),
        _ => 0,
    };
    variable.ancestors().filter(|&ancestor| is_scope(ancestor)).nth(depth as usize)
}

pub(super) fn is_scope(node: RubyNode) -> bool {
    matches!(
        node.prism(),
        BlockNode { .. }
            | LambdaNode { .. }
            | DefNode { .. }
            | ClassNode { .. }
            | ModuleNode { .. }
            | SingletonClassNode { .. }
    )
}

#[test]
fn tells_variables_of_one_name_apart() {
    let tree = Tree::parse("<%# locals: (e:) %><% a = b = 1; f { |a, (c, *d)| g a, d:; b += e } %>").unwrap();
    let reads = Reads::of(&tree);
    let bindings = Binding::all_in(&tree).filter(|it| it.origin != Origin::Updated);

    assert!(reads.include_outermost("e"));
    assert!(bindings.map(|it| (it.name, reads.include(it))).eq([
        ("a", false),
        ("b", true),
        ("a", true),
        ("c", false),
        ("d", true)
    ]));
}
