//! Where the text of a block is shown, if that is not where it stands.

use std::cell::RefCell;

use herb_syntax::ruby::{Call, RubyNode};
use herb_syntax::scan::dashed_words;
use herb_syntax::{Kind, Node, NodeId, Tree, prism};
use rustc_hash::{FxHashMap, FxHashSet};

use super::held_values::{variable_read_by, variable_written_by};
use super::style::{Style, class_keeps_whitespace};
use super::verbatim::Verbatim;
use super::{Application, Destination};
use crate::action_view::render::{Render, Renderer};
use crate::action_view::{self, Helper};
use crate::html::facts;
use crate::ruby::variables::{self, Binding};

/// How whitespace fares at a place. Of several, the greatest counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shown {
    #[default]
    AsProse,
    Unknown,
    AsWritten,
}

/// A way by which text leaves a template.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Outlet {
    /// The name given to `content_for` or `provide`.
    Slot(String),
    /// The block of a partial, by the name that it is rendered by.
    Partial(String),
    /// The block of a component, by its class, or that of one of its slots.
    Component { class: String, slot: Option<String> },
    /// A local that a partial is passed.
    Local { partial: String, name: String },
    /// The block of what may be one of the application's helpers.
    Helper(String),
}

impl Outlet {
    /// Those by which the text of a template's blocks leaves it.
    pub fn all_in(tree: &Tree) -> FxHashSet<Self> {
        let routes = tree.nodes().filter_map(call_of_block).filter_map(|call| Follower::new(tree).handed_on_by(call));
        routes.flat_map(|route| route.outlets).collect()
    }
}

/// A way by which text comes into one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Inlet {
    Slot(String),
    /// A bare `yield`.
    Block,
    /// A variable, a local that is passed, or a component's `content` or slot.
    Name(String),
}

/// Where a template takes the text that comes in by one inlet.
#[derive(Clone, Debug, Default)]
pub struct Route {
    pub shown: Shown,
    /// Those by which it leaves again.
    pub outlets: Vec<Outlet>,
}

impl Route {
    fn ending(shown: Shown) -> Self {
        Self { shown, outlets: Vec::new() }
    }

    fn through(outlet: Outlet) -> Self {
        Self { shown: Shown::AsProse, outlets: vec![outlet] }
    }

    fn include(&mut self, other: Self) {
        self.shown = self.shown.max(other.shown);
        self.outlets.extend(other.outlets);
    }

    /// Those of a whole template.
    pub fn all_in(tree: &Tree) -> FxHashMap<Inlet, Self> {
        let inlets = tree.remembered(Reads::of).0.keys();
        inlets.map(|inlet| (inlet.clone(), Follower::new(tree).inlet(inlet.clone()))).collect()
    }
}

/// How the text of a helper's block is shown. None if the helper is not known to hand it on.
pub(super) fn shown_elsewhere<'t>(tree: &'t Tree<'t>, call: Call<'t>) -> Option<Shown> {
    let mut follower = Follower::new(tree);
    let route = follower.handed_on_by(call)?;
    let application = &Destination::of(tree).application;
    Some(route.outlets.iter().map(|outlet| application.shown(outlet)).fold(route.shown, Shown::max))
}

/// Whether a method takes a block, and has a sign that it shows text as it is written.
pub fn may_show_block_as_written(method: RubyNode) -> bool {
    let takes_a_block =
        |node: RubyNode| matches!(node.prism(), prism::Node::YieldNode { .. } | prism::Node::BlockParameterNode { .. });
    let is_a_sign = |word: &str| matches!(word, "pre" | "textarea") || class_keeps_whitespace(word);
    let has_a_sign = |node: RubyNode| match node.as_call() {
        Some(call) => is_a_sign(call.name()) || reads_lines(call.name()),
        None => node.literal().is_some_and(|text| dashed_words(text).any(|it| is_a_sign(it) || it.starts_with("pre-"))),
    };
    method.subtree().any(takes_a_block) && method.subtree().any(has_a_sign)
}

/// Whether what `node` outputs may be shown somewhere else, for the block that it stands in.
pub fn may_be_handed_on(node: Node) -> bool {
    let hands_on =
        |name: &str| matches!(name, "capture" | "content_for" | "provide" | "render") || name.starts_with("with_");
    node.ancestors().filter_map(call_of_block).any(|call| hands_on(call.name()))
}

pub(super) fn call_of_block(node: Node<'_>) -> Option<Call<'_>> {
    (node.kind() == Kind::Block).then(|| node.ruby()?.parent()?.as_call())?
}

/// So many reads are followed from one block. Beyond them its destination is not known.
const MAX_STEPS: usize = 200;

struct Follower<'t> {
    tree: &'t Tree<'t>,
    seen: FxHashSet<Inlet>,
    passed: FxHashSet<NodeId>,
    steps: usize,
}

impl<'t> Follower<'t> {
    fn new(tree: &'t Tree<'t>) -> Self {
        Self { tree, seen: FxHashSet::default(), passed: FxHashSet::default(), steps: 0 }
    }

    fn handed_on_by(&mut self, call: Call<'t>) -> Option<Route> {
        let outlet = match call.name() {
            "capture" => return Some(self.value(call.node())),
            "content_for" | "provide" => return Some(self.slot(call)),
            "render" => partial_of(call).map(Outlet::Partial).or_else(|| component_of(call, None)),
            name if call.is_on_view() && Helper::of(call).is_none() => Some(Outlet::Helper(name.to_owned())),
            name => {
                let slot = name.strip_prefix("with_")?;
                let render = variables::block_that_binds(call.receiver()?)?
                    .parent()?
                    .as_call()
                    .filter(|call| call.name() == "render")?;
                component_of(render, Some(slot))
            }
        };
        Some(outlet.map_or(Route::ending(Shown::Unknown), Route::through))
    }

    fn slot(&mut self, call: Call<'t>) -> Route {
        let Some(name) = call.arguments().next().and_then(RubyNode::literal) else {
            return Route::ending(Shown::Unknown);
        };
        let inlet = Inlet::Slot(name.to_owned());
        let is_read_here = self.tree.remembered(Reads::of).0.contains_key(&inlet);
        if is_read_here && matches!(Destination::of(self.tree).application, Application::Absent) {
            return self.inlet(inlet);
        }
        let mut route = self.inlet(inlet);
        route.outlets.push(Outlet::Slot(name.to_owned()));
        route
    }

    fn inlet(&mut self, inlet: Inlet) -> Route {
        let reads = self.tree.remembered(Reads::of).0.get(&inlet).filter(|_| self.seen.insert(inlet));
        let mut route = Route::default();
        for read in reads.into_iter().flatten().filter_map(|&index| self.tree.ruby_node(index)) {
            self.steps += 1;
            if self.steps > MAX_STEPS {
                route.include(Route::ending(Shown::Unknown));
                break;
            }
            route.include(self.value(read));
        }
        route
    }

    /// Where the string that `node` comes to ends up.
    fn value(&mut self, node: RubyNode<'t>) -> Route {
        use prism::Node::*;
        let tag = self.tree.erb_tag_at(node.span().start());
        if let Some(tag) = tag.filter(|tag| tag.is_output() && tag.ends_in(node)) {
            return self.place(tag.node());
        }
        let Some(parent) = node.parent().filter(|_| !node.is_followed()) else { return Route::default() };
        if let Some(name) = variable_written_by(parent) {
            let mut route = self.inlet(Inlet::Name(name.to_owned()));
            // Any template can read an instance variable.
            route.include(Route::ending(if name.starts_with('@') { Shown::Unknown } else { Shown::AsProse }));
            return route;
        }
        let is_condition = !node.is_statement() && !node.is_clause();
        match (parent.prism(), parent.as_call()) {
            (_, Some(call)) if call.receiver() == Some(node) => self.receiver_of(call),
            (_, Some(call)) => self.argument_of(call),
            (IfNode { .. } | UnlessNode { .. }, _) if is_condition => Route::default(),
            (ProgramNode { .. } | DefinedNode { .. }, _) => Route::default(),
            (AssocNode { .. }, _) => self.option(parent),
            _ => self.value(parent),
        }
    }

    fn receiver_of(&mut self, call: Call<'t>) -> Route {
        match call.name() {
            "!" | "length" | "size" | "squish" => Route::default(),
            name if name.ends_with('?') => Route::default(),
            "+" | "chomp" | "html_safe" | "lstrip" | "presence" | "rstrip" | "strip" | "to_s" => {
                self.value(call.node())
            }
            // A slot of many is a list, and each of its items is text.
            "each" | "each_with_index" => match call.block().and_then(|block| Binding::all_of(block).next()) {
                Some(item) => self.inlet(Inlet::Name(item.name.to_owned())),
                None => Route::ending(Shown::Unknown),
            },
            "each_line" | "lines" | "split" | "strip_heredoc" | "to_json" => Route::ending(Shown::AsWritten),
            _ => self.taken_by_unknown(call),
        }
    }

    fn argument_of(&mut self, call: Call<'t>) -> Route {
        let element = Helper::of(call).and_then(|helper| helper.element_name(call));
        match call.name() {
            name if reads_lines(name) || element.is_some_and(keeps_its_text) => Route::ending(Shown::AsWritten),
            "content_for" | "provide" => self.slot(call),
            "+" | "h" | "raw" | "safe_join" | "sanitize" => self.value(call.node()),
            _ if element.is_some() && Style::of_call(self.tree, call).is_verbatim() => Route::ending(Shown::AsWritten),
            _ if element.is_some() => self.value(call.node()),
            _ => self.taken_by_unknown(call),
        }
    }

    fn taken_by_unknown(&mut self, call: Call<'t>) -> Route {
        let mut route = self.value(call.node());
        route.include(Route::ending(Shown::Unknown));
        route
    }

    /// For the value of a pair in a hash.
    fn option(&mut self, pair: RubyNode<'t>) -> Route {
        let Some(call) = pair.ancestors().find_map(RubyNode::as_call) else { return Route::ending(Shown::Unknown) };
        let key = pair.children().next().and_then(RubyNode::literal);
        match (partial_of(call), key) {
            (Some(partial), Some(name)) => Route::through(Outlet::Local { partial, name: name.to_owned() }),
            _ if call.name() != "render"
                && (Helper::of(call).is_some() || action_view::returns_markup(call.name())) =>
            {
                Route::ending(Shown::AsWritten)
            }
            _ => self.taken_by_unknown(call),
        }
    }

    /// For what is output at `node`.
    fn place(&mut self, node: Node<'t>) -> Route {
        let mut route = Route::default();
        for outer in node.ancestors() {
            let call = call_of_block(outer);
            if shows_as_written(outer) {
                return Route::ending(Shown::AsWritten);
            }
            if let Some(onwards) = call.filter(|_| self.passed.insert(outer.id())).and_then(|it| self.handed_on_by(it))
            {
                route.include(onwards);
            }
        }
        route
    }
}

fn shows_as_written(node: Node) -> bool {
    #[derive(Default)]
    struct Answers(RefCell<FxHashMap<NodeId, bool>>);

    if let Some(attribute) = node.as_attribute() {
        return !attribute.name().is_some_and(facts::ignores_whitespace);
    }
    let Answers(answers) = node.tree().remembered(|_| Answers::default());
    *answers.borrow_mut().entry(node.id()).or_insert_with(|| Verbatim::by_itself(node).is_some())
}

/// The nodes that read each inlet.
struct Reads(FxHashMap<Inlet, Vec<u32>>);

impl Reads {
    fn of(tree: &Tree) -> Self {
        let mut reads = FxHashMap::<Inlet, Vec<u32>>::default();
        for (inlet, node) in tree.ruby_nodes().filter_map(|node| Some((inlet_read_by(node)?, node))) {
            reads.entry(inlet).or_default().push(node.index());
        }
        Self(reads)
    }
}

fn inlet_read_by(node: RubyNode) -> Option<Inlet> {
    let slot = |name: RubyNode| name.literal().map(|name| Inlet::Slot(name.to_owned()));
    if node.prism().as_yield_node().is_some() {
        return node.children().next().and_then(slot).or(Some(Inlet::Block));
    }
    let Some(call) = node.as_call() else { return variable_read_by(node).map(|name| Inlet::Name(name.to_owned())) };
    let only_argument = call.arguments().next().filter(|_| call.arguments().count() == 1 && call.block().is_none());
    match call.name() {
        "content_for" => slot(only_argument?),
        "[]" if call.receiver()?.text() == "local_assigns" => Some(Inlet::Name(only_argument?.literal()?.to_owned())),
        name => call.prism().is_variable_call().then(|| Inlet::Name(name.to_owned())),
    }
}

fn partial_of(call: Call) -> Option<String> {
    let render = Render::of(call, Renderer::View).into_iter().next().filter(|render| render.is_partial)?;
    render.name.literal().map(str::to_owned)
}

fn component_of(render: Call, slot: Option<&str>) -> Option<Outlet> {
    let mut chain = std::iter::successors(render.arguments().next()?.as_call(), |call| call.receiver()?.as_call());
    let class = chain.find(|call| call.name() == "new")?.receiver()?.text();
    Some(Outlet::Component { class: class.trim_start_matches("::").to_owned(), slot: slot.map(str::to_owned) })
}

fn reads_lines(helper: &str) -> bool {
    let is_field = helper.contains("text_area") || helper.contains("textarea") || helper.starts_with("hidden_field");
    is_field || matches!(helper, "simple_format" | "word_wrap") || super::non_prose::is_named_for_light_markup(helper)
}

fn keeps_its_text(element: &str) -> bool {
    matches!(element, "pre" | "script" | "style" | "textarea")
}
