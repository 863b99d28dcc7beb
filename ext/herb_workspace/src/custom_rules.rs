//! Finding a project's own rules. Running Ruby is up to the binding.

use std::path::PathBuf;
use std::sync::Arc;

use herb_linter::CustomRules;

use crate::files::{Filter, Walk};
use crate::{Config, Error, RuboCopLauncher};

const FOLDER: &str = ".herb/rules";

pub trait RuleLoader {
    /// Loads what [`custom_rule_features`] lists.
    fn load(&self, features: &[PathBuf]) -> Result<Arc<dyn CustomRules>, String>;

    fn rubocop(&self) -> Result<RuboCopLauncher, String>;

    /// Where a gem is installed. Under Bundler, only those of the bundle are.
    fn gem_folder(&self, _name: &str) -> Option<PathBuf> {
        None
    }
}

/// The project's rules, if it has any.
pub fn load_custom_rules(
    config: &Config,
    loader: &dyn RuleLoader,
    warnings: &mut Vec<String>,
) -> Result<Option<Arc<dyn CustomRules>>, Error> {
    let features = custom_rule_features(config, warnings)?;
    (!features.is_empty()).then(|| loader.load(&features).map_err(Error::CustomRules)).transpose()
}

/// What Ruby is to `require`: the files in `.herb/rules`, then the names under `linter.custom_rules`, of which one that
/// starts with `./` is relative to the project. Each rule that is written in JavaScript adds a warning.
pub fn custom_rule_features(config: &Config, warnings: &mut Vec<String>) -> Result<Vec<PathBuf>, Error> {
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

    let feature = |name: &String| name.strip_prefix("./").map_or(name.into(), |path| config.root().join(path));
    Ok(ruby.into_iter().chain(config.keys.linter.custom_rules.iter().map(feature)).collect())
}
