//! A call on a receiver, and the field that a form builder is asked for.

use herb_semantic::ruby::Derivation;
use herb_semantic::ruby::names::{self, Guards};
use herb_syntax::ruby::{Call, RubyNode};
use rustc_hash::FxHashSet;

use super::models::is_a_model;
use super::types::{Shape, Typed};
use super::{Definition, Names, Resolver};
use crate::answer::{Answer, Doubt};
use crate::files::{FileId, Word};
use crate::ruby::{Ancestry, known};
use crate::spelling::{Dictionary, is_a_slip};

/// What a collection has. `find` gives one if it is given a list, so a record is not blamed for these.
#[rustfmt::skip]
const OF_COLLECTIONS: [&str; 17] = [
    "any?", "count", "each", "each_with_index", "empty?", "first", "group_by", "include?", "last", "length", "many?", "map",
    "none?", "select", "size", "sort_by", "sum",
];

/// The methods that give a string, whatever they are called on.
const GIVING_TEXT: [&str; 9] =
    ["capitalize", "downcase", "humanize", "squish", "strftime", "strip", "titleize", "to_s", "upcase"];

/// The methods of a form builder that do not read their field from the record.
const WITHOUT_A_VALUE: [&str; 3] = ["file_field", "password_field", "label"];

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
        let typed = self.resolver.type_of(&value).filter(Typed::is_instance);
        self.member_of(typed, &value, name, call.node())
    }

    /// For a call such as `form.text_field :name`. None for any other.
    pub fn field(&self, call: Call<'t>) -> Option<(RubyNode<'t>, Answer<Definition<'i>, NoMethod<'i>>)> {
        let method = call.name();
        let takes_a_field = method.ends_with("_field")
            || method.ends_with("select")
            || matches!(method, "text_area" | "textarea" | "check_box" | "checkbox" | "radio_button");
        let has_its_value = ["value", "checked", "selected"]
            .iter()
            .any(|it| call.arguments().flat_map(RubyNode::pairs).any(|(key, _)| key.literal() == Some(it)));
        let field = call
            .arguments()
            .next()
            .filter(|it| takes_a_field && !has_its_value && it.prism().as_symbol_node().is_some())?;
        let (name, builder) = (field.literal()?, self.derivations().of(call.receiver()?));
        let record = match &builder {
            Derivation::FormFor(record) | Derivation::FormWith(record) => (**record).clone(),
            _ => Derivation::Unknown,
        };
        let typed = self.resolver.type_of(&builder).filter(|it| matches!(it.shape, Shape::Form { .. }));
        if typed.is_none() && record == Derivation::Unknown {
            return None;
        }
        let raises = typed.as_ref().is_some_and(|it| it.shape == Shape::Form { is_lenient: false })
            && !WITHOUT_A_VALUE.contains(&method);
        let answer = match self.member_of(typed, &record, name, call.node()) {
            Answer::Missing(missing) if !raises => {
                // A controller may well read a field that the record lacks, but must then spell it.
                if self.resolver.is_a_slip_of(name, missing.meant.as_deref()) {
                    Answer::Missing(NoMethod { raises, ..missing })
                } else {
                    Answer::Unknown(Doubt::Guarded)
                }
            }
            answer => answer,
        };
        Some((field, answer))
    }

    fn member_of(
        &self,
        typed: Option<Typed<'i>>,
        value: &Derivation,
        name: &str,
        node: RubyNode,
    ) -> Answer<Definition<'i>, NoMethod<'i>> {
        let resolver = self.resolver;
        if let Some(found) = typed.as_ref().and_then(|typed| resolver.member(typed.class, name)) {
            return Answer::Found(found);
        }
        let is_guarded = || Guards::of(self.tree).include(name) || names::is_rescued(node);
        let answer = match typed.filter(|typed| !is_guarded() && resolver.is_certain(typed)) {
            Some(typed) => resolver.missing_member(typed.class, name),
            None => resolver.missing_anywhere(value, name),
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
        if takes_any_name || super::is_route_name(name) || !self.is_defined_nowhere(name) || self.serves_a_gem() {
            return Answer::Unknown(Doubt::Receiver);
        }
        let meant =
            self.all_members().spellings.nearest(name).filter(|meant| is_a_slip(name, meant)).map(str::to_owned);
        let is_plainly_not_a_models = || {
            let model = self.class_called(&self.parts.ruby.inflector().camelize(called)).filter(|it| is_a_model(it));
            model.is_some_and(|model| {
                !self.has_unseen_members(model) && matches!(self.missing_member(model, name), Answer::Missing(_))
            })
        };
        let is_of_a_string = matches!(receiver, Derivation::Text(_))
            || matches!(receiver, Derivation::Call { .. }) && GIVING_TEXT.contains(&called);
        let has_other_evidence = || !self.may_be_widely_known(name) && (is_of_a_string || is_plainly_not_a_models());
        match self.is_a_slip_of(name, meant.as_deref()) || has_other_evidence() {
            true => Answer::Missing(NoMethod { class: None, meant, raises: true }),
            false => Answer::Unknown(Doubt::Receiver),
        }
    }

    /// Whether no Ruby, schema, setting or gem so much as spells the name, and no macro makes it.
    fn is_defined_nowhere(&self, name: &str) -> bool {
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
