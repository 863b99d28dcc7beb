//! The translations of each locale, read once from all the files that I18n would load.
//!
//! It must not know which template asks, or what a lazy key is.

mod entry;
mod others;
mod plurals;
mod reader;
mod setup;

use std::sync::Arc;

use herb_semantic::action_view::render::Pattern;

pub use self::entry::Translation;
pub use self::plurals::IncompletePlural;
use self::reader::Problem;
pub(crate) use self::setup::Setup;
use crate::files::{FilePath, Files, is_a_locale};
use crate::memo::Memo;
use crate::ruby::Ruby;

/// Where gems keep their locale files, besides `lib/NAME/locale`.
const GEM_FOLDERS: [&str; 3] = ["config/locales", "locales", "rails/locale"];

/// Whose files they are.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Source {
    /// By its folder.
    Application(Option<String>),
    /// By the stem of its class's file.
    Component(String),
    Gems,
}

pub(crate) enum Loaded {
    /// No file has this locale.
    Nothing,
    Keys(Arc<Translation>),
    /// A file could not be read, so any key may be there.
    Broken,
}

#[derive(Default)]
pub(crate) struct Cache {
    parsed: Memo<String, Result<Arc<Translation>, Problem>>,
    loaded: Memo<(Source, String), Loaded>,
    setups: Memo<Option<String>, Setup>,
    others: others::Cache,
}

#[derive(Clone, Copy)]
pub(crate) struct Locales<'i> {
    pub(crate) files: &'i Files,
    pub(crate) ruby: Ruby<'i>,
    pub(crate) cache: &'i Cache,
}

impl<'i> Locales<'i> {
    pub(crate) fn setup(self, application: Option<&str>) -> &'i Setup {
        self.cache.setups.get(&application.map(str::to_owned), || Setup::read(self.ruby, application))
    }

    pub(crate) fn load(self, source: Source, locale: &str) -> &'i Loaded {
        let key = (source, locale.to_owned());
        self.cache.loaded.get(&key, || self.read_locale(&key.0, locale))
    }

    fn read_locale(self, source: &Source, locale: &str) -> Loaded {
        let (mut keys, mut is_broken) = (None::<Arc<Translation>>, false);
        for path in self.locale_files(source) {
            match self.read_file(&path, locale) {
                Ok(Some(more)) => keys.get_or_insert_default().merge(&more),
                Err(Problem(line, message)) if *source != Source::Gems => {
                    let line = line.map(|line| format!(":{line}")).unwrap_or_default();
                    self.files.warnings.add(format!("{path}{line}: {message}, so translations are not checked"));
                    is_broken = true;
                }
                _ => {}
            }
        }
        if is_broken { Loaded::Broken } else { keys.map_or(Loaded::Nothing, Loaded::Keys) }
    }

    /// Most files are for another locale, which a glance shows.
    fn read_file(self, path: &str, locale: &str) -> Result<Option<Arc<Translation>>, Problem> {
        let is_named_so = FilePath(path).names_locale(locale);
        let text = match self.files.text_at(path) {
            Ok(text) => text,
            Err(_) if !is_named_so && is_named_after_a_locale(FilePath(path)) => return Ok(None),
            Err(cause) => return Err(Problem(None, cause)),
        };
        if !is_named_so && !has_key(&text, locale, path.ends_with(".rb")) {
            return Ok(None);
        }
        let file = self.parse(path, &text)?;
        let keys = file.entries.get(locale).filter(|it| !it.is_nil).cloned();
        // A file of code, such as rules for plurals, is no reason to doubt every key.
        Ok(keys.or(Some(file).filter(|it| it.is_opaque && is_named_so)))
    }

    pub(crate) fn prepare(self, path: FilePath) {
        _ = self.files.text_at(path.0).map(|text| self.parse(path.0, &text));
    }

    fn parse(self, path: &str, text: &str) -> Result<Arc<Translation>, Problem> {
        self.cache.parsed.get(path, || reader::read(path, text)).clone()
    }

    /// In the order in which they are loaded.
    fn locale_files(self, source: &Source) -> Vec<String> {
        match source {
            Source::Gems => {
                self.files.bundle().installed().iter().flat_map(|gem| self.files_of_gem(&gem.folder)).collect()
            }
            Source::Component(stem) => {
                let inner = format!("{stem}/{}", FilePath(stem).file_name());
                let beside =
                    self.files.catalog().starting_with(stem).map(|(_, path)| path).filter(|path| is_yaml(*path));
                beside
                    .filter(|path| path.stem() == stem || path.stem() == inner)
                    .map(|path| path.0.to_owned())
                    .collect()
            }
            Source::Application(folder) => self.files_of_application(folder.as_deref()),
        }
    }

    fn files_of_gem(self, gem: &str) -> Vec<String> {
        let mut paths: Vec<_> =
            GEM_FOLDERS.iter().flat_map(|folder| self.files.below(&format!("{gem}/{folder}"))).collect();
        let in_lib = self.files.below(&format!("{gem}/lib")).into_iter();
        paths.extend(in_lib.filter(|path| {
            FilePath(path).folder().ends_with("/locale") || FilePath(path).folder().ends_with("/locales")
        }));
        paths.retain(|path| is_yaml(FilePath(path)));
        paths
    }

    pub(crate) fn files_of_application(self, folder: Option<&str>) -> Vec<String> {
        let (catalog, setup) = (self.files.catalog(), self.setup(folder));
        let is_visible = |path| folder.is_none() || catalog.application_of(path).is_none_or(|it| Some(it) == folder);
        // Rails 7.0 began to look into the folders of `config/locales`.
        let looks_deep = !self.files.bundle().has_rails_before([7, 0]);
        let is_loaded_by_rails = |path: FilePath| {
            let is_placed =
                path.folder().ends_with("config/locales") || looks_deep && path.0.contains("config/locales/");
            is_placed && matches!(path.extension(), "yml" | "rb")
        };
        let is_added = |path: FilePath| {
            let may_be_added = setup.has_an_unclear_load_path && is_yaml(path) && is_where_locales_are_kept(path);
            may_be_added || setup.load_path.iter().any(|pattern| is_on(pattern, path))
        };

        let visible = || catalog.all().map(|(_, path)| path).filter(|&path| is_visible(path));
        let mut paths: Vec<_> =
            visible().filter(|&path| is_loaded_by_rails(path)).map(|path| path.0.to_owned()).collect();
        // The application has the last word over its engines.
        let own = format!("{}config/", folder.unwrap_or_default());
        paths.sort_by_key(|path| path.starts_with(&own));
        paths.extend(
            visible().filter(|&path| !is_loaded_by_rails(path) && is_added(path)).map(|path| path.0.to_owned()),
        );
        for pattern in &setup.load_path {
            let start = FilePath(pattern.trim_start_matches("*/").split('*').next().unwrap_or_default()).folder();
            let start = format!("{}{start}", folder.unwrap_or_default());
            if !start.is_empty() && !FilePath(&format!("{start}/a.yml")).is_reached_from("") {
                paths.extend(self.files.below(&start).into_iter().filter(|path| is_on(pattern, FilePath(path))));
            }
        }
        paths
    }
}

/// All that one file has, with its locales as the entries. None if it does not parse.
pub(crate) fn read_locales(path: &str, text: &str) -> Option<Arc<Translation>> {
    reader::read(path, text).ok()
}

fn is_on(load_path: &str, path: FilePath) -> bool {
    let names_its_files = path.is_ruby() && load_path.contains(".rb") || is_yaml(path) && !load_path.ends_with(".rb");
    names_its_files
        && Pattern::fits(&format!("*/{}", load_path.trim_start_matches(['*', '.', '/'])), &format!("/{}", path.0))
}

fn is_yaml(path: FilePath) -> bool {
    matches!(path.extension(), "yml" | "yaml")
}

fn is_where_locales_are_kept(path: FilePath) -> bool {
    ["locales", "locale", "i18n", "lang", "translations", "views"].iter().any(|it| path.is_under(it))
}

fn is_named_after_a_locale(path: FilePath) -> bool {
    path.file_name().rsplit('.').nth(1).is_some_and(is_a_locale)
}

/// In YAML, only at the start of a line.
fn has_key(text: &str, locale: &str, is_ruby: bool) -> bool {
    let keys = [
        format!("{locale}:"),
        format!("{locale}\""),
        format!("{locale}'"),
        format!(":{locale} "),
        format!("{locale} :"),
    ];
    let mut starts = keys.iter().flat_map(|key| memchr::memmem::find_iter(text.as_bytes(), key));
    starts.any(|at| {
        let before = text[..at].trim_end_matches(['"', '\'', ':']);
        let starts_the_file =
            || before.lines().all(|line| line.trim().is_empty() || line.trim().starts_with(['#', '-', '{']));
        before.ends_with('\n') || is_ruby && before.ends_with([' ', '{']) || starts_the_file()
    })
}
