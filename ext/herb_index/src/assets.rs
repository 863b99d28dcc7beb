//! The files that Propshaft, Sprockets, Vite and `public` serve, by the names that helpers are given.
//!
//! It knows names and settings, and of a style sheet only its classes. It must not know any template.

mod icon_classes;
mod listing;
mod load_path;
mod vite;

use std::sync::OnceLock;

pub(crate) use self::icon_classes::IconClasses;
pub(crate) use self::listing::Listing;
pub(crate) use self::load_path::LoadPath;
use crate::files::Files;
use crate::memo::Memo;
use crate::ruby::Ruby;

#[derive(Default)]
pub(crate) struct Cache {
    /// By the folder of the application.
    load_paths: Memo<String, LoadPath>,
    folders: Memo<String, Listing>,
    of_gems: OnceLock<Listing>,
    /// By what they start with.
    icon_classes: Memo<String, IconClasses>,
}

impl Cache {
    pub(crate) fn forget_ruby(&mut self) {
        self.load_paths = Memo::default();
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Assets<'i> {
    pub(crate) files: &'i Files,
    pub(crate) ruby: Ruby<'i>,
    pub(crate) cache: &'i Cache,
}

impl<'i> Assets<'i> {
    /// The files in one folder, by their names from there.
    pub(crate) fn folder(self, folder: &str) -> &'i Listing {
        self.cache.folders.get(folder, || {
            let mut listing = Listing::default();
            self.add_folder(folder, &mut listing);
            listing
        })
    }

    fn add_folder(self, folder: &str, listing: &mut Listing) {
        self.files.all_below(folder).iter().for_each(|path| listing.add(&path[folder.len() + 1..], path));
    }
}
