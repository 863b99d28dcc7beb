//! What folders hold. A run walks the project for its templates, its Ruby, its scripts and its style sheets.

use std::ffi::OsString;
use std::fs::{self, FileType};
use std::io;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

pub(crate) struct Entry {
    pub(crate) name: OsString,
    /// Of a link, not of what it leads to.
    pub(crate) kind: FileType,
}

type Listings = FxHashMap<OsString, Arc<[Entry]>>;

/// By default it looks anew each time.
#[derive(Clone, Default)]
pub(crate) struct Folders(Option<Arc<Mutex<Listings>>>);

impl Folders {
    /// It and its clones list each folder once.
    pub(crate) fn remembering() -> Self {
        Self(Some(Arc::default()))
    }

    pub(crate) fn list(&self, folder: &Path) -> io::Result<Arc<[Entry]>> {
        let Some(listings) = &self.0 else { return read(folder) };
        let lock = || listings.lock().unwrap_or_else(PoisonError::into_inner);
        let key = folder.components().as_path().as_os_str();
        if let Some(entries) = lock().get(key) {
            return Ok(entries.clone());
        }
        let entries = read(folder)?;
        lock().insert(key.to_owned(), entries.clone());
        Ok(entries)
    }
}

fn read(folder: &Path) -> io::Result<Arc<[Entry]>> {
    let describe = |entry: fs::DirEntry| Ok(Entry { name: entry.file_name(), kind: entry.file_type()? });
    fs::read_dir(folder)?.map(|entry| describe(entry?)).collect()
}

#[test]
fn only_those_that_remember_miss_a_new_file() {
    let folder = tempfile::tempdir().unwrap();
    let both = [Folders::default(), Folders::remembering()];
    let counts = |path: &Path| both.each_ref().map(|folders| folders.list(path).unwrap().len());
    assert_eq!(counts(folder.path()), [0, 0]);

    fs::write(folder.path().join("a"), "").unwrap();
    assert_eq!(counts(&folder.path().join("")), [1, 0]);
}
