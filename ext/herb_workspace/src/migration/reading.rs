//! Reads erb_lint's config as erb_lint does.

use std::path::Path;

use crate::yaml::{Node, Value};
use crate::{Error, files};

pub(super) const NAMES: [&str; 2] = [".erb_lint.yml", ".erb-lint.yml"];

/// A config, laid over the maps of the files that it inherits from. Those do not inherit in turn.
pub(super) fn with_inherited(folder: &Path, name: &str, left_behind: &mut Vec<String>) -> Result<Node, Error> {
    let own = read(&folder.join(name))?;
    let mut merged = Node::default();
    for base in own.get(&["inherit_from"]).map_or(&[][..], Node::items).iter().filter_map(Node::as_text) {
        let base = read(&folder.join(base))?;
        for entry in base.entries().iter().filter(|entry| matches!(entry.node.value, Value::Map(_))) {
            merged.put(&[&entry.key], entry.node.clone());
        }
    }
    for gem in own.get(&["inherit_gem"]).map_or(&[][..], Node::entries) {
        left_behind.push(format!("inherit_gem: the settings in the gem {} are not read.", gem.key));
    }
    merged.merge(own, &[]);
    Ok(merged)
}

fn read(path: &Path) -> Result<Node, Error> {
    let bytes = files::read(path).map_err(|failure| Error::file(path, failure))?;
    Node::parse_file(path, &bytes)
}
