//! erb_lint's patterns as our globs.

use crate::glob::Glob;
use crate::yaml::Node;

/// In `File.fnmatch` without flags, a star also matches slashes.
pub(super) fn from_fnmatch(patterns: &Node) -> Vec<String> {
    let mut globs = Vec::new();
    for pattern in patterns.items().iter().filter_map(Node::as_text) {
        let widened = pattern.split('/').map(|part| match part.starts_with('*') && part != "**" {
            true => format!("**/{part}"),
            false => part.to_owned(),
        });
        let glob = widened.collect::<Vec<_>>().join("/").replace("**/**/", "**/");
        let has_open_end = glob.ends_with('*') && !glob.ends_with("/*") && !glob.ends_with("**");
        let all_below = has_open_end.then(|| format!("{glob}/**/*"));
        globs.push(glob);
        globs.extend(all_below);
    }
    globs
}

pub(super) fn checked(pattern: String) -> Result<Node, String> {
    Glob::try_from(pattern.clone()).map(|_| Node::text(pattern))
}
