//! The signature under which every call of a partial renders what it does now.

use std::collections::BTreeMap;

use herb_index::{FilePath, Index, Uses};
use herb_semantic::action_view;
use herb_semantic::action_view::render::{Render, Subject};
use herb_semantic::ruby::names::{bare_name, can_be_a_local};
use herb_syntax::Tree;
use herb_syntax::prism::Node::*;
use herb_syntax::ruby::RubyNode;

/// Methods of views that a local is often named after. From Action View, Action Controller and Devise.
#[rustfmt::skip]
const COMMON_HELPERS: &[&str] = &[
    "action_name", "alert", "cache", "config", "controller", "controller_name", "cookies", "current_user", "flash",
    "formats", "headers", "locale", "logger", "notice", "params", "request", "resource", "resource_name", "response",
    "session", "tag",
];

/// What stands between the parentheses. None where a call might break, or render something else.
pub(super) fn signature(tree: &Tree, path: &str, index: Option<&Index>) -> Option<String> {
    let body = Body(tree);
    let uses = index.and_then(|index| index.uses(path));
    if uses.as_ref().is_some_and(|it| it.may_have_more) || body.reads("binding") || body.reads("local_variables") {
        return None;
    }
    let Some(uses) = uses.filter(|it| !it.renders.is_empty()) else {
        // With no call to go by, there is no telling a local from a helper.
        return tree.ruby_nodes().all(|node| bare_name(node).is_none() && !asks_for_a_default(node)).then(String::new);
    };

    let locals = passed(&uses, FilePath(path).base_name(), &body)?;
    let is_helper = |name: &str| {
        let is_rails = COMMON_HELPERS.contains(&name) || action_view::returns_markup(name);
        is_rails || index.is_some_and(|index| index.resolver(path).may_be_helper(name))
    };
    let (required, optional): (Vec<_>, Vec<_>) = locals.iter().partition(|(_, is_required)| **is_required);
    if !optional.iter().all(|(name, _)| body.takes_nil_for_absent(name, is_helper)) {
        return None;
    }
    let required = required.iter().map(|(name, _)| format!("{name}:"));
    Some(required.chain(optional.iter().map(|(name, _)| format!("{name}: nil"))).collect::<Vec<_>>().join(", "))
}

/// Each local that a call passes or that the body provides for, and whether every call passes it.
fn passed(uses: &Uses, partial: &str, body: &Body) -> Option<BTreeMap<String, bool>> {
    let mut counts = BTreeMap::<String, usize>::new();
    for render in uses.renders.iter().map(|it| it.render) {
        let is_handed_on = render.subject == Subject::Collection && body.uses_all_locals();
        if render.hides_locals || is_handed_on {
            return None;
        }
        let mut names: Vec<_> = render.locals.iter().map(|local| local.name.clone()).collect();
        names.extend(render.subject_local(partial).map(str::to_owned));
        names.extend(counters(render, partial).filter(|name| body.reads(name) || body.looks_up(name)));
        names.sort_unstable();
        names.dedup();
        for name in names {
            // A record may be a list or not, so it may come with counters or not.
            let is_certain = render.name.literal().is_some() || !counters(render, partial).any(|it| it == name);
            *counts.entry(name).or_default() += usize::from(is_certain);
        }
    }
    for name in body.optional_names().filter(|name| !body.reads(name)) {
        counts.entry(name.to_owned()).or_default();
    }
    let locals =
        counts.into_iter().map(|(name, count)| is_a_parameter(&name).then_some((name, count == uses.renders.len())));
    locals.collect()
}

/// Rails passes these to a partial with strict locals only if it declares them.
fn counters(render: &Render, partial: &str) -> impl Iterator<Item = String> {
    let item = render.subject_local(partial).filter(|_| render.subject == Subject::Collection).map(str::to_owned);
    item.into_iter().flat_map(|item| ["counter", "iteration"].map(|suffix| format!("{item}_{suffix}")))
}

fn is_a_parameter(name: &str) -> bool {
    let is_taken = matches!(name, "_" | "local_assigns" | "output_buffer");
    !is_taken && can_be_a_local(name)
}

struct Body<'t>(&'t Tree<'t>);

impl<'t> Body<'t> {
    fn bare(&self, name: &str) -> impl Iterator<Item = RubyNode<'t>> {
        self.0.ruby_nodes().filter(move |node| bare_name(*node) == Some(name))
    }

    fn reads(&self, name: &str) -> bool {
        self.bare(name).next().is_some()
    }

    fn looks_up(&self, name: &str) -> bool {
        self.bare("local_assigns").any(|it| looked_up(it) == Some(name))
    }

    fn uses_all_locals(&self) -> bool {
        self.bare("local_assigns").any(|it| looked_up(it).is_none())
    }

    /// What it looks up in `local_assigns`, or gives a default at its top level.
    fn optional_names(&self) -> impl Iterator<Item = &'t str> {
        let defaults = self.0.ruby_nodes().filter(|node| node.parent().is_none() && asks_for_a_default(*node));
        self.bare("local_assigns").filter_map(looked_up).chain(defaults.filter_map(assigned_name))
    }

    /// Whether it does the same if `name` is nil as it does now if `name` is not passed.
    fn takes_nil_for_absent(&self, name: &str, is_helper: impl Fn(&str) -> bool) -> bool {
        // A block's own variable would become the parameter, and keep its value from one turn to the next.
        let is_in_a_block =
            |node: RubyNode| node.ancestors().any(|it| matches!(it.prism(), BlockNode { .. } | LambdaNode { .. }));
        let first_write = self.0.ruby_nodes().find(|node| assigned_name(*node) == Some(name));
        let is_counter = name.ends_with("_counter") || name.ends_with("_iteration");
        let is_harmless = |read: RubyNode| match read.parent().filter(|it| matches!(it.prism(), DefinedNode { .. })) {
            Some(question) => goes_on_to_the_value(question, name),
            None => is_counter || read.ancestors().any(|outer| is_a_branch_of(outer, read)),
        };
        !first_write.is_some_and(is_in_a_block) && self.bare(name).all(|read| is_harmless(read) && !is_helper(name))
    }
}

fn asks_for_a_default(node: RubyNode) -> bool {
    matches!(node.prism(), LocalVariableOrWriteNode { .. })
}

fn assigned_name(node: RubyNode<'_>) -> Option<&str> {
    let writes = asks_for_a_default(node)
        || matches!(node.prism(), LocalVariableWriteNode { .. } | LocalVariableTargetNode { .. });
    node.text().split(|it: char| !it.is_alphanumeric() && it != '_').next().filter(|_| writes)
}

/// The `a` of `local_assigns[:a]` or `local_assigns.key?(:a)`.
fn looked_up(local_assigns: RubyNode<'_>) -> Option<&str> {
    let call = local_assigns.parent()?.as_call().filter(|call| call.receiver() == Some(local_assigns))?;
    let is_a_lookup = matches!(call.name(), "[]" | "dig" | "fetch" | "has_key?" | "include?" | "key?");
    call.arguments().next().filter(|_| is_a_lookup)?.literal()
}

/// `defined?(a) && a` is false for nil too. `defined?(a)` alone is not.
fn goes_on_to_the_value(question: RubyNode, name: &str) -> bool {
    let both = question.parent().filter(|it| matches!(it.prism(), AndNode { .. }));
    let value = both.and_then(|it| it.children().nth(1)).and_then(|it| it.text().strip_prefix(name));
    matches!(value, Some("" | ".present?" | " == true"))
}

/// Whether `outer` may run without `inner`. A name that is always read, and not always passed, must be a helper.
fn is_a_branch_of(outer: RubyNode, inner: RubyNode) -> bool {
    let branches =
        matches!(outer.prism(), IfNode { .. } | UnlessNode { .. } | CaseNode { .. } | AndNode { .. } | OrNode { .. });
    branches && outer.children().next().is_some_and(|condition| !condition.span().contains(inner.span()))
}
