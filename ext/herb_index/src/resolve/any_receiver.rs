//! A method whose receiver's class is not known. It is missing only if nothing anywhere has it.

use std::sync::LazyLock;

use herb_semantic::ruby::Derivation;
use herb_syntax::ruby::{Call, RubyNode};
use rustc_hash::FxHashSet;

use super::models::is_a_model;
use super::popular_gems::{self, OBJECTS};
use super::{Definition, Names, NoMethod, Resolver};
use crate::answer::{Answer, Doubt};
use crate::files::{FileId, Word};
use crate::ruby::{Ancestry, known};
use crate::spelling::{Dictionary, is_a_slip};

/// The methods that give a string, whatever they are called on.
const GIVING_TEXT: [&str; 9] =
    ["capitalize", "downcase", "humanize", "squish", "strftime", "strip", "titleize", "to_s", "upcase"];

/// What is called so answers to any name.
const TAKING_ANY_NAME: [&str; 10] =
    ["config", "configuration", "credentials", "env", "format", "json", "tag", "variant", "x", "xml"];

/// The methods and columns of the whole project.
pub(super) struct AllMembers {
    names: FxHashSet<String>,
    patterns: Vec<String>,
    spellings: Dictionary,
}

impl<'i, 't> Names<'_, 'i, 't> {
    /// An object may answer to any key of its data, so the name must also be a slip, or be asked of a string or of
    /// something that is called after a model.
    pub(super) fn missing_anywhere(
        &self,
        receiver: &Derivation,
        name: &str,
        call: Call<'t>,
    ) -> Answer<Definition<'i>, NoMethod<'i>> {
        let resolver = self.resolver;
        let called = match receiver {
            Derivation::InstanceVariable(word) | Derivation::Name(word) | Derivation::Call { name: word, .. } => {
                word.trim_start_matches('@').trim_start_matches("current_")
            }
            Derivation::Item(_) if call.name() == name => call.receiver().map_or("", RubyNode::text),
            _ => "",
        };
        if TAKING_ANY_NAME.contains(&called) || super::is_route_name(name) || !resolver.is_defined_nowhere(name) {
            return Answer::Unknown(Doubt::Receiver);
        }
        if resolver.has_foreign_names() || resolver.is_foreign(receiver) {
            return Answer::Unknown(Doubt::Gem);
        }
        let may_be_a_gems = resolver.may_be_widely_known(name) || resolver.may_be_an_absent_gems_helper(name);
        let is_of_a_string = matches!(receiver, Derivation::Text(_))
            || matches!(receiver, Derivation::Call { .. }) && GIVING_TEXT.contains(&called);
        let is_plain = || !may_be_a_gems && (is_of_a_string || resolver.is_a_builder_or_a_column(receiver));
        let meant = resolver.nearest_anywhere(name).or_else(|| is_plain().then(|| nearest_built_in(name))?);

        let is_not_a_models =
            || resolver.is_lacked_by_a_model(called, name) && !self.has_other_strange_methods(call, name);
        match resolver.is_a_slip_of(name, meant.as_deref()) || !may_be_a_gems && (is_of_a_string || is_not_a_models()) {
            true => Answer::Missing(NoMethod { class: None, meant, raises: true }),
            false => Answer::Unknown(Doubt::Receiver),
        }
    }

    /// Two names that nothing defines speak for another kind of object, rather than for two mistakes.
    fn has_other_strange_methods(&self, call: Call<'t>, name: &str) -> bool {
        let receiver = call.receiver().map(RubyNode::text);
        let calls = self.tree.ruby_nodes().filter_map(RubyNode::as_call);
        let mut others = calls.filter(|it| it.receiver().map(RubyNode::text) == receiver).map(Call::name);
        others.any(|it| it != name && it.starts_with(char::is_lowercase) && self.resolver.is_defined_nowhere(it))
    }
}

impl<'i> Resolver<'i> {
    /// By the one that a receiver is called after, unless a gem's objects are called the same.
    fn is_lacked_by_a_model(&self, called: &str, name: &str) -> bool {
        let lacks_it = |model: &'i Ancestry| {
            is_a_model(model)
                && !self.may_have_unseen(model, name)
                && self.missing_member(model, name).missing().is_some()
        };
        self.class_called(&self.parts.ruby.inflector().camelize(called)).is_some_and(lacks_it)
            && !popular_gems::has(OBJECTS, called, self.parts.files.bundle())
    }

    /// Their methods are Ruby's and Rails' own.
    fn is_a_builder_or_a_column(&self, value: &Derivation) -> bool {
        match value {
            Derivation::FormFor(_) | Derivation::FormWith(_) => true,
            Derivation::Call { receiver, name, .. } => self
                .type_of(receiver)
                .is_some_and(|it| it.is_instance() && is_a_model(it.class) && self.is_a_plain_column(it.class, name)),
            _ => false,
        }
    }

    /// One that no method or macro makes into another kind of value.
    fn is_a_plain_column(&self, model: &Ancestry, name: &str) -> bool {
        let of_gems = model.bodies().flat_map(|body| &body.unfamiliar_macros).flat_map(|(_, literals)| literals);
        let mut converted =
            of_gems.map(String::as_str).chain(model.macros_called("serialize").flat_map(|it| it.literals()));
        self.columns_of(model).is_some_and(|all| all.iter().any(|column| column.name == name))
            && model.member(name).is_none()
            && !converted.any(|it| it == name)
    }

    pub(super) fn nearest_anywhere(&self, name: &str) -> Option<String> {
        self.all_members().spellings.nearest(name).filter(|meant| is_a_slip(name, meant)).map(str::to_owned)
    }

    /// Whether no Ruby, schema, setting or gem so much as spells the name, and no macro makes it.
    pub(super) fn is_defined_nowhere(&self, name: &str) -> bool {
        let files = self.parts.files;
        let is_spelt = |word: &str| files.with_word(Word::of(word)).any(|file| !files.path(file).is_template());
        if known::OF_ANYTHING.contains(name) || is_spelt(name) {
            return false;
        }
        let (all, stems) = (self.all_members(), self.stems_of(name));
        let is_known = |stem: &String| {
            all.names.contains(stem) || self.parts.schema.words_of_migrations().contains(stem.trim_end_matches("_id"))
        };
        !stems.iter().any(is_known)
            && !all.patterns.iter().any(|pattern| self.parts.ruby.may_make(pattern, name))
            && !self.is_made_by_an_enum(name)
            && files.gem_files_with_word(Word::of(name)).next().is_none()
    }

    fn all_members(&self) -> &'i AllMembers {
        let (ruby, catalog) = (self.parts.ruby, self.parts.files.catalog());
        let sheet = |number| catalog.path(FileId(number)).is_ruby().then(|| ruby.sheet(FileId(number)));
        self.parts.cache.all_members.get(
            catalog.len(),
            |number| _ = sheet(number),
            || {
                let members =
                    (0..catalog.len()).filter_map(sheet).flat_map(|sheet| &sheet.bodies).flat_map(|body| &body.members);
                let all = members
                    .map(|member| &member.name)
                    .chain(self.parts.schema.all_columns().map(|column| &column.name));
                let (mut patterns, names): (Vec<_>, Vec<_>) = all.cloned().partition(|name| name.contains('*'));
                patterns.sort_unstable();
                patterns.dedup();
                AllMembers { spellings: Dictionary::new(&names), names: names.into_iter().collect(), patterns }
            },
        )
    }
}

pub(super) fn nearest_built_in(name: &str) -> Option<String> {
    static SPELLINGS: LazyLock<Dictionary> = LazyLock::new(|| Dictionary::new(known::OF_ANYTHING.iter().copied()));

    SPELLINGS.nearest(name).filter(|meant| is_a_slip(name, meant)).map(str::to_owned)
}
