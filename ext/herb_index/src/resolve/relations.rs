//! What a model's class, or a relation of its records, answers to.

use super::Resolver;
use super::models::is_a_model;
use super::popular_gems::{self, OF_RELATIONS};
use super::types::{Shape, Typed};
use crate::ruby::{Ancestry, Call};

/// Parts of the names that Rails and turbo-rails make up for a model.
const DERIVED: [&str; 7] = ["attach", "broadcast", "find_", "not_", "rich_text", "with_", "without_"];

impl Resolver<'_> {
    /// Whether it is asked for a name that nothing spells, and that neither Rails nor a gem makes.
    pub(super) fn lacks_a_scope(&self, typed: &Typed, name: &str) -> bool {
        matches!(typed.shape, Shape::Class | Shape::Collection)
            && is_a_model(typed.class)
            && self.is_defined_nowhere(name)
            && !DERIVED.iter().any(|part| name.contains(part))
            && !may_be_extended(typed.class)
            && !popular_gems::has(OF_RELATIONS, name, self.parts.files.bundle())
            && !self.may_be_an_absent_gems_helper(name)
            && !self.may_be_widely_known(name)
    }

    /// An enum gives its class a scope for each value, and the plural of its name.
    pub(super) fn is_made_by_an_enum(&self, name: &str) -> bool {
        let ruby = self.parts.ruby;
        let members = [format!("{name}?"), ruby.inflector().singular(name)];
        let mut models = ruby.bodies_with("enum");
        models.any(|body| members.iter().filter_map(|it| body.member(it)).any(|it| it.parameters.is_none()))
    }
}

fn may_be_extended(model: &Ancestry) -> bool {
    let is_no_concern = |call: &Call| call.arguments.iter().any(|it| it.constant() != Some("ActiveSupport::Concern"));
    !model.unseen.is_empty()
        || model.macros_called("extend").any(is_no_concern)
        || model.bodies().any(|body| !body.unfamiliar_macros.is_empty())
        || model.bodies().flat_map(|body| &body.members).any(|member| member.name == "method_missing")
}
