//! Where a value comes from, in a form that outlives its tree.

use herb_syntax::prism::Node::*;
use herb_syntax::ruby::{Call, RubyNode};
use rustc_hash::FxHashMap;

use super::variables::{self, Binding, Origin};

/// How many nodes one derivation may take in. Variables that are built from each other could make it vast.
const MAX_STEPS: usize = 32;

/// The methods that give their block one item of the receiver, and nothing else.
#[rustfmt::skip]
const VISITORS: [&str; 17] = [
    "all?", "any?", "collect", "detect", "each", "filter", "filter_map", "find", "find_each", "flat_map", "group_by",
    "map", "reject", "reverse_each", "select", "sort_by", "sum",
];

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Derivation {
    #[default]
    Unknown,
    Nil,
    /// A string, with its text if that is all known.
    Text(Option<String>),
    /// As it is written.
    Constant(String),
    /// With its `@`.
    InstanceVariable(String),
    /// A method that is called without a receiver, or a local that the template is passed.
    Name(String),
    Call {
        receiver: Box<Self>,
        name: String,
        has_arguments: bool,
    },
    /// One item of a collection.
    Item(Box<Self>),
    /// The builder of `form_for`, which reads each field from its record.
    FormFor(Box<Self>),
    /// That of `form_with`, which also takes fields that its record lacks.
    FormWith(Box<Self>),
    /// What Pundit's `policy` gives for a record.
    Policy(Box<Self>),
    /// What `render` hands to its block: the component that it was given.
    Rendered(Box<Self>),
    Either(Vec<Self>),
}

impl Derivation {
    /// Whether a method of this name gives its block one item of the receiver, and nothing else.
    pub fn visits_each_item(method: &str) -> bool {
        VISITORS.contains(&method)
    }
}

/// Follows the variables of one template or file.
pub struct Derivations<'t>(FxHashMap<(Option<u32>, &'t str), Vec<Binding<'t>>>);

impl<'t> Derivations<'t> {
    pub fn among(nodes: impl Iterator<Item = RubyNode<'t>>) -> Self {
        let mut bindings = FxHashMap::<_, Vec<_>>::default();
        for binding in nodes.filter_map(Binding::of) {
            bindings.entry((variables::scope_index(binding.node), binding.name)).or_default().push(binding);
        }
        Self(bindings)
    }

    pub fn of(&self, node: RubyNode<'t>) -> Derivation {
        self.derive(node, &mut { MAX_STEPS })
    }

    /// What a method or a block returns.
    pub fn result_of(&self, definition: RubyNode<'t>) -> Derivation {
        self.either(results(definition), &mut { MAX_STEPS })
    }

    /// The places that give a value to the variable that `read` reads.
    pub fn bindings_of(&self, read: RubyNode<'t>) -> &[Binding<'t>] {
        let variable = variables::name_read_by(read).map(|name| (variables::scope_index(read), name));
        variable.and_then(|it| self.0.get(&it)).map_or(&[], Vec::as_slice)
    }

    fn derive(&self, node: RubyNode<'t>, steps: &mut usize) -> Derivation {
        let Some(left) = steps.checked_sub(1) else { return Derivation::Unknown };
        *steps = left;
        if let Some(call) = node.as_call() {
            return self.of_call(call, steps);
        }
        match node.prism() {
            NilNode { .. } => Derivation::Nil,
            StringNode { .. } | InterpolatedStringNode { .. } => Derivation::Text(node.literal().map(str::to_owned)),
            ConstantReadNode { .. } | ConstantPathNode { .. } => Derivation::Constant(node.text().to_owned()),
            InstanceVariableReadNode { .. } => Derivation::InstanceVariable(node.text().to_owned()),
            LocalVariableReadNode { .. } => self.of_variable(node, steps),
            IfNode { .. } | UnlessNode { .. } | CaseNode { .. } => self.either(ends(node), steps),
            OrNode { .. } => self.either(node.children().collect(), steps),
            ImplicitNode { .. } | ParenthesesNode { .. } | InstanceVariableOrWriteNode { .. } => {
                node.children().last().map_or(Derivation::Nil, |inner| self.derive(inner, steps))
            }
            _ => Derivation::Unknown,
        }
    }

    fn either(&self, nodes: Vec<RubyNode<'t>>, steps: &mut usize) -> Derivation {
        let all: Vec<_> = nodes.into_iter().map(|node| self.derive(node, steps)).collect();
        <[_; 1]>::try_from(all).map_or_else(Derivation::Either, |[only]| only)
    }

    fn of_call(&self, call: Call<'t>, steps: &mut usize) -> Derivation {
        let (name, first) = (call.name().to_owned(), call.arguments().next());
        match (call.receiver(), first) {
            (None, Some(record)) if name == "policy" => Derivation::Policy(self.derive(record, steps).into()),
            // Pundit's give back what they are given, or some of its records.
            (None, Some(record)) if name == "authorize" => self.derive(record, steps),
            (None, Some(all)) if name == "policy_scope" => Derivation::Call {
                receiver: self.derive(all, steps).into(),
                name: "all".to_owned(),
                has_arguments: false,
            },
            (None, _) => Derivation::Name(name),
            (Some(receiver), _) => {
                let receiver = self.derive(receiver, steps).into();
                Derivation::Call { receiver, name, has_arguments: first.is_some() }
            }
        }
    }

    fn of_variable(&self, read: RubyNode<'t>, steps: &mut usize) -> Derivation {
        match self.bindings_of(read) {
            [] => Derivation::Name(variables::name_read_by(read).unwrap_or_default().to_owned()),
            [only] if only.origin == Origin::Positional => self.of_parameter(only.node, steps).unwrap_or_default(),
            [only] if only.origin == Origin::Assigned && precedes(only.node, read) => {
                only.node.children().next().map_or(Derivation::Unknown, |value| self.derive(value, steps))
            }
            _ => Derivation::Unknown,
        }
    }

    fn of_parameter(&self, parameter: RubyNode<'t>, steps: &mut usize) -> Option<Derivation> {
        let block = parameter.ancestors().find(|&it| variables::is_scope(it))?;
        let call = block.parent()?.as_call().filter(|call| call.block() == Some(block))?;
        let parameters: Vec<_> = Binding::all_of(block).collect();
        let is_first =
            parameters.first()?.node == parameter && parameter.prism().as_required_parameter_node().is_some();
        if !is_first || parameter.parent()?.prism().as_multi_target_node().is_some() {
            return None;
        }
        let (wrap, source): (fn(_) -> _, _) = match (call.name(), parameters.len()) {
            ("each_with_index", 2) => (Derivation::Item, call.receiver()?),
            (name, 1) if VISITORS.contains(&name) => (Derivation::Item, call.receiver()?),
            ("render", 1) => (Derivation::Rendered, call.arguments().next()?),
            (name, 1) if name.ends_with("form_with") => (Derivation::FormWith, innermost(call.keyword("model")?)?),
            ("form_for" | "simple_form_for", 1) => (Derivation::FormFor, innermost(call.arguments().next()?)?),
            _ => return None,
        };
        Some(wrap(self.derive(source, steps).into()))
    }
}

/// `[:admin, post]` stands for the post.
fn innermost(record: RubyNode<'_>) -> Option<RubyNode<'_>> {
    if record.prism().as_array_node().is_some() { record.children().last() } else { Some(record) }
}

/// Whether the statement has surely run when `read` does. Until then a partial's local is as it was passed.
fn precedes(statement: RubyNode, read: RubyNode) -> bool {
    let shares_a_body = statement.parent().is_none_or(|body| {
        let is_modifier = body.span().start() == statement.span().start();
        body.span().contains(read.span()) && !is_modifier
    });
    shares_a_body && statement.span().end() <= read.span().start()
}

/// The expressions whose value a method or a block may return.
pub fn results(definition: RubyNode<'_>) -> Vec<RubyNode<'_>> {
    let returns = definition.subtree().filter(|node| matches!(node.prism(), ReturnNode { .. }));
    let last = definition.children().last().filter(|it| it.is_statement() || matches!(it.prism(), BeginNode { .. }));
    returns.filter_map(|it| it.children().next()).chain(last).flat_map(ends).collect()
}

/// The last statement of each branch, or else the node itself.
fn ends(node: RubyNode<'_>) -> Vec<RubyNode<'_>> {
    match node.prism() {
        IfNode { .. } | UnlessNode { .. } | CaseNode { .. } | WhenNode { .. } => {
            let is_an_end = |child: &RubyNode| child.is_clause() || child.is_statement() && !child.is_followed();
            node.children().filter(is_an_end).flat_map(ends).collect()
        }
        _ => vec![node],
    }
}

#[test]
fn follows_variables_and_blocks() {
    use Derivation::*;

    let ruby = "all = @shop.teas; all.each { |tea| use tea }; all.each { |a, b| use a }; c = 1 if d; use c; use e";
    let file = herb_syntax::ruby::RubyFile::parse(ruby.into()).unwrap();
    let derivations = Derivations::among(file.nodes());
    let uses = file.nodes().filter_map(RubyNode::as_call).filter(|call| call.name() == "use");
    let used: Vec<_> = uses.map(|call| derivations.of(call.arguments().next().unwrap())).collect();
    let teas = Call { receiver: InstanceVariable("@shop".into()).into(), name: "teas".into(), has_arguments: false };

    assert_eq!(used, [Item(teas.into()), Unknown, Unknown, Name("e".into())]);
}
