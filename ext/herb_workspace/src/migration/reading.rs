//! Reads erb_lint's config as erb_lint does.

use std::path::{Path, PathBuf};

use crate::yaml::{Node, Value};
use crate::{Error, RuleLoader, files};

const NAMES: [&str; 2] = [".erb_lint.yml", ".erb-lint.yml"];

/// The keys that only erb_lint's config has, besides `linters`.
const OWN_KEYS: [&str; 4] = ["EnableDefaultLinters", "glob", "inherit_from", "inherit_gem"];

/// The config that erb_lint reads in this folder when it is given none.
pub fn erb_lint_config_in(folder: &Path) -> Option<PathBuf> {
    NAMES.into_iter().map(|name| folder.join(name)).find(|path| path.is_file())
}

/// Whether a file of any name is meant for erb_lint. One of ours in which `linter` is misspelt is not.
pub fn is_erb_lint_config(path: &Path) -> bool {
    let is_a_class = |name: &str| name.starts_with(|first: char| first.is_ascii_uppercase());
    let has_its_keys = |config: Node| {
        let has = |key: &&str| config.entry(&[key]).is_some();
        let linters = config.get(&["linters"]).map_or(&[][..], Node::entries);
        !has(&"linter") && (OWN_KEYS.iter().any(has) || linters.iter().any(|linter| is_a_class(&linter.key)))
    };
    NAMES.iter().any(|name| path.ends_with(name)) || read(path).is_ok_and(has_its_keys)
}

/// A config, laid over the maps of the files that it inherits from. Those do not inherit in turn.
pub(super) fn with_inherited(path: &Path, project: &Path, ruby: &dyn RuleLoader) -> Result<Node, Error> {
    let own = read(path)?;
    let mut bases = Vec::new();
    for gem in own.get(&["inherit_gem"]).map_or(&[][..], Node::entries) {
        let folder = ruby.gem_folder(&gem.key).ok_or_else(|| {
            let (file, gem) = (path.display(), &gem.key);
            Error::Config(format!("{file}: inherit_gem: the gem {gem} is not installed, or is not in this bundle"))
        })?;
        bases.extend(paths(&gem.node, &folder));
    }
    bases.extend(own.get(&["inherit_from"]).into_iter().flat_map(|names| paths(names, project)));

    let mut merged = Node::default();
    for base in bases {
        for entry in read(&base)?.entries().iter().filter(|entry| matches!(entry.node.value, Value::Map(_))) {
            merged.put(&[&entry.key], entry.node.clone());
        }
    }
    merged.merge(own, &[]);
    Ok(merged)
}

fn paths(names: &Node, folder: &Path) -> Vec<PathBuf> {
    names.items().iter().filter_map(Node::as_text).map(|name| folder.join(name)).collect()
}

fn read(path: &Path) -> Result<Node, Error> {
    let bytes = files::read(path).map_err(|failure| Error::file(path, failure))?;
    Node::parse_file(path, &bytes)
}
