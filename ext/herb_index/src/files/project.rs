use std::collections::BTreeMap;

use super::{FilePath, Gem};

/// Where an index gets its files.
pub trait Project: Send + Sync {
    /// The files that are [indexed](FilePath::is_indexed).
    fn files(&self) -> Vec<String>;

    /// The same for any one folder, be it a gem's or one that [`files`](Self::files) passes over. Each path starts with it.
    fn files_below(&self, folder: &str) -> Vec<String>;

    /// Every file in a folder, except in `node_modules`. Each path starts with it.
    fn all_below(&self, folder: &str) -> Vec<String>;

    /// Whether there is such a file or folder.
    fn exists(&self, path: &str) -> bool;

    /// The [scripts](FilePath::is_script) in a folder, each with a path that starts with it.
    fn scripts_below(&self, folder: &str) -> Vec<String>;

    /// Those [in the folders for them](FilePath::holds_scripts).
    fn scripts(&self) -> Vec<String>;

    /// Those [in the folders for them](FilePath::holds_style_sheets).
    fn style_sheets(&self) -> Vec<String>;

    /// The files that [are code](FilePath::is_code), in the folders that [hold some](FilePath::holds_code).
    fn other_code(&self) -> Vec<String>;

    /// The text with `\n` line ends, or why it cannot be had.
    fn read(&self, path: &str) -> Result<String, String>;

    /// What can be made out of a file that [`read`](Self::read) refuses, such as one that is too large or in UTF-16.
    fn salvage(&self, _path: &str) -> String {
        String::new()
    }

    /// None if the gem is not installed.
    fn gem_folder(&self, gem: &Gem) -> Option<String>;

    /// What `make` gives. A project may keep that under the key, for as long as the `sources` stay as they are.
    fn kept(&self, _key: &str, _sources: &[String], make: &dyn Fn() -> Vec<u8>) -> Vec<u8> {
        make()
    }
}

/// A project in memory. Its gems are installed in `/gems/NAME`.
impl Project for BTreeMap<String, String> {
    fn files(&self) -> Vec<String> {
        self.keys().filter(|path| !path.starts_with('/') && FilePath(path).is_reached_from("")).cloned().collect()
    }

    fn files_below(&self, folder: &str) -> Vec<String> {
        let folder = format!("{folder}/");
        self.keys().filter(|path| FilePath(path).is_reached_from(&folder)).cloned().collect()
    }

    fn all_below(&self, folder: &str) -> Vec<String> {
        let folder = format!("{folder}/");
        self.keys()
            .filter(|path| path.starts_with(&folder) && !FilePath(path).is_under("node_modules"))
            .cloned()
            .collect()
    }

    fn exists(&self, path: &str) -> bool {
        let folder = format!("{}/", path.trim_end_matches('/'));
        self.contains_key(path) || self.keys().any(|it| it.starts_with(&folder))
    }

    fn scripts_below(&self, folder: &str) -> Vec<String> {
        let folder = format!("{folder}/");
        self.keys().filter(|path| path.starts_with(&folder) && FilePath(path).is_script()).cloned().collect()
    }

    fn scripts(&self) -> Vec<String> {
        let is_reached = |path: &str| path.match_indices('/').all(|(end, _)| FilePath(&path[..end]).holds_scripts());
        self.keys()
            .filter(|path| !path.starts_with('/') && FilePath(path).is_script() && is_reached(path))
            .cloned()
            .collect()
    }

    fn other_code(&self) -> Vec<String> {
        let is_reached = |path: &str| path.match_indices('/').all(|(end, _)| FilePath(&path[..end]).holds_code());
        self.keys()
            .filter(|path| !path.starts_with('/') && FilePath(path).is_code() && is_reached(path))
            .cloned()
            .collect()
    }

    fn style_sheets(&self) -> Vec<String> {
        let is_reached =
            |path: &str| path.match_indices('/').all(|(end, _)| FilePath(&path[..end]).holds_style_sheets());
        self.keys().filter(|path| FilePath(path).is_style_sheet() && is_reached(path)).cloned().collect()
    }

    fn read(&self, path: &str) -> Result<String, String> {
        self.get(path).cloned().ok_or_else(|| "there is no such file".to_owned())
    }

    fn gem_folder(&self, gem: &Gem) -> Option<String> {
        Some(format!("/gems/{}", gem.name)).filter(|folder| !self.files_below(folder).is_empty())
    }
}
