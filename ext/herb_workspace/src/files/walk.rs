//! The templates below a folder. Excluded folders are never opened.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

use rustc_hash::FxHashSet;

use super::folders::Entry;
use super::{Filter, Folders, draft, relative};
use crate::Failure;
use crate::glob::Glob;

#[derive(Clone)]
pub(crate) struct Found {
    pub(crate) path: PathBuf,
    pub(crate) real_path: PathBuf,
    pub(crate) project_path: String,
}

impl Found {
    pub(crate) fn named(path: &Path, root: &Path) -> Self {
        let resolved = |path: &Path| super::real_path(path).unwrap_or_else(|_| path.to_owned());
        let real_path = resolved(path);
        let (as_named, as_stored) = (relative(path, root), relative(&real_path, &resolved(root)));
        // The path and the root may reach the same folder through different links. And where case does not count in
        // names, it still does in globs and in the todo file.
        let is_as_named = path.starts_with(root) && as_named.to_lowercase() != as_stored.to_lowercase();
        let project_path = if is_as_named { as_named } else { as_stored };
        Self { path: path.to_owned(), project_path: project_path.into_owned(), real_path }
    }
}

pub(crate) struct Walk<'a> {
    filter: &'a Filter,
    listings: Folders,
    /// For paths from the first folder.
    glob: Option<&'a Glob>,
    /// Where the path from the first folder starts in a project path.
    start: usize,
    folders: Vec<Found>,
    files: Vec<Found>,
    /// These wait until all else is done, and go in order, so that a file with several names always gets the same one.
    links: BTreeMap<PathBuf, Found>,
    /// Real paths. A loop of links ends here.
    entered: FxHashSet<OsString>,
}

impl<'a> Walk<'a> {
    pub(crate) fn new(filter: &'a Filter, folder: &Path, glob: Option<&'a Glob>) -> Self {
        let folder = Found::named(folder, &filter.root);
        let path = &folder.project_path;
        let start = if path.is_empty() { 0 } else { path.len() + 1 };
        let folders = if filter.shuts_out(path) { Vec::new() } else { vec![folder] };
        let (files, links, entered, listings) = Default::default();
        Self { filter, listings, glob, start, folders, files, links, entered }
    }

    pub(crate) fn through(self, listings: &Folders) -> Self {
        Self { listings: listings.clone(), ..self }
    }

    fn enter(&mut self, folder: &Found) -> io::Result<()> {
        if !self.entered.insert(folder.real_path.clone().into()) {
            return Ok(());
        }
        let separator = if folder.project_path.is_empty() { "" } else { "/" };
        for Entry { name, kind } in self.listings.list(&folder.path)?.iter() {
            let project_path = [&folder.project_path, separator, &name.to_string_lossy()].concat();
            let path = || folder.path.join(name);
            let found = |project_path| Found { path: path(), real_path: folder.real_path.join(name), project_path };
            if kind.is_symlink() {
                self.links.insert(path(), found(project_path));
            } else if draft::is_draft(name) {
                draft::remove_if_abandoned(&path());
            } else if let Some(list) = self.list_for(*kind, &project_path) {
                list.push(found(project_path));
            }
        }
        Ok(())
    }

    /// A link that leads nowhere is no template.
    fn follow(&mut self, link: Found) -> Option<()> {
        let list = self.list_for(link.path.metadata().ok()?.file_type(), &link.project_path)?;
        list.push(Found { real_path: super::real_path(&link.path).ok()?, ..link });
        Some(())
    }

    /// Where an entry waits for its turn, if it is wanted.
    fn list_for(&mut self, kind: fs::FileType, path: &str) -> Option<&mut Vec<Found>> {
        if kind.is_dir() {
            (self.may_have_templates(path) && !self.filter.excludes_folder(path)).then_some(&mut self.folders)
        } else {
            (kind.is_file() && self.is_template(path) && !self.filter.excludes_file(path)).then_some(&mut self.files)
        }
    }

    fn may_have_templates(&self, folder: &str) -> bool {
        let below = &folder[self.start..];
        let is_hidden = below.rsplit('/').next().is_some_and(|name| name.starts_with('.'));
        match self.glob {
            Some(glob) => glob.reaches_into(below) || !is_hidden && self.is_in_matched_folder(below),
            None => !is_hidden || self.filter.names_hidden_folder(folder),
        }
    }

    fn is_template(&self, file: &str) -> bool {
        let below = &file[self.start..];
        match self.glob {
            // `app/**/*` does not make a template of every Ruby file.
            Some(glob) if glob.finds(below) => !glob.ends_in_wildcard() || self.filter.includes(file, file.len()),
            Some(_) => self.is_in_matched_folder(below) && self.filter.includes(file, self.start),
            None => self.filter.includes(file, self.start),
        }
    }

    fn is_in_matched_folder(&self, below: &str) -> bool {
        let mut folders = below.match_indices('/').map(|(end, _)| &below[..end]);
        self.glob.is_some_and(|glob| folders.any(|folder| glob.finds(folder)))
    }
}

impl Iterator for Walk<'_> {
    /// A template, or a folder that cannot be listed.
    type Item = Result<Found, (PathBuf, Failure)>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.files.is_empty() {
            if let Some(folder) = self.folders.pop() {
                if let Err(error) = self.enter(&folder) {
                    return Some(Err((folder.path, Failure::Unreadable(error))));
                }
            } else {
                let (_, link) = self.links.pop_first()?;
                self.follow(link);
            }
        }
        self.files.pop().map(Ok)
    }
}
