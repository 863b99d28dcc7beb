//! Notices changes on disk by the files' sizes and times, for clients that do not report them.

use std::collections::BTreeMap;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use herb_index::Project as _;
use herb_workspace::{Application, config, todo};

/// What an editor is asked to report.
pub(crate) const GLOBS: [&str; 7] = [
    "**/*.{erb,herb,rhtml,haml,slim,jbuilder,builder,rb,yml,yaml,css,less,pcss,sass,scss}",
    "**/*.{js,jsx,mjs,ts,tsx,es6,coffee}",
    "**/*.{avif,gif,ico,jpeg,jpg,mp3,mp4,otf,png,svg,ttf,webm,webp,woff,woff2}",
    "**/config/vite.json",
    "**/Gemfile{,.lock}",
    "**/app/views/**",
    "**/.herb/**",
];

const SETTINGS: [&str; 5] =
    [config::FILE_NAME, config::OVERLAY_NAME, todo::FILE_NAME, ".rubocop.yml", ".rubocop_todo.yml"];

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Fingerprint(u64);

impl Fingerprint {
    /// Quick enough to take at every keystroke.
    pub(crate) fn of_settings(root: &Path, custom_rules: Vec<PathBuf>) -> Self {
        Self::of(SETTINGS.iter().map(|name| root.join(name)).chain(custom_rules))
    }

    /// In whatever order they come.
    fn of(paths: impl Iterator<Item = PathBuf>) -> Self {
        let hash = |path: PathBuf| {
            let mut hasher = DefaultHasher::new();
            (fs::metadata(&path).ok().map(|it| (it.len(), it.modified().ok())), path).hash(&mut hasher);
            hasher.finish()
        };
        Self(paths.map(hash).fold(0, u64::wrapping_add))
    }
}

/// The files that an index reads, by their paths from the root.
pub(crate) struct Snapshot(BTreeMap<String, Fingerprint>);

impl Snapshot {
    pub(crate) fn of_application(root: &Path) -> Self {
        let application = Application::new(root, &[]);
        let listings = [
            application.files(),
            application.style_sheets(),
            application.scripts(),
            application.all_below("app/assets"),
        ];
        let paths = listings.into_iter().flatten();
        Self(paths.map(|path| (path.clone(), Fingerprint::of([root.join(path)].into_iter()))).collect())
    }

    /// The paths that have been written, added or removed.
    pub(crate) fn changes_since(&self, Self(before): &Self) -> Vec<String> {
        let written = self.0.iter().filter(|(path, now)| before.get(*path) != Some(now)).map(|(path, _)| path);
        written.chain(before.keys().filter(|path| !self.0.contains_key(*path))).cloned().collect()
    }
}
