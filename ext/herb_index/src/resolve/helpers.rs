//! The methods that a view has.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Resolver;
use crate::files::FilePath;
use crate::ruby::{Body, Member, Ruby};

/// The application's helper modules, with all that they include.
#[derive(Default)]
pub(super) struct Helpers {
    /// The bodies that define each method.
    by_name: FxHashMap<String, Vec<Arc<Body>>>,
}

impl Helpers {
    fn new(ruby: Ruby) -> Self {
        let files = ruby.files.catalog().all().filter(|(_, path)| path.is_ruby() && path.0.contains("helper"));
        let bodies = files
            .flat_map(|(file, _)| &ruby.sheet(file).bodies)
            .filter(|body| body.is_a_module() && !body.members.is_empty() || !body.macros.is_empty());
        let mut helpers = Self::default();
        let mut seen = rustc_hash::FxHashSet::default();
        for module in bodies.filter_map(|body| ruby.module(&body.name)) {
            for body in ruby.ancestry(module).bodies().filter(|body| seen.insert(Arc::as_ptr(body))) {
                for member in body.members.iter().filter(|member| !member.is_singleton) {
                    helpers.by_name.entry(member.name.clone()).or_default().push(body.clone());
                }
            }
        }
        helpers
    }
}

impl<'i> Resolver<'i> {
    /// The application's own definitions of a method that the template can call.
    pub(super) fn own_methods(&self, name: &str) -> Vec<(&'i Body, &'i Member)> {
        if let Some(component) = self.component() {
            return Vec::from_iter(component.member(name));
        }
        let helpers = self.parts.cache.helpers.get_or_init(|| Helpers::new(self.parts.ruby));
        let bodies = helpers.by_name.get(name).into_iter().flatten();
        let visible = bodies.filter(|body| self.parts.files.catalog().sees(self.path, FilePath(&body.path)));
        visible.filter_map(|body| Some((&**body, body.member(name)?))).collect()
    }

    /// Whether a bare `name` may be a method that the application gives its views.
    pub fn may_be_helper(&self, name: &str) -> bool {
        let is_handed_over =
            |body: &Arc<Body>| body.macros_called("helper_method").any(|call| call.literals().any(|it| it == name));
        !self.own_methods(name).is_empty() || self.parts.ruby.bodies_with("helper_method").any(is_handed_over)
    }
}
