//! The locales that have been asked for, each read once from all of its files.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use super::entry::Translation;
use super::reader::{self, Problem};
use crate::Index;
use crate::path::FilePath;
use crate::setup::I18nSetup;

/// Whose files they are.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Owner {
    /// By its folder.
    Application(Option<String>),
    /// By the stem of its class's file.
    Component(String),
    Gems,
}

#[derive(Clone)]
pub(super) enum Loaded {
    /// No file has this locale.
    Nothing,
    Keys(Arc<Translation>),
    /// A file could not be read, so any key may be there.
    Broken,
}

#[derive(Default)]
pub(crate) struct Locales {
    loaded: Mutex<FxHashMap<(Owner, String), Loaded>>,
    setups: Mutex<FxHashMap<Option<String>, Arc<I18nSetup>>>,
    warnings: Mutex<BTreeSet<String>>,
}

impl Locales {
    pub(crate) fn warnings(&self) -> Vec<String> {
        lock(&self.warnings).iter().cloned().collect()
    }
}

impl Index {
    pub(super) fn setup_of(&self, application: Option<&str>) -> Arc<I18nSetup> {
        let mut setups = lock(&self.locales.setups);
        setups.entry(application.map(str::to_owned)).or_insert_with(|| self.i18n_setup(application).into()).clone()
    }

    pub(super) fn load(&self, owner: Owner, locale: &str) -> Loaded {
        let mut loaded = lock(&self.locales.loaded);
        loaded
            .entry((owner, locale.to_owned()))
            .or_insert_with_key(|(owner, _)| self.read_locale(owner, locale))
            .clone()
    }

    fn read_locale(&self, owner: &Owner, locale: &str) -> Loaded {
        let (mut keys, mut is_broken) = (None::<Arc<Translation>>, false);
        for path in self.locale_files(owner) {
            match self.read_file(path, locale) {
                Ok(Some(more)) => keys.get_or_insert_default().merge(&more),
                Err(Problem(line, message)) if *owner != Owner::Gems => {
                    let line = line.map(|line| format!(":{line}")).unwrap_or_default();
                    lock(&self.locales.warnings)
                        .insert(format!("{path}{line}: {message}, so translations are not checked"));
                    is_broken = true;
                }
                _ => {}
            }
        }
        if is_broken { Loaded::Broken } else { keys.map_or(Loaded::Nothing, Loaded::Keys) }
    }

    /// Most files are for another locale, which a glance shows.
    fn read_file(&self, path: &str, locale: &str) -> Result<Option<Arc<Translation>>, Problem> {
        let is_named_so = path.split(['/', '.']).any(|part| part == locale);
        let text = match self.text(path) {
            Ok(text) => text,
            Err(_) if !is_named_so && is_named_after_a_locale(FilePath(path)) => return Ok(None),
            Err(cause) => return Err(Problem(None, cause)),
        };
        if !is_named_so && !has_key(&text, locale, path.ends_with(".rb")) {
            return Ok(None);
        }
        let file = reader::read(path, &text)?;
        // A file of code, such as rules for plurals, is no reason to doubt every key.
        Ok(file
            .entries
            .get(locale)
            .filter(|it| !it.is_nil)
            .cloned()
            .or(Some(file).filter(|it| it.is_opaque && is_named_so)))
    }

    /// In the order in which they are loaded.
    fn locale_files(&self, owner: &Owner) -> Vec<&str> {
        let catalog = self.catalog();
        match owner {
            Owner::Gems => self.gems().locale_files.iter().map(String::as_str).collect(),
            Owner::Component(stem) => {
                let inner = format!("{stem}/{}", FilePath(stem).file_name());
                let beside = catalog.starting_with(stem).map(|(_, path)| path).filter(|path| is_yaml(*path));
                beside.filter(|path| path.stem() == stem || path.stem() == inner).map(|path| path.0).collect()
            }
            Owner::Application(folder) => {
                let is_visible = |path| {
                    folder.is_none() || catalog.application_of(path).is_none_or(|it| Some(it) == folder.as_deref())
                };
                let paths =
                    catalog.all().map(|(_, path)| path).filter(|&path| is_locale_file(path) && is_visible(path));
                let mut paths: Vec<_> = paths.map(|path| path.0).collect();
                // The application has the last word over its engines.
                let own = format!("{}config/", folder.as_deref().unwrap_or_default());
                paths.sort_by_key(|path| path.starts_with(&own));
                paths
            }
        }
    }
}

fn is_yaml(path: FilePath) -> bool {
    matches!(path.extension(), "yml" | "yaml")
}

/// Besides `config/locales`, the folders that applications add to `I18n.load_path`.
fn is_locale_file(path: FilePath) -> bool {
    match is_yaml(path) {
        true => ["locales", "locale", "i18n", "lang", "translations", "views"].iter().any(|it| path.is_under(it)),
        false => path.extension() == "rb" && path.0.contains("config/locales/"),
    }
}

fn is_named_after_a_locale(path: FilePath) -> bool {
    path.file_name().rsplit('.').nth(1).is_some_and(|it| it.split(['-', '_']).next().is_some_and(|it| it.len() == 2))
}

/// In YAML, only at the start of a line.
fn has_key(text: &str, locale: &str, is_ruby: bool) -> bool {
    let keys = [format!("{locale}:"), format!("{locale}\""), format!("{locale}'"), format!(":{locale} ")];
    let mut starts = keys.iter().flat_map(|key| memchr::memmem::find_iter(text.as_bytes(), key));
    starts.any(|at| {
        let before = text[..at].trim_end_matches(['"', '\'', ':']);
        before.is_empty() || before.ends_with('\n') || is_ruby && before.ends_with([' ', '{'])
    })
}

/// What a panic leaves behind is a cache with one entry less.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
