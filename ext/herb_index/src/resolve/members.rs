//! Whether an instance of a known class has a method.

use std::sync::Arc;

use super::components::is_a_component;
use super::models::is_a_model;
use super::popular_gems::{self, OF_RECORDS, macro_may_define, mixin_may_define};
use super::{Definition, Resolver};
use crate::answer::Doubt;
use crate::files::{FilePath, Word};
use crate::ruby::{Ancestry, Body, gives_an_alias, known};
use crate::spelling::nearest;

impl<'i> Resolver<'i> {
    pub(super) fn member(&self, class: &'i Ancestry, name: &str) -> Option<Definition<'i>> {
        if is_a_component(class) {
            return self.component_method(class, name);
        }
        let is_built_in = || known::OF_OBJECTS.contains(name) || is_a_model(class) && known::OF_RECORDS.contains(name);
        if let Some(found) =
            class.member(name).map(Definition::of).or_else(|| is_built_in().then_some(Definition::BuiltIn))
        {
            return Some(found);
        }
        let columns = is_a_model(class).then(|| self.columns_of(class)).flatten().unwrap_or_default();
        self.stems_of(name).iter().find_map(|stem| {
            let made_by_a_macro =
                class.member(stem).filter(|(_, member)| member.parameters.is_none()).map(Definition::of);
            columns.iter().find(|it| it.name == *stem).map(|it| Definition::at(&it.path, it.span)).or(made_by_a_macro)
        })
    }

    /// Why it may have one that [`member`](Self::member) does not find.
    pub(super) fn doubt_about_member(&self, class: &Ancestry, name: &str) -> Option<Doubt> {
        let (ruby, stems) = (self.parts.ruby, self.stems_of(name));
        let is_computed = |body: &Arc<Body>| {
            body.computed_names().any(|pattern| stems.iter().any(|stem| ruby.may_make(pattern, stem)))
        };
        let is_made_by = |(name_of_macro, literals): &(String, Vec<String>)| {
            let is_named_after = |literal: &String| {
                literal.len() > 2
                    && name
                        .contains(literal.trim_end_matches("_cents").trim_end_matches(['!', '?']).trim_end_matches('s'))
            };
            literals.iter().any(is_named_after) || macro_may_define(name_of_macro, name) == Some(true)
        };
        let makes_it = |body: &Arc<Body>| is_computed(body) || body.unfamiliar_macros.iter().any(is_made_by);
        if class.member("method_missing").is_some() || class.bodies().any(makes_it) {
            return Some(Doubt::Metaprogramming);
        }
        if class.unseen.iter().any(|module| mixin_may_define(module, name) == Some(true))
            || is_a_model(class) && popular_gems::has(OF_RECORDS, name, self.parts.files.bundle())
        {
            return Some(Doubt::Gem);
        }
        // A subclass may have it, a module may be mixed in from outside, and a query may select it.
        let may_lend_it = |body: &Arc<Body>| {
            let is_an_heir =
                || ruby.module(&body.name).is_some_and(|it| ruby.ancestry(it).includes(&class.modules[0].name));
            let is_for_others = ["helpers", "controllers"].iter().any(|it| FilePath(&body.path).is_under(it));
            let has_it = stems.iter().any(|stem| body.member(stem).is_some());
            has_it && !body.is_a_class() && !is_for_others || (has_it || makes_it(body)) && is_an_heir()
        };
        if stems.iter().any(|stem| ruby.bodies_with(stem).any(may_lend_it))
            || is_a_model(class) && self.may_be_an_unlisted_column(name.trim_end_matches('?'))
        {
            return Some(Doubt::Receiver);
        }
        self.is_in_an_unreadable_file(name).then_some(Doubt::Unreadable)
    }

    /// Whether a query selects it, or a migration that the schema does not show may add it.
    fn may_be_an_unlisted_column(&self, name: &str) -> bool {
        let files = self.parts.files;
        let is_an_alias = |file| files.text(file).is_ok_and(|text| gives_an_alias(text, name));
        *self.parts.cache.unlisted_columns.get(name, || {
            files.with_word(Word::of(name)).any(is_an_alias)
                || self.parts.ruby.sheets_with(name).any(|sheet| sheet.selected.iter().any(|it| it == name))
                || self.parts.schema.words_of_migrations().contains(name)
        })
    }

    pub(super) fn nearest_member(&self, class: &Ancestry, name: &str) -> Option<String> {
        let members =
            class.bodies().flat_map(|body| &body.members).filter(|it| !it.is_singleton && !it.name.contains('*'));
        let columns = is_a_model(class).then(|| self.columns_of(class)).flatten().unwrap_or_default();
        let slots = self.slot_setters(class);
        let names = members
            .map(|it| it.name.as_str())
            .chain(columns.iter().map(|it| it.name.as_str()))
            .chain(slots.iter().map(String::as_str));
        nearest(name, names.filter(|it| *it != name)).map(str::to_owned)
    }
}
