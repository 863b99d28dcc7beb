//! What exists and what it says: the project's files, an editor's unsaved buffers, and the files of its gems.
//!
//! It knows paths, texts and the words in them. It must not know what any word means.

mod bundle;
mod catalog;
mod companion;
mod gem_words;
mod namespaces;
mod path;
mod project;
mod vocabulary;

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

pub(crate) use self::bundle::Bundle;
pub use self::bundle::{Gem, GemSource};
pub(crate) use self::catalog::{Catalog, FileId, PerFile};
pub use self::companion::Companion;
use self::gem_words::GemWords;
pub(crate) use self::namespaces::namespace_may_have;
pub use self::path::FilePath;
pub(crate) use self::path::{Details, Syntax, is_a_locale};
pub use self::project::Project;
pub(crate) use self::vocabulary::{Vocabulary, Word, WordSet};
use crate::memo::Shared;

pub(crate) struct Files {
    project: Arc<dyn Project>,
    /// What stands in for files, as an editor's buffers do.
    unsaved: BTreeMap<String, String>,
    catalog: OnceLock<Catalog>,
    texts: PerFile<Result<String, String>>,
    templates_kept: Shared<()>,
    words: PerFile<Vec<Word>>,
    vocabulary: Shared<Vocabulary>,
    /// The files of which the vocabulary may have an older text. Typing in one costs no new vocabulary.
    edited: BTreeSet<FileId>,
    bundle: OnceLock<Bundle>,
    words_of_gem: OnceLock<Vec<OnceLock<GemWords>>>,
    all_gem_words: Shared<()>,
    /// What could not be read, each with its file in front.
    pub(crate) warnings: Notes,
    /// The checks that are off for the whole project, each with its reason.
    pub(crate) checks_off: Notes,
}

/// Sentences for the user, each said once.
#[derive(Default)]
pub(crate) struct Notes(Mutex<BTreeSet<String>>);

impl Files {
    pub(crate) fn new(project: Arc<dyn Project>, unsaved: BTreeMap<String, String>) -> Self {
        Self {
            project,
            unsaved,
            catalog: OnceLock::new(),
            texts: PerFile::default(),
            templates_kept: Shared::default(),
            words: PerFile::default(),
            vocabulary: Shared::default(),
            edited: BTreeSet::new(),
            bundle: OnceLock::new(),
            words_of_gem: OnceLock::new(),
            all_gem_words: Shared::default(),
            warnings: Notes::default(),
            checks_off: Notes::default(),
        }
    }

    /// The same project and buffers, with nothing read yet.
    pub(crate) fn afresh(&mut self) -> Self {
        Self::new(self.project.clone(), std::mem::take(&mut self.unsaved))
    }

    /// Takes `text` for the content of a file, or with None goes back to what the project has. Returns the file if it
    /// was in the catalog and still belongs there.
    pub(crate) fn replace(&mut self, path: &str, text: Option<String>) -> Option<FileId> {
        let exists = text.is_some() || self.project.read(path).is_ok();
        match text {
            Some(text) => self.unsaved.insert(path.to_owned(), text),
            None => self.unsaved.remove(path),
        };
        let file = self.catalog.get()?.find(path).filter(|_| exists)?;
        self.texts.take(file);
        self.words.take(file);
        self.edited.insert(file);
        Some(file)
    }

    pub(crate) fn catalog(&self) -> &Catalog {
        self.catalog.get_or_init(|| {
            let unsaved = self.unsaved.keys().filter(|path| FilePath(path).is_indexed()).cloned();
            Catalog::new(self.project.files().into_iter().chain(unsaved).collect())
        })
    }

    /// None until a question has needed it.
    pub(crate) fn listed(&self) -> Option<&Catalog> {
        self.catalog.get()
    }

    pub(crate) fn path(&self, file: FileId) -> FilePath<'_> {
        self.catalog().path(file)
    }

    /// Of any file, a gem's too. It is not kept.
    pub(crate) fn read(&self, path: &str) -> Result<String, String> {
        self.unsaved.get(path).map_or_else(|| self.project.read(path), |text| Ok(text.clone()))
    }

    /// The same, but one that the catalog has listed is read only once.
    pub(crate) fn text_at(&self, path: &str) -> Result<Cow<'_, str>, String> {
        match self.listed().and_then(|catalog| catalog.find(path)) {
            Some(file) => self.text(file).map(Cow::from).map_err(str::to_owned),
            None => self.read(path).map(Cow::from),
        }
    }

    /// The text, or what can be made out of a file that cannot be read. That still shows which names it may define.
    pub(crate) fn read_anyhow(&self, path: &str) -> String {
        self.read(path).unwrap_or_else(|_| self.project.salvage(path))
    }

    /// As it was when it was first asked for.
    pub(crate) fn text(&self, file: FileId) -> Result<&str, &str> {
        self.texts.get(self.catalog(), file, || self.read(self.path(file).0)).as_deref().map_err(String::as_str)
    }

    /// From now on, each template has the text that it has now.
    pub(crate) fn keep_templates(&self) {
        let keep = |number| _ = self.path(FileId(number)).is_template().then(|| self.text(FileId(number)));
        // Whoever is still reading one must have finished, hence the second pass.
        self.templates_kept.get(self.catalog().len(), keep, || (0..self.catalog().len()).for_each(keep));
    }

    /// The indexed files of a folder that the catalog leaves out, such as one under `vendor`.
    pub(crate) fn below(&self, folder: &str) -> Vec<String> {
        let mut paths = self.project.files_below(folder);
        paths.sort_unstable();
        paths
    }

    /// Whatever their kind. Sorted.
    pub(crate) fn all_below(&self, folder: &str) -> Vec<String> {
        let mut paths = self.project.all_below(folder);
        paths.sort_unstable();
        paths
    }

    /// Of a file or a folder.
    pub(crate) fn exists(&self, path: &str) -> bool {
        self.project.exists(path)
    }

    /// The catalog has none of them.
    pub(crate) fn scripts_below(&self, folder: &str) -> Vec<String> {
        self.project.scripts_below(folder)
    }

    /// All that the project has, without the templates that give JavaScript. Sorted.
    pub(crate) fn scripts(&self) -> Vec<String> {
        let mut paths = self.project.scripts();
        paths.retain(|path| !(FilePath(path).is_under("views") && FilePath(path).syntax() != Syntax::Other));
        paths.sort_unstable();
        paths
    }

    /// The scripts, tasks and migrations, which the catalog leaves out.
    pub(crate) fn other_code(&self) -> Vec<String> {
        self.project.other_code().into_iter().filter(|path| self.catalog().find(path).is_none()).collect()
    }

    /// They are no part of the catalog, since few runs need them.
    pub(crate) fn style_sheets(&self) -> Vec<String> {
        let mut paths = self.project.style_sheets();
        paths.sort_unstable();
        paths
    }

    /// The Ruby files, templates and settings that have a word in their code, in the order of their paths.
    pub(crate) fn with_word(&self, word: Word) -> impl Iterator<Item = FileId> {
        let catalog = self.catalog();
        let make = || Vocabulary::new(catalog.all().map(|(file, _)| self.words_in(file)));
        let vocabulary = self.vocabulary.get(catalog.len(), |number| _ = self.words_in(FileId(number)), make);
        let as_it_was = vocabulary.files_with(word).map(FileId).filter(|file| !self.edited.contains(file));
        let mut as_it_was = as_it_was.peekable();
        let mut edited = self.edited.iter().copied().filter(move |&file| self.has_word(file, word)).peekable();
        std::iter::from_fn(move || match (as_it_was.peek(), edited.peek()) {
            (Some(old), Some(new)) if new < old => edited.next(),
            _ => as_it_was.next().or_else(|| edited.next()),
        })
    }

    /// The same among the Ruby files alone.
    pub(crate) fn ruby_with_word(&self, word: Word) -> impl Iterator<Item = FileId> {
        self.with_word(word).filter(|&file| self.path(file).is_ruby())
    }

    pub(crate) fn has_word(&self, file: FileId, word: Word) -> bool {
        self.words_in(file).binary_search(&word).is_ok()
    }

    pub(crate) fn words_in(&self, file: FileId) -> &[Word] {
        let path = self.path(file);
        let read = || match if path.has_code() { self.text(file) } else { Ok("") } {
            Ok(text) => Word::all_in(path, text),
            Err(_) => Word::all_in(path, &self.read_anyhow(path.0)),
        };
        self.words.get(self.catalog(), file, read)
    }

    pub(crate) fn bundle(&self) -> &Bundle {
        self.bundle
            .get_or_init(|| Bundle::read(self.catalog(), &*self.project, |file| self.text(file).unwrap_or_default()))
    }

    /// The Ruby files of installed gems that have a word. Of a gem that has nothing to do with views, only the first.
    pub(crate) fn gem_files_with_word(&self, word: Word) -> impl Iterator<Item = GemFile<'_>> {
        let installed = self.bundle().installed();
        let slots = self.words_of_gem.get_or_init(|| installed.iter().map(|_| OnceLock::new()).collect());
        let words_of =
            move |number: usize| slots[number].get_or_init(|| GemWords::of(&installed[number].folder, &*self.project));
        self.all_gem_words.get(installed.len(), |number| _ = words_of(number), || ());
        (0..installed.len()).flat_map(move |number| {
            let (gem, words) = (&installed[number], words_of(number));
            words.files_with(word).map(move |path| GemFile {
                path: format!("{}/{path}", gem.folder),
                gem: &gem.name,
                touches_views: words.touches_views,
            })
        })
    }
}

pub(crate) struct GemFile<'f> {
    pub(crate) path: String,
    pub(crate) gem: &'f str,
    /// Whether its gem may give views or controllers a method without being asked to.
    pub(crate) touches_views: bool,
}

impl Notes {
    pub(crate) fn add(&self, note: String) {
        self.lock().insert(note);
    }

    pub(crate) fn all(&self) -> Vec<String> {
        self.lock().iter().cloned().collect()
    }

    /// What a panic leaves behind is a note less.
    fn lock(&self) -> MutexGuard<'_, BTreeSet<String>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
impl Files {
    pub(crate) fn of(files: &[(&str, &str)]) -> Self {
        let files: BTreeMap<_, _> = files.iter().map(|&(path, text)| (path.to_owned(), text.to_owned())).collect();
        Self::new(Arc::new(files), BTreeMap::new())
    }
}

#[test]
fn an_edit_changes_which_files_have_a_word() {
    let mut files = Files::of(&[("a.rb", "brew"), ("b.rb", "pour"), ("c.rb", "brew")]);
    let brewers = |files: &Files| files.with_word(Word::of("brew")).map(|it| it.0).collect::<Vec<_>>();
    assert_eq!(brewers(&files), [0, 2]);

    files.replace("a.rb", Some("pour".into()));
    files.replace("b.rb", Some("brew".into()));
    assert_eq!(brewers(&files), [1, 2]);
}
