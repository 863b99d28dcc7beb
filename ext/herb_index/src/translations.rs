//! What a key stands for, as `t` in a template finds it.

mod entry;
mod locales;
mod reader;

use std::collections::BTreeSet;
use std::sync::Arc;

pub use self::entry::Translation;
pub(crate) use self::locales::Locales;
use self::locales::{Loaded, Owner};
use crate::Index;
use crate::lineage::Lineage;
use crate::path::FilePath;
use crate::setup::TRANSLATORS;

/// Where the keys that come with Rails and Kaminari start, from their `en.yml` files.
#[rustfmt::skip]
const BUILT_IN: [&str; 20] = [
    "activerecord.errors.messages", "date.abbr_day_names", "date.abbr_month_names", "date.day_names", "date.formats",
    "date.month_names", "date.order", "datetime.distance_in_words", "datetime.prompts", "errors.format",
    "errors.messages", "helpers.page_entries_info", "helpers.select", "helpers.submit", "number", "support.array",
    "time.am", "time.formats", "time.pm", "views.pagination",
];

/// One locale, as one template sees it.
pub struct Translations<'i> {
    index: &'i Index,
    from: FilePath<'i>,
    pub locale: String,
    fallbacks: Vec<String>,
    application: Owner,
    keys: Arc<Translation>,
    component: Option<Lineage<'i>>,
}

impl Index {
    /// Of the default locale, unless one is named. None if the application's files do not tell what it has.
    pub fn translations<'i>(&'i self, from: &'i str, locale: Option<&str>) -> Option<Translations<'i>> {
        let from = FilePath(from);
        let component = self.component(from).filter(|_| !from.is_partial());
        if !self.catalog().has_a_place_for(from) && component.is_none() {
            return None;
        }
        let folder = self.catalog().application_of(from);
        let setup = Some(self.setup_of(folder)).filter(|setup| !setup.has_other_sources)?;
        let fallbacks = if locale.is_none() { setup.fallbacks.clone() } else { Vec::new() };
        let locale = locale.or(setup.default_locale.as_deref())?.to_owned();
        let application = Owner::Application(folder.map(str::to_owned));
        let keys = match self.load(application.clone(), &locale) {
            Loaded::Keys(keys) => keys,
            Loaded::Nothing | Loaded::Broken => return None,
        };
        Some(Translations { index: self, from, locale, fallbacks, application, keys, component })
    }
}

impl Translations<'_> {
    /// A lazy key starts with a dot.
    pub fn get(&self, key: &str) -> Option<Arc<Translation>> {
        if !key.starts_with('.') {
            return self.keys.get(key);
        }
        let own =
            self.component_keys().find_map(|loaded| if let Loaded::Keys(it) = loaded { it.get(key) } else { None });
        let other_scopes = || self.scopes().iter().find_map(|scope| self.keys.get(&format!("{scope}{key}")));
        own.or_else(|| self.keys.get(&self.full_key(key))).or_else(other_scopes)
    }

    /// What a key is in the locale files.
    pub fn full_key(&self, key: &str) -> String {
        if !key.starts_with('.') {
            return key.to_owned();
        }
        let below_views = || self.from.stem().rsplit_once("views/").map(|(_, name)| name);
        let component = self.component.as_ref().map(|lineage| lineage.0[0].underscored);
        scope(component.or(self.from.virtual_path()).or_else(below_views).unwrap_or_default()) + key
    }

    /// Whether nothing has this key: not the application, a locale that it falls back on, Rails or a gem.
    pub fn lacks(&self, key: &str) -> bool {
        if self.get(key).is_some() {
            return false;
        }
        let full_key = self.full_key(key);
        let may_have = |owner: &Owner, locale: &String| match self.index.load(owner.clone(), locale) {
            Loaded::Keys(keys) => keys.get(&full_key).is_some(),
            Loaded::Nothing => false,
            Loaded::Broken => true,
        };
        let is_built_in = |start: &&str| full_key.split('.').zip(start.split('.')).all(|(ours, its)| ours == its);

        let may_be_somewhere = BUILT_IN.iter().any(is_built_in)
            || key.starts_with('.') && self.is_a_component_with_unknown_keys()
            || self.component_keys().any(|loaded| matches!(loaded, Loaded::Broken))
            || self.fallbacks.iter().any(|locale| may_have(&self.application, locale))
            || self.index.gems().may_own(full_key.split('.').next().unwrap_or_default())
            || self.fallbacks.iter().chain([&self.locale]).any(|locale| may_have(&Owner::Gems, locale));
        !may_be_somewhere
    }

    /// Whether the template's `t` is the application's own method, which may look anywhere.
    pub fn has_own_helper(&self) -> bool {
        let mut classes = self.component.iter().flat_map(|lineage| &lineage.0);
        classes.any(|it| it.class.defines(&TRANSLATORS)) || self.index.has_own_translator(self.from)
    }

    /// The keys that start with `parent` and a dot, as they are written in a call. With None, all that are not lazy.
    pub fn keys_below(&self, parent: Option<&str>) -> Vec<String> {
        match parent {
            None => self.keys.keys(""),
            Some(parent) => {
                let prefix = format!("{parent}.");
                self.get(&prefix).map(|entry| entry.keys(&prefix)).unwrap_or_default()
            }
        }
    }

    /// Where most of these lazy keys are, if the template's own scope has none: the scope of its old name.
    pub fn former_scope(&self, keys: &[&str]) -> Option<String> {
        let keys = BTreeSet::from_iter(keys);
        if keys.len() < 2 || self.get(".").is_some() {
            return None;
        }
        let own = self.full_key(".");
        let is_shared = |word: &str| own.split('.').any(|it| it == word);
        let (mut best, mut waiting) = (None, vec![(Vec::<&str>::new(), &self.keys)]);
        while let Some((scope, entry)) = waiting.pop() {
            // The old name has at most one word that the new one lacks.
            let shared = scope.iter().filter(|word| is_shared(word)).count();
            let groups = entry
                .entries
                .iter()
                .filter(|(key, it)| !it.entries.is_empty() && (shared == scope.len() || is_shared(key)));
            waiting.extend(groups.map(|(key, it)| ([&scope[..], &[key]].concat(), it)));

            let found = keys.iter().filter(|key| entry.get(key).is_some()).count();
            if found >= 2 && found * 2 > keys.len() && shared > 0 {
                best = best.max(Some((found, shared, scope)));
            }
        }
        best.map(|(.., scope)| scope.join("."))
    }

    /// The scopes that a lazy key has if the template goes by another name.
    fn scopes(&self) -> Vec<String> {
        self.index.names_of(self.from).into_iter().map(scope).collect()
    }

    /// It inherits from a gem, or has no translations in either of the usual places and so must keep them in another.
    fn is_a_component_with_unknown_keys(&self) -> bool {
        self.component.as_ref().is_some_and(|lineage| lineage.ends_in_a_gem() || self.get(".").is_none())
    }

    /// A component inherits the translations of its ancestors.
    fn component_keys(&self) -> impl Iterator<Item = Loaded> {
        let classes = self.component.iter().flat_map(|lineage| &lineage.0);
        classes.map(|it| self.index.load(Owner::Component(it.path.stem().to_owned()), &self.locale))
    }
}

fn scope(virtual_path: &str) -> String {
    virtual_path.replace("/_", ".").replace('/', ".")
}
