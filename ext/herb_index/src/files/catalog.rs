//! The project's files by their paths.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::path::FilePath;

/// A file's place in the catalog.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct FileId(pub(crate) usize);

pub(crate) struct Catalog {
    /// Sorted.
    paths: Vec<String>,
    by_path: FxHashMap<String, FileId>,
    /// The file that marks each application.
    applications: Vec<FileId>,
}

const MARK_OF_AN_APPLICATION: &str = "config/application.rb";

impl Catalog {
    pub(super) fn new(mut paths: Vec<String>) -> Self {
        paths.sort_unstable();
        paths.dedup();
        let applications = (0..paths.len()).filter(|&number| paths[number].ends_with(MARK_OF_AN_APPLICATION));
        Self {
            applications: applications.map(FileId).collect(),
            by_path: paths.iter().cloned().zip((0..).map(FileId)).collect(),
            paths,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.paths.len()
    }

    pub(crate) fn find(&self, path: &str) -> Option<FileId> {
        self.by_path.get(path).copied()
    }

    pub(crate) fn path(&self, file: FileId) -> FilePath<'_> {
        FilePath(&self.paths[file.0])
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = (FileId, FilePath<'_>)> {
        self.starting_with("")
    }

    pub(crate) fn starting_with<'c>(&'c self, prefix: &str) -> impl Iterator<Item = (FileId, FilePath<'c>)> + use<'c> {
        let start = self.paths.partition_point(|path| path.as_str() < prefix);
        let count = self.paths[start..].partition_point(|path| path.starts_with(prefix));
        (start..start + count).map(|index| (FileId(index), self.path(FileId(index))))
    }

    /// The folder of each, with its slash. They are parts of paths, since comparing with an empty `String` is slow.
    pub(crate) fn applications(&self) -> impl Iterator<Item = &str> {
        self.applications.iter().filter_map(|&file| self.path(file).0.strip_suffix(MARK_OF_AN_APPLICATION))
    }

    /// If not, it is an engine by itself, or loose templates.
    pub(crate) fn has_an_application(&self) -> bool {
        !self.applications.is_empty()
    }

    /// The folder of the application that a file belongs to. None in an engine that stands by itself.
    pub(crate) fn application_of(&self, path: FilePath) -> Option<&str> {
        self.applications().filter(|folder| path.0.starts_with(folder)).max_by_key(|folder| folder.len())
    }

    /// Applications in one repository know nothing of each other, but any of them may mount an engine.
    pub(crate) fn sees(&self, from: FilePath, other: FilePath) -> bool {
        let applications = || self.application_of(from).zip(self.application_of(other));
        self.applications.len() < 2 || applications().is_none_or(|(ours, theirs)| ours == theirs)
    }
}

/// A value for each file of a catalog, made when it is first asked for.
pub(crate) struct PerFile<T>(OnceLock<Vec<OnceLock<T>>>);

impl<T> Default for PerFile<T> {
    fn default() -> Self {
        Self(OnceLock::new())
    }
}

impl<T> PerFile<T> {
    pub(crate) fn get(&self, catalog: &Catalog, file: FileId, make: impl FnOnce() -> T) -> &T {
        self.0.get_or_init(|| catalog.paths.iter().map(|_| OnceLock::new()).collect())[file.0].get_or_init(make)
    }

    pub(crate) fn take(&mut self, file: FileId) -> Option<T> {
        self.0.get_mut()?[file.0].take()
    }
}
