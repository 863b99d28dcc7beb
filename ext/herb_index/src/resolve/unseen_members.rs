//! The methods that a class may have from a base, a module or a macro that is not understood.

use std::sync::Arc;

use super::Resolver;
use super::models::is_a_model;
use super::popular_gems::{macro_may_define, mixin_may_define};
use crate::ruby::{Ancestry, Body};

impl<'i> Resolver<'i> {
    /// A name that no Ruby spells is taken to come only from an absent gem that this very class asks for.
    pub(super) fn may_have_unseen(&self, class: &Ancestry, name: &str) -> bool {
        let has_any = self.is_incomplete(class)
            || strange_mixins(class).next().is_some()
            || strange_macros(class).next().is_some();
        let may_be_a_gems = || self.has_a_gems_members(class) || self.may_be_widely_known(name);
        has_any
            && (!self.is_defined_nowhere(name)
                || self.has_absent_gems() && may_be_a_gems()
                || self.may_be_put_together(class, name))
    }

    fn is_incomplete(&self, class: &Ancestry) -> bool {
        class.has_an_unseen_base() || is_a_model(class) && self.columns_of(class).is_none()
    }

    /// One that all models share is there for some other purpose than their pages.
    fn has_a_gems_members(&self, class: &Ancestry) -> bool {
        let ruby = self.parts.ruby;
        let base = ruby.module("ApplicationRecord").filter(|_| is_a_model(class)).map(|it| ruby.ancestry(it));
        let is_a_gems = |(body, name): (&Body, &str)| {
            !base.is_some_and(|it| it.includes(&body.name)) && !self.is_the_projects_alone(name)
        };
        self.is_incomplete(class)
            || strange_mixins(class).any(|module| !base.is_some_and(|it| it.unseen.contains(module)))
            || strange_macros(class).any(is_a_gems)
    }

    /// Whether the project defines a macro, and all the macros that it calls.
    fn is_the_projects_alone(&self, name_of_macro: &str) -> bool {
        let is_defined = |name: &String| self.definers_of(name).next().is_some();
        let mut definitions =
            self.definers_of(name_of_macro).flat_map(|body| &body.members).filter(|it| it.name == name_of_macro);
        definitions.any(|it| it.unfamiliar_macros.as_ref().is_some_and(|inner| inner.iter().all(is_defined)))
    }

    /// From a word in the file that defines one of its macros, as `may_publish?` is from `publish`.
    fn may_be_put_together(&self, class: &Ancestry, name: &str) -> bool {
        let parts = [name.split_once('_').map(|it| it.1), name.rsplit_once('_').map(|it| it.0)];
        let mut definers = strange_macros(class).flat_map(|(_, name)| self.definers_of(name));
        definers.any(|body| parts.iter().flatten().any(|part| self.parts.ruby.file_has_word(body, part)))
    }

    fn definers_of(&self, name_of_macro: &str) -> impl Iterator<Item = &'i Arc<Body>> {
        let bodies = self.parts.ruby.bodies_with(name_of_macro);
        bodies.filter(move |body| body.members.iter().any(|it| it.name == name_of_macro && it.parameters.is_some()))
    }
}

fn strange_mixins(class: &Ancestry) -> impl Iterator<Item = &String> {
    class.unseen.iter().filter(|module| mixin_may_define(module, "").is_none())
}

/// Each with the body that calls it.
fn strange_macros(class: &Ancestry) -> impl Iterator<Item = (&Body, &str)> {
    let all =
        class.bodies().flat_map(|body| body.unfamiliar_macros.iter().map(move |(name, _)| (&**body, name.as_str())));
    all.filter(|(_, name)| macro_may_define(name, "").is_none())
}
