//! A call on a receiver.

use herb_semantic::ruby::Derivation;
use herb_syntax::ruby::Call;

use super::any_receiver::nearest_built_in;
use super::guards::is_for_one_kind;
use super::models::is_a_model;
use super::types::{Shape, Typed};
use super::{Definition, Names, Resolver};
use crate::answer::{Answer, Doubt};
use crate::files::Word;
use crate::ruby::{Ancestry, known};
use crate::spelling::is_a_slip;

/// What a collection has. `find` gives one if it is given a list, so a record is not blamed for these.
#[rustfmt::skip]
const OF_COLLECTIONS: [&str; 24] = [
    "any?", "collect", "count", "each", "each_slice", "each_with_index", "empty?", "first", "flat_map", "group_by",
    "in_groups_of", "include?", "last", "length", "many?", "map", "none?", "pluck", "reverse", "select", "size",
    "sort_by", "sum", "to_sentence",
];

#[derive(Clone, Debug, PartialEq)]
pub struct NoMethod<'i> {
    /// None if the receiver's class is not known, and nothing anywhere has the name.
    pub class: Option<&'i str>,
    pub meant: Option<String>,
    /// False for a field that its form leaves empty rather than raising.
    pub raises: bool,
}

impl<'i, 't> Names<'_, 'i, 't> {
    /// For a call that has a receiver.
    pub fn method(&self, call: Call<'t>) -> Answer<Definition<'i>, NoMethod<'i>> {
        let name = call.name();
        let Some(receiver) = call.receiver().filter(|_| name.starts_with(char::is_lowercase)) else {
            return Answer::Unknown(Doubt::Computed);
        };
        if known::OF_OBJECTS.contains(name) {
            return Answer::Found(Definition::BuiltIn);
        }
        let value = self.derivations().of(receiver);
        self.member_of(self.resolver.type_of(&value), &value, name, call)
    }

    pub(super) fn member_of(
        &self,
        typed: Option<Typed<'i>>,
        value: &Derivation,
        name: &str,
        call: Call<'t>,
    ) -> Answer<Definition<'i>, NoMethod<'i>> {
        let resolver = self.resolver;
        // A builder is asked for the fields of its record, but has methods of its own.
        let is_of_one =
            |typed: &Typed| typed.is_instance() || matches!(typed.shape, Shape::Form { .. }) && name != call.name();
        if let Some(found) = typed.as_ref().filter(|it| is_of_one(it)).and_then(|it| resolver.member(it.class, name)) {
            return Answer::Found(found);
        }
        let is_guarded = || self.is_guarded(name, call.node());
        let is_certain = |typed: &Typed| !is_guarded() && !is_for_one_kind(call) && resolver.is_certain(typed);
        let answer = match typed {
            Some(typed) if is_of_one(&typed) && is_certain(&typed) => resolver.missing_member(typed.class, name),
            Some(typed) if resolver.lacks_a_scope(&typed, name) && is_certain(&typed) => {
                let meant = resolver.nearest_anywhere(name).or_else(|| nearest_built_in(name));
                Answer::Missing(NoMethod { class: None, meant, raises: true })
            }
            _ => self.missing_anywhere(value, name, call),
        };
        if matches!(answer, Answer::Missing(_)) && is_guarded() { Answer::Unknown(Doubt::Guarded) } else { answer }
    }
}

impl<'i> Resolver<'i> {
    pub(super) fn missing_member(&self, class: &'i Ancestry, name: &str) -> Answer<Definition<'i>, NoMethod<'i>> {
        // Rails' mixins, such as Active Model, are not read.
        let may_be_built_in = if is_a_model(class) {
            OF_COLLECTIONS.contains(&name) || name.starts_with("broadcast")
        } else {
            known::OF_ANYTHING.contains(name)
        };
        if let Some(doubt) = may_be_built_in.then_some(Doubt::Receiver).or_else(|| self.doubt_about_member(class, name))
        {
            return Answer::Unknown(doubt);
        }
        let meant = self.nearest_member(class, name);
        let is_an_undefined_slip =
            meant.as_deref().is_some_and(|it| is_a_slip(name, it)) && self.is_defined_nowhere(name);
        let in_a_gems_module = || {
            let mut sheets = self
                .parts
                .files
                .gem_files_with_word(Word::of(name))
                .filter(|it| it.path.contains("record") || it.path.contains("model"));
            sheets.any(|it| {
                self.parts
                    .ruby
                    .outside_sheet(&it.path)
                    .bodies
                    .iter()
                    .any(|body| !body.is_a_class() && body.member(name).is_some())
            })
        };
        match !is_an_undefined_slip
            && (self.may_have_unseen(class, name)
                || self.may_be_an_absent_gems_helper(name) && self.is_defined_nowhere(name)
                || in_a_gems_module())
        {
            true => Answer::Unknown(Doubt::Gem),
            false => Answer::Missing(NoMethod { class: Some(&class.modules[0].name), meant, raises: true }),
        }
    }
}
