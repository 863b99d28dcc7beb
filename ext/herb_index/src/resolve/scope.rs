//! The names that could stand in the place of one.

use herb_semantic::action_view::Signature;
use herb_semantic::ruby::names;
use herb_syntax::prism::Node::InstanceVariableReadNode;
use herb_syntax::ruby::RubyNode;
use rustc_hash::FxHashSet;

use super::models::is_a_model;
use super::occurrences::{is_a_constant, name_span};
use super::types::Shape;
use super::{Names, Resolver};
use crate::routes::{Route, Router};
use crate::ruby::{Ancestry, Body, Call, Member, known};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NameKind<'i> {
    Local,
    InstanceVariable,
    Constant,
    /// With the class or module that has it, unless that is Rails'.
    Method(Option<&'i str>),
    Column,
    Asset,
    Route(&'i Route),
    /// With the word for it, such as `target`.
    Stimulus(&'static str),
}

/// Which methods a call can reach.
#[derive(Clone, Copy, PartialEq)]
enum Access {
    All,
    /// After a receiver.
    Public,
}

type Candidates<'i> = Vec<(String, NameKind<'i>)>;

impl<'i, 't> Names<'_, 'i, 't> {
    /// For a variable, a constant or a call. Each name comes once, and the nearest come first.
    pub fn alternatives_to(&self, node: RubyNode<'t>) -> Vec<(String, NameKind<'i>)> {
        let mut all = match node.as_call() {
            Some(call) => call.receiver().map_or_else(|| self.bare_names_at(node), |it| self.methods_of(it)),
            None if is_a_constant(node) => self.resolver.constants_in(node.children().next().map(RubyNode::text)),
            None if matches!(node.prism(), InstanceVariableReadNode { .. }) => self.instance_variables(node),
            None => Vec::new(),
        };
        let is_a_name = |name: &str| name.chars().all(|it| it.is_alphanumeric() || "@_?!".contains(it));
        let mut seen = FxHashSet::default();
        all.retain(|(name, _)| is_a_name(name) && seen.insert(name.clone()));
        all
    }

    fn bare_names_at(&self, node: RubyNode<'t>) -> Candidates<'i> {
        let resolver = self.resolver;
        let mut locals: Vec<_> = names::variables_at(self.tree, node).map(|it| it.name.to_owned()).collect();
        match Signature::of_template(self.tree) {
            Some(signature) => locals.extend(signature.locals.iter().map(|it| it.name.clone())),
            None => locals.extend_from_slice(resolver.passed_locals()),
        }
        let mut all: Candidates = locals.into_iter().map(|name| (name, NameKind::Local)).collect();
        all.extend(
            resolver.component().map_or_else(|| resolver.own_helpers(), |it| resolver.members_of(it, Access::All)),
        );
        all.extend(resolver.route_helpers(resolver.routers()));
        all.extend(helpers_of_rails());
        all
    }

    fn methods_of(&self, receiver: RubyNode<'t>) -> Candidates<'i> {
        let resolver = self.resolver;
        if receiver.text() == "helpers" {
            return [resolver.own_helpers(), resolver.route_helpers(resolver.routers()), helpers_of_rails()].concat();
        }
        if let Some(router) = resolver.router_behind(receiver) {
            return resolver.route_helpers(&[router]);
        }
        match resolver.type_of(&self.derivations().of(receiver)) {
            Some(typed) if typed.is_instance() => resolver.members_of(typed.class, Access::Public),
            Some(typed) if typed.shape == Shape::Class => {
                typed.class.bodies().flat_map(|body| methods_in(body, true, Access::Public)).collect()
            }
            _ => Vec::new(),
        }
    }

    fn instance_variables(&self, node: RubyNode<'t>) -> Candidates<'i> {
        let bodies = self.resolver.holders().flat_map(Ancestry::bodies);
        let set = bodies.flat_map(|body| &body.assignments).map(|it| it.name.as_str());
        let others = self.tree.ruby_nodes().filter(|it| *it != node).filter_map(name_span);
        let written = others.map(|span| &self.tree.source()[span]).filter(|name| name.starts_with('@'));
        let mut all: Candidates = set.map(|name| (name.to_owned(), NameKind::InstanceVariable)).collect();
        all.extend(written.map(|name| (name.to_owned(), NameKind::InstanceVariable)));
        all
    }
}

impl<'i> Resolver<'i> {
    fn own_helpers(&self) -> Candidates<'i> {
        let mut all = Candidates::new();
        for body in self.ancestries().flat_map(Ancestry::bodies) {
            let handed_over = body.macros_called("helper_method").flat_map(|call| call.literals());
            all.extend(handed_over.map(|name| (name.to_owned(), NameKind::Method(Some(&body.name)))));
        }
        let of_modules = self.helpers().bodies.iter().flat_map(|body| methods_in(body, false, Access::All));
        all.extend(of_modules.filter(|(name, _)| !self.in_helper_modules(name).is_empty()));
        all
    }

    fn members_of(&self, class: &'i Ancestry, access: Access) -> Candidates<'i> {
        let columns = is_a_model(class).then(|| self.columns_of(class)).flatten().unwrap_or_default();
        let mut all: Candidates = columns.into_iter().map(|it| (it.name.clone(), NameKind::Column)).collect();
        all.extend(class.bodies().flat_map(|body| methods_in(body, false, access)));
        all.extend(
            self.slot_setters(class).into_iter().map(|name| (name, NameKind::Method(Some(&class.modules[0].name)))),
        );
        all
    }

    fn route_helpers(&self, routers: &[Router]) -> Candidates<'i> {
        let sets = routers.iter().filter_map(|router| self.parts.routes.sets().get(router));
        let named = sets.flat_map(|set| set.all()).filter_map(|route| Some((route.name.as_ref()?, route)));
        named
            .flat_map(|(name, route)| ["path", "url"].map(|it| (format!("{name}_{it}"), NameKind::Route(route))))
            .collect()
    }

    /// Those that files and folders are named after, and those that the scope assigns.
    fn constants_in(&self, scope: Option<&str>) -> Candidates<'i> {
        let ruby = self.parts.ruby;
        let prefix = scope.map(|it| format!("{}::", it.trim_start_matches("::"))).unwrap_or_default();
        let by_file = self.parts.files.catalog().all().filter_map(|(_, path)| path.constant_name());
        let below_scope = |name: String| Some(name.strip_prefix(&prefix)?.split("::").next()?.to_owned());
        let holder = match scope {
            Some(scope) => ruby.module_in(scope, &[]).map(|module| ruby.ancestry(module)),
            None => self.component(),
        };
        let assigned = holder.into_iter().flat_map(Ancestry::bodies).flat_map(|body| &body.constants);
        let loaded = by_file.map(|name| ruby.inflector().camelize(name)).filter_map(below_scope);
        assigned.map(|(name, _)| name.clone()).chain(loaded).map(|name| (name, NameKind::Constant)).collect()
    }
}

fn methods_in(body: &Body, of_the_class: bool, access: Access) -> impl Iterator<Item = (String, NameKind<'_>)> {
    let members = body.members.iter().filter(move |it| it.is_singleton == of_the_class && it.name != "initialize");
    let reachable = members.filter(move |it| access == Access::All || is_public(body, it));
    reachable.map(|it| (it.name.clone(), NameKind::Method(Some(&body.name))))
}

/// By the last `private` or its kin that names the method, is given its definition, or opens its section.
fn is_public(body: &Body, member: &Member) -> bool {
    let first_after = |call: &Call| body.members.iter().find(|it| it.span.start() > call.span.start());
    let applies = |call: &&Call| match first_after(call) {
        _ if call.arguments.iter().any(|it| it.literal() == Some(&member.name)) => true,
        None => false,
        Some(_) if call.span.start() > member.span.start() => false,
        // A section within `class << self` ends with that.
        Some(first) if call.arguments.is_empty() => first.is_singleton == member.is_singleton,
        Some(first) => call.arguments[0].literal().is_none() && first.span == member.span,
    };
    let is_a_visibility =
        |call: &&Call| matches!(&*call.name, "private" | "private_class_method" | "protected" | "public");
    body.macros.iter().filter(is_a_visibility).rfind(applies).is_none_or(|call| call.name == "public")
}

fn helpers_of_rails<'i>() -> Candidates<'i> {
    let mut public: Vec<_> = known::OF_VIEWS.iter().filter(|name| !name.starts_with('_')).collect();
    public.sort_unstable();
    public.into_iter().map(|&name| (name.to_owned(), NameKind::Method(None))).collect()
}
