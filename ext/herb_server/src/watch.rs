//! Notices changes on disk by the files' sizes and times, for clients that do not report them.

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

    pub(crate) fn of_application(root: &Path) -> Self {
        let application = Application::new(root, &[]);
        let paths = [
            application.files(),
            application.style_sheets(),
            application.scripts(),
            application.all_below("app/assets"),
        ];
        Self::of(paths.into_iter().flatten().map(|path| root.join(path)))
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
