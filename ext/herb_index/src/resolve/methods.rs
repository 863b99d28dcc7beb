//! A call on a receiver.

use std::sync::LazyLock;

use herb_semantic::ruby::Derivation;
use herb_syntax::ruby::Call;
use rustc_hash::FxHashSet;

use super::guards::is_for_one_kind;
use super::models::is_a_model;
use super::types::{Shape, Typed};
use super::{Definition, Names, Resolver};
use crate::answer::{Answer, Doubt};
use crate::files::{FileId, Word};
use crate::ruby::{Ancestry, known};
use crate::spelling::{Dictionary, is_a_slip};

/// What a collection has. `find` gives one if it is given a list, so a record is not blamed for these.
#[rustfmt::skip]
const OF_COLLECTIONS: [&str; 24] = [
    "any?", "collect", "count", "each", "each_slice", "each_with_index", "empty?", "first", "flat_map", "group_by",
    "in_groups_of", "include?", "last", "length", "many?", "map", "none?", "pluck", "reverse", "select", "size", "sort_by",
    "sum", "to_sentence",
];

/// The methods that give a string, whatever they are called on.
const GIVING_TEXT: [&str; 9] =
    ["capitalize", "downcase", "humanize", "squish", "strftime", "strip", "titleize", "to_s", "upcase"];

#[derive(Clone, Debug, PartialEq)]
pub struct NoMethod<'i> {
    /// None if the receiver's class is not known, and nothing anywhere has the name.
    pub class: Option<&'i str>,
    pub meant: Option<String>,
    /// False for a field that its form leaves empty rather than raising.
    pub raises: bool,
}

/// The methods and columns of the whole project.
pub(super) struct AllMembers {
    names: FxHashSet<String>,
    patterns: Vec<String>,
    spellings: Dictionary,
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
            _ => resolver.missing_anywhere(value, name),
        };
        if matches!(answer, Answer::Missing(_)) && is_guarded() { Answer::Unknown(Doubt::Guarded) } else { answer }
    }
}

impl<'i> Resolver<'i> {
    fn missing_member(&self, class: &'i Ancestry, name: &str) -> Answer<Definition<'i>, NoMethod<'i>> {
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
        let may_be_unseen =
            self.has_unseen_members(class) && (self.has_absent_gems() || !self.is_defined_nowhere(name));
        match !is_an_undefined_slip
            && (may_be_unseen
                || self.may_be_an_absent_gems_helper(name) && self.is_defined_nowhere(name)
                || in_a_gems_module())
        {
            true => Answer::Unknown(Doubt::Gem),
            false => Answer::Missing(NoMethod { class: Some(&class.modules[0].name), meant, raises: true }),
        }
    }

    fn nearest_anywhere(&self, name: &str) -> Option<String> {
        self.all_members().spellings.nearest(name).filter(|meant| is_a_slip(name, meant)).map(str::to_owned)
    }

    /// An object may answer to any key of its data, so the name must also be a slip, or be asked of a string or of
    /// something that is called after a model.
    fn missing_anywhere(&self, receiver: &Derivation, name: &str) -> Answer<Definition<'i>, NoMethod<'i>> {
        let called = match receiver {
            Derivation::InstanceVariable(word) | Derivation::Name(word) | Derivation::Call { name: word, .. } => {
                word.trim_start_matches('@')
            }
            _ => "",
        };
        let takes_any_name = matches!(
            called,
            "tag" | "json" | "xml" | "config" | "configuration" | "credentials" | "x" | "env" | "variant" | "format"
        );
        if takes_any_name || super::is_route_name(name) || !self.is_defined_nowhere(name) {
            return Answer::Unknown(Doubt::Receiver);
        }
        if self.has_foreign_names() || self.is_foreign(receiver) {
            return Answer::Unknown(Doubt::Gem);
        }
        let is_of_a_string = matches!(receiver, Derivation::Text(_))
            || matches!(receiver, Derivation::Call { .. }) && GIVING_TEXT.contains(&called);
        let is_built_in = || is_of_a_string || self.is_a_builder_or_a_column(receiver);
        let meant = self.nearest_anywhere(name).or_else(|| is_built_in().then(|| nearest_built_in(name)).flatten());
        let is_plainly_not_a_models = || {
            let model = self.class_called(&self.parts.ruby.inflector().camelize(called)).filter(|it| is_a_model(it));
            model.is_some_and(|model| {
                !self.has_unseen_members(model) && matches!(self.missing_member(model, name), Answer::Missing(_))
            })
        };
        let may_be_a_gems = || self.may_be_widely_known(name) || self.may_be_an_absent_gems_helper(name);
        let has_other_evidence = || !may_be_a_gems() && (is_of_a_string || is_plainly_not_a_models());
        match self.is_a_slip_of(name, meant.as_deref()) || has_other_evidence() {
            true => Answer::Missing(NoMethod { class: None, meant, raises: true }),
            false => Answer::Unknown(Doubt::Receiver),
        }
    }

    /// Their methods are Ruby's and Rails' own.
    fn is_a_builder_or_a_column(&self, value: &Derivation) -> bool {
        match value {
            Derivation::FormFor(_) | Derivation::FormWith(_) => true,
            Derivation::Call { receiver, name, .. } => {
                let model = self.type_of(receiver).filter(|it| it.is_instance() && !self.has_unseen_members(it.class));
                let columns = model.filter(|it| is_a_model(it.class)).and_then(|it| self.columns_of(it.class));
                columns.is_some_and(|all| all.iter().any(|column| column.name == *name))
            }
            _ => false,
        }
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

fn nearest_built_in(name: &str) -> Option<String> {
    static SPELLINGS: LazyLock<Dictionary> = LazyLock::new(|| Dictionary::new(known::OF_ANYTHING.iter().copied()));

    SPELLINGS.nearest(name).filter(|meant| is_a_slip(name, meant)).map(str::to_owned)
}
