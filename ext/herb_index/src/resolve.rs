//! From a name at a place to its definition. Rules and the editor ask the same questions here.
//!
//! It keeps nothing that an edit to a template could outdate, and must not know how an answer is put into words.

mod absent_gems;
mod any_receiver;
mod asset_names;
mod assets;
mod bare_names;
mod classes;
mod components;
mod constants;
mod declarations;
mod definition;
mod fields;
mod foreign;
mod guards;
mod helpers;
mod instance_variables;
mod leftover_targets;
mod locals;
mod mail;
mod members;
mod methods;
mod models;
mod occurrences;
mod popular_gems;
mod refactoring;
mod relations;
mod renders;
mod route_helpers;
mod scope;
mod stimulus;
mod stimulus_names;
mod symbols;
mod translations;
mod types;
mod unseen_members;

use std::cell::{OnceCell, RefCell};
use std::sync::{Arc, OnceLock};

use herb_semantic::ruby::Derivations;
use herb_syntax::Tree;
use rustc_hash::FxHashMap;

pub use self::assets::NoAsset;
use self::classes::Class;
pub use self::declarations::Declaration;
pub use self::definition::Definition;
pub use self::locals::LeftOut;
pub use self::methods::NoMethod;
pub use self::occurrences::Occurrence;
pub use self::refactoring::{Change, Obstacle};
pub use self::renders::Absence;
pub use self::route_helpers::{RouteFault, is_route_name};
pub use self::scope::NameKind;
pub use self::stimulus::NoController;
pub(crate) use self::translations::scope_of;
pub use self::translations::{Lack, Translations};
use self::types::Typed;
use crate::answer::Answer;
use crate::assets::Assets;
use crate::files::{FileId, FilePath, Files, Word};
use crate::locales::Locales;
use crate::memo::{Memo, Shared};
use crate::routes::{Router, Routes};
use crate::ruby::{Ancestry, Body, Ruby};
use crate::schema::Schema;
use crate::spelling::{Dictionary, is_a_slip};
use crate::stimulus::Stimulus;
use crate::views::{Context, Host, Owner, Views};

#[derive(Default)]
pub(crate) struct Cache {
    helpers: OnceLock<helpers::Helpers>,
    translations: translations::Cache,
    all_members: Shared<any_receiver::AllMembers>,
    constants: OnceLock<Dictionary>,
    has_an_application: OnceLock<bool>,
    /// By a method's name, the modules that may give it to views though no helper includes them.
    libraries: Memo<String, Vec<Arc<Body>>>,
    /// The rows of the table of popular gems that are for this bundle.
    popular_helpers: OnceLock<Vec<&'static str>>,
    /// By a name, whether it is like that of a gem which is not installed.
    named_after_gems: Memo<String, bool>,
    /// By the name of a gem's helper, whether the application has its own.
    overrides: Memo<String, bool>,
    /// By a name, whether a record may have it though the schema does not.
    unlisted_columns: Memo<String, bool>,
    /// The templates that have a `def`.
    templates_with_methods: OnceLock<Vec<FileId>>,
    /// By an instance variable's name, the templates and helpers that may set it.
    setters: Memo<String, Vec<FileId>>,
    /// By a Stimulus controller's identifier.
    target_marks: Memo<String, leftover_targets::Marks>,
}

impl Cache {
    pub(crate) fn forget_templates(&mut self) {
        (self.libraries, self.templates_with_methods, self.setters, self.target_marks) = Default::default();
        (self.unlisted_columns, self.named_after_gems) = Default::default();
    }
}

/// The parts of the index, as the resolver is handed them.
#[derive(Clone, Copy)]
pub(crate) struct Parts<'i> {
    pub(crate) files: &'i Files,
    pub(crate) ruby: Ruby<'i>,
    pub(crate) schema: Schema<'i>,
    pub(crate) routes: Routes<'i>,
    pub(crate) locales: Locales<'i>,
    pub(crate) stimulus: Stimulus<'i>,
    pub(crate) assets: Assets<'i>,
    pub(crate) views: Views<'i>,
    pub(crate) cache: &'i Cache,
}

/// Answers for one template or Ruby file, in all the contexts that reach it.
pub struct Resolver<'i> {
    parts: Parts<'i>,
    path: FilePath<'i>,
    contexts: OnceCell<Vec<(Context, bool)>>,
    owners: OnceCell<Vec<&'i Owner>>,
    component: OnceCell<Option<&'i Ancestry>>,
    class: OnceCell<Option<Class<'i>>>,
    passed_locals: OnceCell<Vec<String>>,
    routers: OnceCell<Vec<Router>>,
    /// Of its instance variables and bare names.
    types: RefCell<FxHashMap<String, Option<Typed<'i>>>>,
}

/// The same with the template's tree, for the names in its Ruby.
pub struct Names<'r, 'i, 't> {
    resolver: &'r Resolver<'i>,
    tree: &'t Tree<'t>,
    derivations: OnceCell<Derivations<'t>>,
    instance_variables: RefCell<FxHashMap<String, Answer<Definition<'i>>>>,
}

impl<'i> Resolver<'i> {
    pub(crate) fn new(parts: Parts<'i>, path: FilePath<'i>) -> Self {
        let (contexts, owners, component, class, passed_locals, routers, types) = Default::default();
        Self { parts, path, contexts, owners, component, class, passed_locals, routers, types }
    }

    /// None unless the template belongs to an application or an engine, whose Ruby says what its names are.
    pub fn names<'t>(&self, tree: &'t Tree<'t>) -> Option<Names<'_, 'i, 't>> {
        let is_a_sign =
            |path: FilePath| path.0.contains("app/controllers/") || path.0.ends_with("config/application.rb");
        let has_an_application = self
            .parts
            .cache
            .has_an_application
            .get_or_init(|| self.parts.files.catalog().all().any(|it| is_a_sign(it.1)));
        let is_a_views = || self.path.root().is_some_and(|root| root.ends_with("/views/")) && self.is_a_view();
        let has_names = *has_an_application
            && tree.ruby_nodes().next().is_some()
            && (self.component().is_some() || self.class().is_some() || is_a_views());
        has_names.then(|| Names {
            resolver: self,
            tree,
            derivations: OnceCell::new(),
            instance_variables: RefCell::default(),
        })
    }

    /// Whether Action View or ViewComponent renders it, as far as its path says.
    pub fn is_a_view(&self) -> bool {
        if self.path.is_ruby() {
            return self.class().is_some();
        }
        self.parts.views.directory().has_a_place_for(self.path) || self.component().is_some()
    }

    /// The same for another template.
    fn of(&self, file: FileId) -> Self {
        Self::new(self.parts, self.parts.files.path(file))
    }

    /// None if the project does not have it.
    fn file(&self) -> Option<FileId> {
        self.parts.files.catalog().find(self.path.0)
    }

    fn application(&self) -> Option<&'i str> {
        self.parts.files.catalog().application_of(self.path)
    }

    /// Each with whether the template is sure to be rendered in it. Never empty.
    fn contexts(&self) -> &[(Context, bool)] {
        self.contexts.get_or_init(|| {
            if let Some(class) = self.class() {
                return self.contexts_of_class(class);
            }
            let known = self.file().into_iter().flat_map(|file| self.parts.views.graph().contexts_of(file));
            let mut contexts: Vec<_> = known.map(|(context, is_sure)| (context.clone(), is_sure)).collect();
            if contexts.is_empty() {
                let folder = self.path.virtual_folder().filter(|_| !self.path.is_partial());
                let host = folder.map_or(Host::Anyone, |folder| Host::Folder(folder.into()));
                contexts.push((Context { host, ..Context::default() }.inside(self.path.details()), false));
            }
            contexts
        })
    }

    /// The controllers and mailers that are seen to render it, each once.
    fn owners(&self) -> &[&'i Owner] {
        self.owners.get_or_init(|| {
            let mut ids: Vec<_> = self.contexts().iter().filter_map(|(context, _)| context.owner()).collect();
            ids.sort_unstable();
            ids.dedup();
            ids.into_iter().map(|id| self.parts.views.owners().get(id)).collect()
        })
    }

    fn ancestries(&self) -> impl Iterator<Item = &'i Ancestry> {
        self.owners().iter().map(|owner| self.parts.ruby.ancestry(&owner.module))
    }

    /// Whether those are all. Finding that out takes reading the whole application, so it is asked last.
    fn knows_all_owners(&self) -> bool {
        self.contexts().iter().all(|(context, _)| context.owner().is_some())
            && self.file().is_some_and(|file| !self.parts.views.may_have_more_contexts(file))
    }

    /// Whether it takes the place of a gem's template, whose names that gem provides.
    fn serves_a_gem(&self) -> bool {
        self.parts.views.may_serve_a_gem(self.path, &self.parts.views.directory().names_of(self.path))
    }

    /// The other files that have a name in their code.
    fn others_with(&self, name: &str) -> impl Iterator<Item = FilePath<'i>> {
        let files = self.parts.files;
        files.with_word(Word::of(name)).map(|file| files.path(file)).filter(|path| *path != self.path)
    }

    /// Whether `name` is a typing mistake for `meant`: one letter off, in no Ruby, and in few templates.
    fn is_a_slip_of(&self, name: &str, meant: Option<&str>) -> bool {
        const MAX_COPIES: usize = 5;

        let is_too_common = |(copies, path): (usize, FilePath)| copies >= MAX_COPIES || !path.is_template();
        meant.is_some_and(|meant| is_a_slip(name, meant)) && !self.others_with(name).enumerate().any(is_too_common)
    }

    /// Whether a Ruby file that has the name cannot be parsed, and so may define it. It warns of the first.
    fn is_in_an_unreadable_file(&self, name: &str) -> bool {
        self.parts.ruby.sheets_with(name).any(|sheet| self.parts.ruby.warn_if_unreadable(sheet))
    }
}

impl<'t> Names<'_, '_, 't> {
    fn derivations(&self) -> &Derivations<'t> {
        self.derivations.get_or_init(|| Derivations::among(self.tree.ruby_nodes()))
    }
}
