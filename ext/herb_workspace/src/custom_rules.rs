//! Finding a project's own rules. Running Ruby is up to the binding.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use herb_linter::CustomRules;

use crate::files::{Filter, Walk};
use crate::{Config, Error};

const FOLDER: &str = ".herb/rules";

pub trait RuleLoader {
    /// Loads `files`, which are absolute and sorted, and the `names` under `linter.custom_rules`.
    fn load(&self, root: &Path, files: &[PathBuf], names: &[String]) -> Result<Arc<dyn CustomRules>, String>;
}

/// The project's rules, if it has any. Each one that is written in JavaScript adds a warning.
pub fn load_custom_rules(
    config: &Config,
    loader: &dyn RuleLoader,
    warnings: &mut Vec<String>,
) -> Result<Option<Arc<dyn CustomRules>>, Error> {
    let folder = config.root().join(FOLDER);
    let mut files = Vec::new();
    if folder.is_dir() {
        let filter = Filter::matching(&folder, "**/*.{rb,js,mjs,cjs}");
        for found in Walk::new(&filter, &folder, None) {
            files.push(found.map_err(|(path, failure)| Error::file(&path, failure))?.path);
        }
    }
    files.sort();
    let (ruby, scripts): (Vec<_>, Vec<_>) = files.into_iter().partition(|it| it.extension() == Some("rb".as_ref()));
    warnings.extend(scripts.iter().map(|it| format!("{}: not run, as custom rules are written in Ruby", it.display())));

    let names = &config.keys.linter.custom_rules;
    if ruby.is_empty() && names.is_empty() {
        return Ok(None);
    }
    loader.load(config.root(), &ruby, names).map(Some).map_err(Error::CustomRules)
}
