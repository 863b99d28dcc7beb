//! Writing config files.

use std::path::{Path, PathBuf};

use super::{Config, HerbVersion};
use crate::{Error, files, yaml};

/// A value, and the keys that lead to it.
pub(crate) type Change<'a> = (Vec<&'a str>, String);

/// What [`Config::create`] or [`Config::carry_over`] has done.
pub struct Created {
    pub files: Vec<PathBuf>,
    /// What of erb_lint's config has no counterpart, each as a sentence.
    pub left_behind: Vec<String>,
}

impl Config {
    /// Writes a project's first config.
    pub fn create(path: &Path, with_formatter: bool) -> Result<Created, Error> {
        let text = include_str!("template.yml")
            .replace("{version}", &HerbVersion::CURRENT.to_string())
            .replace("{formatter}", &with_formatter.to_string());
        Ok(Created { files: create_all(vec![(path.to_owned(), text)])?, left_behind: Vec::new() })
    }

    /// Makes each change in the file whose word counts, and returns the files. If one cannot be made, none is.
    pub fn edit(&self, changes: &[Change]) -> Result<Vec<PathBuf>, Error> {
        let mut edited: Vec<Vec<u8>> = self.layers.iter().map(|layer| layer.bytes.clone()).collect();
        // New keys go to the top of their map, so the last is added first.
        for (keys, value) in changes.iter().rev() {
            let index = self.layers.iter().rposition(|layer| layer.tree.entry(keys).is_some()).unwrap_or(0);
            edited[index] = yaml::set(&edited[index], keys, value).ok_or_else(|| {
                let (file, key) = (self.layers[index].path.display(), keys.join("."));
                Error::Config(format!(
                    "{file}: {key}: setting it would change other keys too; set it to {value} by hand"
                ))
            })?;
        }
        let mut changed = Vec::new();
        for (layer, bytes) in self.layers.iter().zip(edited).filter(|(layer, bytes)| layer.bytes != *bytes) {
            files::replace(&layer.path, &layer.bytes, &bytes).map_err(|failure| Error::file(&layer.path, failure))?;
            changed.push(layer.path.clone());
        }
        Ok(changed)
    }
}

/// Writes none of them if any exists.
pub(super) fn create_all(contents: Vec<(PathBuf, String)>) -> Result<Vec<PathBuf>, Error> {
    if let Some((path, _)) = contents.iter().find(|(path, _)| path.symlink_metadata().is_ok()) {
        return Err(Error::Usage(format!("{} exists already", path.display())));
    }
    for (path, text) in &contents {
        files::create(path, text.as_bytes()).map_err(|failure| Error::file(path, failure))?;
    }
    Ok(contents.into_iter().map(|(path, _)| path).collect())
}
