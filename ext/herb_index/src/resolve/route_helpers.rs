//! Route helpers: whether a template has one, and whether a call gives it what its path needs.

use std::sync::Arc;

use herb_semantic::action_view::render::Pattern;
use herb_semantic::ruby::names;
use herb_syntax::prism::Node::{ArrayNode, SplatNode};
use herb_syntax::ruby::{Call, RubyNode};

use super::models::is_a_model;
use super::types::Shape;
use super::{Definition, Names, Resolver};
use crate::answer::{Answer, Doubt};
use crate::files::Word;
use crate::routes::{Route, RouteSet, Router};
use crate::ruby::{self, Code};
use crate::spelling::nearest;
use crate::views::Owner;

/// Why a call gets no URL.
#[derive(Clone, Debug, PartialEq)]
pub enum RouteFault<'i> {
    NoSuchName {
        meant: Option<String>,
    },
    /// A mail has only the helpers that end in `_url`.
    PathInMail,
    /// The route, and the parameters that nothing gives it.
    TooFewArguments(&'i Route, Vec<&'i str>),
    /// Rails would call a helper of this name for a record of this class.
    NoRouteForRecord {
        class: &'i str,
        helper: String,
    },
}

pub fn is_route_name(name: &str) -> bool {
    split(name).is_some()
}

/// The route's name and the suffix.
fn split(helper: &str) -> Option<(&str, &str)> {
    ["_path", "_url"].into_iter().find_map(|suffix| Some((helper.strip_suffix(suffix)?, suffix)))
}

impl<'i, 't> Names<'_, 'i, 't> {
    /// For a call whose name [is a route helper's](is_route_name).
    pub fn route(&self, call: Call<'t>) -> Answer<Definition<'i>, RouteFault<'i>> {
        let resolver = self.resolver;
        let Some((name, suffix)) = split(call.name()) else { return Answer::Unknown(Doubt::Computed) };
        let routers = match call.receiver() {
            None => match self.local_or_method(call) {
                Some(found) => return Answer::Found(found),
                None => resolver.routers().to_vec(),
            },
            Some(receiver) => Vec::from_iter(resolver.router_behind(receiver)),
        };
        let sets: Vec<_> = routers.iter().filter_map(|router| resolver.parts.routes.sets().get(router)).collect();
        let routes: Vec<_> = sets.iter().flat_map(|set| set.named(name)).collect();
        if let Some(route) = routes.first() {
            let fault = self.fault_in(call, &routes, &sets, suffix).filter(|_| !self.may_be_something_else(call));
            return fault.map_or(Answer::Found(Definition::Route(route)), Answer::Missing);
        }
        if routers.is_empty() || sets.len() < routers.len() {
            return Answer::Unknown(if routers.is_empty() { Doubt::Receiver } else { Doubt::NoApplication });
        }
        self.unseen_route(call, name, suffix, &sets)
    }

    fn unseen_route(
        &self,
        call: Call<'t>,
        name: &str,
        suffix: &str,
        sets: &[&'i RouteSet],
    ) -> Answer<Definition<'i>, RouteFault<'i>> {
        let resolver = self.resolver;
        let near = nearest(name, sets.iter().filter_map(|set| set.spellings().nearest(name)));
        let near = near
            .map(|near| format!("{near}{suffix}"))
            .or_else(|| call.receiver().is_none().then(|| self.likeliest_name(call)).flatten());
        let is_a_slip = resolver.is_a_slip_of(call.name(), near.as_deref());
        let may_draw = |pattern: &String| match pattern.as_str() {
            "*" => !is_a_slip,
            "**" => true,
            _ => Pattern::fits(pattern, name) && !(is_a_slip && pattern.starts_with('*') && pattern.ends_with('*')),
        };
        let elsewhere = resolver.proxy_that_has(name);
        // A helper's `method_missing` may hand it on.
        let is_handed_on = || {
            elsewhere.is_some() && resolver.helpers().bodies.iter().any(|body| body.member("method_missing").is_some())
        };
        if sets.iter().flat_map(|set| &set.patterns).any(may_draw) || is_handed_on() {
            return Answer::Unknown(Doubt::Metaprogramming);
        }
        // An engine's host decides which set a loose file of routes is drawn in.
        let may_be_the_hosts = || resolver.others_with(name).any(|path| path.0.contains("config/routes/"));
        let is_an_engines_class = resolver.class().is_some() && resolver.application().is_none();
        if is_an_engines_class && may_be_the_hosts() || resolver.path.is_for_a_generator() && !is_a_slip {
            return Answer::Unknown(Doubt::NoApplication);
        }
        let with_proxy = elsewhere.filter(|_| call.receiver().is_none()).map(|proxy| format!("{proxy}.{name}{suffix}"));
        let meant = with_proxy.or(near);
        let answer = match call.receiver() {
            None => self.unseen_name(call, || meant),
            Some(_) if self.is_guarded(call.name(), call.node()) => Answer::Unknown(Doubt::Guarded),
            Some(_)
                if !is_a_slip
                    && (resolver.is_a_popular_helper(call.name(), false)
                        || resolver.may_be_an_absent_gems_helper(call.name())) =>
            {
                Answer::Unknown(Doubt::Gem)
            }
            Some(_) => Answer::Missing(meant),
        };
        answer.map_missing(|meant| RouteFault::NoSuchName { meant })
    }

    /// Whether a library's method or an unseen local may stand before the route.
    fn may_be_something_else(&self, call: Call<'t>) -> bool {
        let (resolver, name) = (self.resolver, call.name());
        let may_be_a_local = || {
            names::bare_name(call.node()).is_some()
                && resolver.path.is_partial()
                && self.tree.locals_comment().is_none()
                && resolver.has_unseen_locals()
        };
        self.is_guarded(name, call.node())
            || resolver.library_method(name).is_some()
            || resolver.method_of_any_class(name).is_some()
            || resolver.is_a_popular_helper(name, false)
            || may_be_a_local()
    }

    fn fault_in(
        &self,
        call: Call<'t>,
        routes: &[&'i Route],
        sets: &[&'i RouteSet],
        suffix: &str,
    ) -> Option<RouteFault<'i>> {
        let resolver = self.resolver;
        if suffix == "_path"
            && call.receiver().is_none()
            && resolver.lacks_path_helpers(names::always_runs(self.tree, call.node()))
        {
            return Some(RouteFault::PathInMail);
        }
        let given = Given::by(call)?;
        let mut faults =
            routes.iter().map(|route| Some(resolver.unfilled(route, &given, sets)).filter(|it| !it.is_empty()));
        let first = faults.next()??;
        faults.all(|it| it.is_some()).then_some(RouteFault::TooFewArguments(routes[0], first))
    }

    /// For a call that makes a URL of a record, such as `form_with(model: tea)`: the record, if it has no route.
    pub fn record_without_route(&self, call: Call<'t>) -> Option<(RubyNode<'t>, RouteFault<'i>)> {
        let (resolver, target) = (self.resolver, record_given_to(call)?);
        let parts: Vec<_> =
            if matches!(target.prism(), ArrayNode { .. }) { target.children().collect() } else { vec![target] };
        let (mut prefix, mut last) = (String::new(), None);
        for (index, &part) in parts.iter().enumerate() {
            let is_last = index + 1 == parts.len();
            if let Some(symbol) = part.literal().filter(|_| !is_last) {
                prefix += &format!("{symbol}_");
                continue;
            }
            let typed =
                resolver.type_of(&self.derivations().of(part)).filter(|it| it.is_instance() && is_a_model(it.class))?;
            let keys = resolver.route_keys(typed.class)?;
            prefix += &if is_last { String::new() } else { format!("{}_", keys.0) };
            last = Some((typed, keys));
        }
        let (record, (one, many)) = last?;
        let wanted = match (call.name().starts_with("form_"), record.shape) {
            (true, Shape::NewInstance) => vec![many],
            (true, _) => vec![one, many],
            (false, Shape::NewInstance) => return None,
            (false, _) => vec![one],
        };
        let helpers: Vec<_> = wanted.iter().map(|key| format!("{prefix}{key}_path")).collect();
        let class = record.class.modules[0].name.as_str();
        let sets = resolver.parts.routes.sets();
        let may_exist = |helper: &String| {
            resolver.has_a_route_for(helper)
                || resolver.may_be_helper(helper)
                || resolver.library_method(helper).is_some()
        };
        let is_resolved = sets.values().flat_map(|set| &set.resolved_classes).any(|it| record.class.includes(it));
        let has_all_routes = resolver.routers().iter().all(|router| sets.contains_key(router));
        let is_sure = || {
            resolver.is_certain(&record)
                && !resolver.has_subclasses(record.class)
                && resolver.own_methods(call.name()).is_empty()
        };
        (has_all_routes && !is_resolved && !helpers.iter().any(may_exist) && is_sure())
            .then(|| (target, RouteFault::NoRouteForRecord { class, helper: helpers[0].clone() }))
    }
}

fn record_given_to(call: Call<'_>) -> Option<RubyNode<'_>> {
    let has_no_url = || call.lacks_keyword("url", 1) && call.lacks_keyword("action", 1);
    match call.name() {
        _ if call.receiver().is_some() => None,
        "form_with" => call.keyword("model").filter(|_| has_no_url()),
        "form_for" => call.arguments().next().filter(|_| has_no_url()),
        "link_to" | "button_to" => call.arguments().nth(usize::from(call.block().is_none())),
        "url_for" => call.arguments().next(),
        _ => None,
    }
}

/// The arguments of a route helper.
struct Given<'t> {
    positional: usize,
    keywords: Vec<&'t str>,
}

impl<'t> Given<'t> {
    /// None if they may give any parameter.
    fn by(call: Call<'t>) -> Option<Self> {
        const SIGNS_OF_A_HASH: [&str; 11] =
            ["param", "opt", "arg", "attr", "hash", "quer", "merge", "to_h", "slice", "permit", "filter"];

        let options = call.arguments().last().filter(|it| it.is_hash());
        let keywords: Vec<_> =
            options.into_iter().flat_map(RubyNode::pairs).filter_map(|(key, _)| key.literal()).collect();
        let may_be_a_hash =
            |last: RubyNode| !last.is_hash() && SIGNS_OF_A_HASH.iter().any(|sign| last.text().contains(sign));
        let is_open = options.is_some_and(|it| it.children().count() > keywords.len())
            || keywords.contains(&"path_params")
            || call.arguments().any(|it| matches!(it.prism(), SplatNode { .. }))
            || call.arguments().last().is_some_and(may_be_a_hash);
        (!is_open).then(|| Self { positional: call.arguments().count() - usize::from(options.is_some()), keywords })
    }
}

impl<'i> Resolver<'i> {
    /// Those whose helpers the template has in any context.
    pub(super) fn routers(&self) -> &[Router] {
        self.routers.get_or_init(|| self.find_routers())
    }

    fn find_routers(&self) -> Vec<Router> {
        let routes = self.parts.routes;
        let application = Router::Application(self.application().map(str::to_owned));
        let of_class = |class: &str| {
            let isolates =
                |namespace: &String| class.strip_prefix(namespace.as_str()).is_some_and(|rest| rest.starts_with("::"));
            let engines = routes.engines().iter().filter(|engine| engine.namespace.as_ref().is_some_and(isolates));
            engines
                .max_by_key(|engine| engine.namespace.as_ref().map(String::len))
                .map(|engine| Router::Engine(engine.class.clone()))
        };
        let mut routers: Vec<_> =
            self.holders().map(|it| of_class(&it.modules[0].name).unwrap_or(application.clone())).collect();
        if !routes.engines().is_empty() {
            // It inherits the helpers of a parent in another engine.
            routers.extend(self.holders().flat_map(|it| it.classes()).filter_map(|class| of_class(&class.name)));
            routers.extend(self.included_routers());
        }
        let has_any_host =
            self.component().is_some() || self.contexts().iter().any(|(context, _)| context.owner().is_none());
        if has_any_host {
            let is_in_sight = |router: &&Router| matches!(router, Router::Engine(class) if routes.engines().iter().any(|it| it.class == *class));
            routers.extend(routes.sets().keys().filter(is_in_sight).cloned());
            routers.extend((self.application().is_some() || routers.is_empty()).then_some(application));
        }
        routers.sort_unstable();
        routers.dedup();
        routers
    }

    /// As by `helper Blog::Engine.routes.url_helpers`, in the template's classes or in any helper.
    fn included_routers(&self) -> Vec<Router> {
        let bodies = self.parts.ruby.bodies_with("url_helpers");
        let is_in_reach = |body: &&Arc<ruby::Body>| {
            !body.is_a_class() && body.path.contains("helper") || self.holders().any(|it| it.includes(&body.name))
        };
        let mixins = bodies.filter(is_in_reach).flat_map(|body| &body.macros).flat_map(|call| &call.arguments);
        let roots = mixins
            .filter(|it| it.as_call().is_some_and(|call| call.name == "url_helpers"))
            .filter_map(|it| it.walk().find_map(Code::constant));
        let router = |root: &str| match root.trim_start_matches("::") {
            "Rails" => Router::Application(self.application().map(str::to_owned)),
            engine => self.parts.routes.engine_called(engine),
        };
        roots.map(router).collect()
    }

    pub(super) fn router_behind(&self, receiver: RubyNode) -> Option<Router> {
        let proxy = receiver.as_call().filter(|call| call.receiver().is_none() && call.arguments().next().is_none());
        let name = proxy.map(Call::name).filter(|name| !self.is_passed(name) && self.own_methods(name).is_empty());
        let name = if receiver.text() == "Rails.application.routes.url_helpers" { "main_app" } else { name? };
        self.parts.routes.behind_proxy(name, self.application())
    }

    /// What to call a route on that the template's own set lacks.
    fn proxy_that_has(&self, name: &str) -> Option<&'i str> {
        let routes = self.parts.routes;
        match routes.sets().iter().find(|(_, set)| set.named(name).next().is_some())?.0 {
            Router::Application(folder) => (folder.as_deref() == self.application()).then_some("main_app"),
            Router::Engine(class) => routes.proxy_of(class),
        }
    }

    /// In any set, or by any pattern.
    pub(super) fn has_a_route_for(&self, helper: &str) -> bool {
        let name = split(helper).map_or(helper, |(name, _)| name);
        let has_it =
            |set: &RouteSet| set.named(name).next().is_some() || set.patterns.iter().any(|it| Pattern::fits(it, name));
        self.parts.routes.sets().is_empty() || self.parts.routes.sets().values().any(has_it)
    }

    /// The required parameters that neither the call, nor `default_url_options`, nor the request can give.
    fn unfilled(&self, route: &'i Route, given: &Given, sets: &[&'i RouteSet]) -> Vec<&'i str> {
        let required = route.segments().filter(|(name, is_required)| *is_required && !given.keywords.contains(name));
        let required: Vec<_> = required.map(|(name, _)| name).collect();
        if required.len() <= given.positional {
            return Vec::new();
        }
        let mut unfilled: Vec<_> =
            required.into_iter().filter(|name| !self.is_a_url_option(name, sets)).skip(given.positional).collect();
        unfilled.retain(|name| !self.may_be_in_the_request(name));
        if unfilled.is_empty() || self.knows_all_owners() { unfilled } else { Vec::new() }
    }

    fn is_a_url_option(&self, parameter: &str, sets: &[&RouteSet]) -> bool {
        let files = self.parts.files;
        let setters =
            ["default_url_options", "url_options"].into_iter().flat_map(|word| files.ruby_with_word(Word::of(word)));
        let mut setters = setters.filter(|&file| !files.path(file).0.contains("config/routes"));
        let names_it = |file| {
            let members = self.parts.ruby.sheet(file).bodies.iter().flat_map(|body| &body.members);
            // Nearly every file has `id` for some other reason.
            members.flat_map(|member| &member.literals).any(|it| it == parameter)
                || parameter != "id" && files.has_word(file, Word::of(parameter))
        };
        sets.iter().any(|set| set.url_options.iter().any(|it| it == parameter)) || setters.any(names_it)
    }

    /// Whether a route that leads to the template has the parameter, so that Rails recalls it.
    fn may_be_in_the_request(&self, parameter: &str) -> bool {
        let of_owner = |owner: &Owner, action: Option<&str>| {
            let routes: Vec<_> =
                self.parts.routes.sets().values().flat_map(|set| set.leading_to(&owner.folders[0])).collect();
            let is_the_actions =
                |route: &&Route| route.action.as_deref().is_none_or(|it| Some(it) == action || it.contains('*'));
            // The method that renders may be a private one, which any action calls.
            let is_routed = routes.iter().any(|route| route.action.as_deref() == action);
            // Without any route of its own, it is reached in some way that is not seen.
            let is_reached_otherwise = routes.is_empty() || owner.gem_namespace.is_some();
            let mut leading_here = routes.into_iter().filter(|route| !is_routed || is_the_actions(route));
            is_reached_otherwise || leading_here.any(|route| route.segments().any(|(name, _)| name == parameter))
        };
        self.contexts().iter().any(|(context, _)| match context.owner().map(|id| self.parts.views.owners().get(id)) {
            Some(owner) => !owner.is_mailer && of_owner(owner, context.action.as_deref()),
            None => true,
        })
    }
}
