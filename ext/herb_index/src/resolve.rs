//! From a name at a place to its definition. Rules and the editor ask the same questions here.
//!
//! It keeps nothing that an edit to a template could outdate, and must not know how an answer is put into words.

mod components;
mod helpers;
mod renders;
mod translations;

use std::cell::OnceCell;
use std::sync::OnceLock;

pub use self::renders::Absence;
pub use self::translations::{Lack, Translations};
use crate::files::{FileId, FilePath, Files};
use crate::locales::Locales;
use crate::ruby::{Ancestry, Ruby};
use crate::views::{Context, Host, Owner, Views};

#[derive(Default)]
pub(crate) struct Cache {
    helpers: OnceLock<helpers::Helpers>,
    translations: translations::Cache,
}

/// The parts of the index, as the resolver is handed them.
#[derive(Clone, Copy)]
pub(crate) struct Parts<'i> {
    pub(crate) files: &'i Files,
    pub(crate) ruby: Ruby<'i>,
    pub(crate) locales: Locales<'i>,
    pub(crate) views: Views<'i>,
    pub(crate) cache: &'i Cache,
}

/// Answers for one template, in all the contexts that reach it.
pub struct Resolver<'i> {
    parts: Parts<'i>,
    path: FilePath<'i>,
    contexts: OnceCell<Vec<(Context, bool)>>,
    component: OnceCell<Option<&'i Ancestry>>,
}

impl<'i> Resolver<'i> {
    pub(crate) fn new(parts: Parts<'i>, path: FilePath<'i>) -> Self {
        Self { parts, path, contexts: OnceCell::new(), component: OnceCell::new() }
    }

    /// The same for another template.
    fn of(&self, file: FileId) -> Self {
        Self::new(self.parts, self.parts.files.path(file))
    }

    /// None if the project does not have it.
    fn file(&self) -> Option<FileId> {
        self.parts.files.catalog().find(self.path.0)
    }

    /// Each with whether the template is sure to be rendered in it. Never empty.
    fn contexts(&self) -> &[(Context, bool)] {
        self.contexts.get_or_init(|| {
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
    fn owners(&self) -> Vec<&'i Owner> {
        let mut ids: Vec<_> = self.contexts().iter().filter_map(|(context, _)| context.owner()).collect();
        ids.sort_unstable();
        ids.dedup();
        ids.into_iter().map(|id| self.parts.views.owners().get(id)).collect()
    }

    /// Whether those are all. Finding that out takes reading the whole application, so it is asked last.
    fn knows_all_owners(&self) -> bool {
        self.contexts().iter().all(|(context, _)| context.owner().is_some())
            && self.file().is_some_and(|file| !self.parts.views.may_have_more_contexts(file))
    }

    /// Whether Action View or ViewComponent renders it, as far as its path says.
    pub fn is_a_view(&self) -> bool {
        self.parts.views.directory().has_a_place_for(self.path) || self.component().is_some()
    }
}
