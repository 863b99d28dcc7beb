use std::collections::BTreeMap;

use crate::Gem;

/// Where an index gets its files.
pub trait Project: Send + Sync {
    /// The files that are [indexed](crate::FilePath::is_indexed).
    fn files(&self) -> Vec<String>;

    /// The text with `\n` line ends, or why it cannot be had.
    fn read(&self, path: &str) -> Result<String, String>;

    /// The views and locale files of a gem, by paths that [`read`](Self::read) takes. None if it is not installed.
    fn gem_files(&self, gem: &Gem) -> Option<Vec<String>>;
}

/// A project in memory. Its gems are installed in `/gems/NAME`.
impl Project for BTreeMap<String, String> {
    fn files(&self) -> Vec<String> {
        self.keys().filter(|path| !path.starts_with('/')).cloned().collect()
    }

    fn read(&self, path: &str) -> Result<String, String> {
        self.get(path).cloned().ok_or_else(|| "there is no such file".to_owned())
    }

    fn gem_files(&self, gem: &Gem) -> Option<Vec<String>> {
        let folder = format!("/gems/{}/", gem.name);
        let files: Vec<_> = self.keys().filter(|path| path.starts_with(&folder)).cloned().collect();
        (!files.is_empty()).then_some(files)
    }
}
