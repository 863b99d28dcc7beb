//! Where in its template's markup a render stands.

use herb_semantic::html::Enclosure;
use herb_semantic::prelude::*;
use herb_semantic::stimulus::Scope;
use herb_syntax::prism::Node::{AndNode, DefinedNode, LocalVariableReadNode, OrNode, ParenthesesNode};
use herb_syntax::ruby::RubyNode;
use herb_syntax::{Node, Span, Tree};

use super::contact::Contact;
use super::nesting::{Nesting, passes_output_on};

#[derive(Clone, Debug, Default)]
pub(super) struct Place {
    /// 0 outside ERB.
    pub(super) line: u32,
    pub(super) enclosing: Nesting,
    pub(super) scope: Scope,
    /// Whether what is around its template is around it too.
    pub(super) reaches_out: bool,
    /// Whether its template's callers can turn it off.
    pub(super) is_switched: bool,
    pub(super) contact: Contact,
}

impl Place {
    pub(super) fn of(tree: &Tree, call: RubyNode) -> Self {
        let start = call.span().start();
        let elsewhere = Self { line: tree.lines().line_at(start), ..Self::default() };
        let Some(tag) = tree.erb_tag_at(start).filter(|tag| tag.is_output() && tag.ends_in(call)) else {
            return Self { contact: Contact::of_argument(call), ..elsewhere };
        };
        Self {
            enclosing: Nesting::around(tag.node()),
            scope: Scope::of_output(tag, call),
            reaches_out: !is_cut_off(tag.node()),
            is_switched: is_switched(tag.node()),
            contact: Contact::of_output(tag),
            ..elsewhere
        }
    }
}

/// Whether it does not matter to `node` where its template is rendered.
pub(super) fn is_cut_off(node: Node) -> bool {
    let holder = node.holder();
    [Enclosure::Body, Enclosure::Elsewhere, Enclosure::Head, Enclosure::Html].into_iter().any(|it| node.is_inside(it))
        || holder.is_some_and(|holder| !passes_output_on(holder))
}

/// Whether `node` stands under a condition such as `if linked`, by which a caller can have it left out.
pub(super) fn is_switched(node: Node) -> bool {
    let switches = &node.tree().remembered(Switches::of).0;
    let last_started = switches[..switches.partition_point(|it| it.start() < node.span().start())].last();
    last_started.is_some_and(|switch| switch.contains(node.span()))
}

/// The outermost conditionals that have such a condition, in source order.
struct Switches(Vec<Span>);

impl Switches {
    fn of(tree: &Tree) -> Self {
        let has_a_switch = |conditional: &Node| {
            let branches = std::iter::once(*conditional).chain(conditional.clauses());
            branches.filter_map(|it| it.ruby()?.children().next()).any(is_a_switch)
        };
        let conditionals = tree.nodes().filter(|node| node.kind().is_conditional());
        let mut switches: Vec<_> = conditionals.filter(has_a_switch).map(Node::span).collect();
        switches.dedup_by(|inner, outer| outer.contains(*inner));
        Self(switches)
    }
}

/// Whether the value tells which controller or action is rendering, as `controller_name` and `params[:action]` do.
fn names_the_page(value: RubyNode) -> bool {
    let names = ["action_name", "controller", "controller_name", "controller_path"];
    value.subtree().any(|part| {
        part.as_call().is_some_and(|call| names.contains(&call.name()))
            || matches!(part.text(), "params[:action]" | "params[:controller]" | "request.path")
    })
}

fn is_a_switch(condition: RubyNode) -> bool {
    match (condition.prism(), condition.as_call()) {
        (LocalVariableReadNode { .. } | DefinedNode { .. }, _) => true,
        (AndNode { .. } | OrNode { .. } | ParenthesesNode { .. }, _) => condition.children().any(is_a_switch),
        (_, Some(call)) => {
            let asks_its_receiver = matches!(
                call.name(),
                "!" | "==" | "!=" | "[]" | "blank?" | "fetch" | "has_key?" | "key?" | "nil?" | "present?"
            );
            let asks_about_the_page = call.is_helper("current_page?") || call.arguments().any(names_the_page);
            call.prism().is_variable_call()
                || asks_about_the_page
                || call.receiver().is_some_and(names_the_page)
                || asks_its_receiver && call.receiver().is_some_and(is_a_switch)
        }
        _ => false,
    }
}
