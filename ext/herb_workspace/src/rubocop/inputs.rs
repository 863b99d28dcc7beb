//! The files on which RuboCop's config depends, and what was in them.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use rustc_hash::FxHashMap;
use serde::Serialize;
use xxhash_rust::xxh3::xxh3_128;

/// What RuboCop looks for in a template's folder and in those above: its config, and the versions of Ruby and Rails.
const LANDMARKS: [&str; 8] = [
    ".rubocop.yml",
    ".ruby-version",
    ".tool-versions",
    "Gemfile",
    "Gemfile.lock",
    "gems.locked",
    "gems.rb",
    "mise.toml",
];

pub(super) type Digest = u128;

/// A file or a folder, and the digest of its content if it has any.
pub(super) type Input = (PathBuf, Option<Digest>);

pub(super) fn digest(value: &impl Serialize) -> Digest {
    xxh3_128(&serde_json::to_vec(value).unwrap_or_default())
}

/// True too of a file that does not exist.
pub(super) fn is_older(path: &Path, time: SystemTime) -> bool {
    !path.metadata().and_then(|metadata| metadata.modified()).is_ok_and(|modified| modified >= time)
}

/// Each file and folder as it was when first looked at.
#[derive(Default)]
pub(super) struct Inputs {
    files: FxHashMap<PathBuf, Option<Digest>>,
    folders: FxHashMap<PathBuf, Digest>,
}

impl Inputs {
    /// The same for all folders from which RuboCop finds the same files.
    pub(super) fn surroundings(&mut self, folder: &Path) -> Digest {
        if let Some(&known) = self.folders.get(folder) {
            return known;
        }
        let above = folder.parent().map_or(0, |parent| self.surroundings(parent));
        let here: Vec<_> =
            landmarks_in(folder).iter().map(|path| (path.to_string_lossy().into_owned(), content(path))).collect();
        let surroundings = if here.is_empty() { above } else { digest(&(above, here)) };
        self.folders.insert(folder.to_owned(), surroundings);
        surroundings
    }

    pub(super) fn record(&mut self, paths: &[PathBuf]) -> Vec<Input> {
        paths.iter().map(|path| (path.clone(), self.content(path))).collect()
    }

    pub(super) fn are_still(&mut self, inputs: &[Input]) -> bool {
        inputs.iter().all(|(path, then)| self.content(path) == *then)
    }

    pub(super) fn have_changed(&self) -> bool {
        let mut now = Self::default();
        self.files.iter().any(|(path, then)| content(path) != *then)
            || self.folders.iter().any(|(folder, then)| now.surroundings(folder) != *then)
    }

    fn content(&mut self, path: &Path) -> Option<Digest> {
        *self.files.entry(path.to_owned()).or_insert_with(|| content(path))
    }
}

fn content(path: &Path) -> Option<Digest> {
    fs::read(path).ok().map(|bytes| xxh3_128(&bytes)).or_else(|| listing(path))
}

fn listing(folder: &Path) -> Option<Digest> {
    let mut names: Vec<_> = fs::read_dir(folder).ok()?.flatten().map(|entry| entry.file_name()).collect();
    names.sort();
    Some(digest(&names))
}

fn landmarks_in(folder: &Path) -> Vec<PathBuf> {
    let is_landmark = |name: &str| LANDMARKS.contains(&name) || name.ends_with(".gemspec");
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<_> =
        entries.filter(|entry| entry.file_name().to_str().is_some_and(is_landmark)).map(|entry| entry.path()).collect();
    paths.sort();
    paths
}
