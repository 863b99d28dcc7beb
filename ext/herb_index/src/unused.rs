//! What nothing uses: templates, helpers, translations and Stimulus controllers.
//!
//! Someone will delete what it names, so whatever may be used is used. It must not know which files are linted.

mod keys;
mod mentions;
mod pages;
mod templates;

use std::collections::BTreeMap;
use std::sync::OnceLock;

use herb_semantic::ruby::Method;
use herb_syntax::{Span, Tree};
use rustc_hash::FxHashSet;

pub use self::keys::UnusedKey;
use self::mentions::Mentions;
use crate::files::{FileId, FilePath};
use crate::memo::Memo;
use crate::resolve::{Parts, Resolver};
use crate::stimulus::Stimulus;

#[derive(Default)]
pub(crate) struct Cache {
    mentions: OnceLock<Mentions>,
    templates: OnceLock<FxHashSet<FileId>>,
    /// By the folder of an application.
    keys: Memo<String, Vec<UnusedKey>>,
    /// For each script that defines a controller.
    controllers: OnceLock<BTreeMap<String, Vec<UnusedController>>>,
}

pub struct UnusedController {
    pub identifier: String,
    /// Where its class starts.
    pub span: Span,
}

#[derive(Clone, Copy)]
pub struct Unused<'i> {
    pub(crate) parts: Parts<'i>,
    pub(crate) stimulus: Stimulus<'i>,
    pub(crate) cache: &'i Cache,
}

impl<'i> Unused<'i> {
    /// Whether it is a page or a partial that nothing leads to but other such templates.
    pub fn has_template(self, path: &str) -> bool {
        let dead = || self.cache.templates.get_or_init(|| self.dead_templates());
        self.parts.files.catalog().find(path).is_some_and(|file| dead().contains(&file))
    }

    /// Those of a helper module's file. An engine's helpers are for its host too.
    pub fn helpers_in<'t>(self, path: &'i str, tree: &'t Tree) -> Vec<Method<'t>> {
        let resolver = Resolver::new(self.parts, FilePath(path));
        let is_unused =
            |method: &Method| self.application_of(FilePath(path)).is_some() && !self.mentions().may_call(method.name);
        resolver.helpers_of_its_own(tree).filter(is_unused).collect()
    }

    /// Those of the default locale that a file defines.
    pub fn keys_in(self, path: &str) -> impl Iterator<Item = &'i UnusedKey> {
        let application = self.application_of(FilePath(path));
        let all = application.map(|folder| self.cache.keys.get(folder, || self.dead_keys(folder)));
        all.into_iter().flatten().filter(move |key| *key.path == *path)
    }

    pub fn controllers_in(self, path: &str) -> &'i [UnusedController] {
        self.controllers().get(path).map_or(&[], Vec::as_slice)
    }

    /// Those that define a controller, used or not.
    pub(crate) fn scripts(self) -> impl Iterator<Item = &'i str> {
        self.controllers().keys().map(String::as_str)
    }

    fn controllers(self) -> &'i BTreeMap<String, Vec<UnusedController>> {
        self.cache.controllers.get_or_init(|| {
            let mut by_script = BTreeMap::<_, Vec<_>>::new();
            for it in self.stimulus.controllers() {
                let unused =
                    (!it.may_be_used).then(|| UnusedController { identifier: it.identifier.to_owned(), span: it.span });
                by_script.entry(it.path.to_owned()).or_default().extend(unused);
            }
            by_script
        })
    }

    fn mentions(self) -> &'i Mentions {
        self.cache.mentions.get_or_init(|| Mentions::read(self.parts.files))
    }

    fn application_of(self, path: FilePath) -> Option<&'i str> {
        self.parts.files.catalog().application_of(path)
    }
}
