//! One set of routes, once it is drawn.

use std::sync::{Arc, OnceLock};

use herb_syntax::Span;
use rustc_hash::FxHashMap;

use crate::spelling::Dictionary;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Route {
    /// Without `_path` and `_url`.
    pub name: Option<String>,
    /// In capitals. Empty if it takes any, or is not known.
    pub verb: String,
    /// Without the optional format. Empty for a helper that is no route, or whose path is not known.
    pub path: String,
    pub controller: Option<String>,
    pub action: Option<String>,
    /// The parameters that it has a default for.
    pub(super) defaults: Vec<String>,
    /// Where it is drawn. Empty for one of Rails' own.
    pub file: Arc<str>,
    pub span: Span,
}

impl Route {
    /// The parameters in its path, each with whether it is required.
    pub(crate) fn segments(&self) -> impl Iterator<Item = (&str, bool)> {
        self.path.match_indices([':', '*']).filter_map(|(at, _)| {
            let name = self.path[at + 1..]
                .split(|it: char| !it.is_alphanumeric() && it != '_')
                .next()
                .filter(|it| !it.is_empty())?;
            let is_optional = self.path[..at].matches('(').count() > self.path[..at].matches(')').count();
            Some((name, !is_optional && !self.path[..at].ends_with('\\') && !self.defaults.iter().any(|it| it == name)))
        })
    }
}

#[derive(Default)]
pub(crate) struct RouteSet {
    routes: Vec<Route>,
    by_name: FxHashMap<String, Vec<usize>>,
    /// Those that have no controller, or a computed one, are under `*`.
    by_controller: FxHashMap<String, Vec<usize>>,
    /// Of the names that are computed, or that code which is not understood may draw.
    pub(crate) patterns: Vec<String>,
    /// The name and the class of each engine that is mounted.
    pub(super) mounts: Vec<(String, String)>,
    /// The classes that `resolve` gives a URL.
    pub(crate) resolved_classes: Vec<String>,
    /// The singular and the class of each `devise_for`.
    pub(crate) devise_scopes: Vec<(String, String)>,
    /// The keys of its own `default_url_options`.
    pub(crate) url_options: Vec<String>,
    spellings: OnceLock<Dictionary>,
}

impl RouteSet {
    pub(super) fn add(&mut self, mut route: Route) {
        self.patterns.extend(route.name.take_if(|name| name.contains('*')));
        if let Some(name) = &route.name {
            self.by_name.entry(name.clone()).or_default().push(self.routes.len());
        }
        let is_for_any =
            route.path.contains(":controller") || route.controller.as_ref().is_some_and(|it| it.contains('*'));
        if let Some(controller) = is_for_any.then(|| "*".to_owned()).or(route.controller.clone()) {
            self.by_controller.entry(controller).or_default().push(self.routes.len());
        }
        self.routes.push(route);
    }

    pub(crate) fn all(&self) -> &[Route] {
        &self.routes
    }

    /// Each branch of a condition may have drawn one.
    pub(crate) fn named<'s>(&'s self, name: &str) -> impl Iterator<Item = &'s Route> + use<'s> {
        self.by_name.get(name).into_iter().flatten().map(|&index| &self.routes[index])
    }

    /// Those that may lead to the controller of this folder.
    pub(crate) fn leading_to<'s>(&'s self, controller: &str) -> impl Iterator<Item = &'s Route> + use<'s> {
        [controller, "*"]
            .map(|it| self.by_controller.get(it))
            .into_iter()
            .flatten()
            .flatten()
            .map(|&index| &self.routes[index])
    }

    pub(crate) fn spellings(&self) -> &Dictionary {
        self.spellings.get_or_init(|| Dictionary::new(self.by_name.keys()))
    }
}
