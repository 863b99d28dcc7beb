//! Patterns for `/`-separated paths. They are matched as written, so there is nothing to compile at start-up.

use fast_glob::glob_match;
use serde::Deserialize;

const SPECIAL: [char; 7] = ['*', '?', '[', ']', '{', '}', '\\'];

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(with = "String", inline))]
#[serde(try_from = "String")]
pub(crate) struct Glob {
    pattern: String,
    /// Where the plain text at its end starts. Comparing that first rules out most paths.
    tail: usize,
    is_negated: bool,
}

impl TryFrom<String> for Glob {
    type Error = String;

    fn try_from(pattern: String) -> Result<Self, String> {
        if ["@(", "!(", "+(", "*(", "?("].iter().any(|group| pattern.contains(group)) {
            return Err(format!("`{pattern}` is an extended glob; write alternatives as `{{a,b}}`"));
        }
        fast_glob::validate(&pattern).map_err(|error| format!("`{pattern}` is not a valid glob: {error}"))?;
        Ok(Self::new(&pattern))
    }
}

impl Glob {
    /// For patterns that are known to be valid.
    pub(crate) fn new(written: &str) -> Self {
        let pattern = written.trim_start_matches('!').trim_start_matches("./").trim_end_matches('/');
        // `**/` may match nothing, its slash included.
        let tail = pattern.rfind(|c| c == '/' || SPECIAL.contains(&c)).map_or(0, |at| at + 1);
        Self { pattern: pattern.to_owned(), tail, is_negated: written.starts_with('!') }
    }

    pub(crate) fn has_wildcards(text: &str) -> bool {
        text.contains(['*', '?', '[', '{'])
    }

    /// Whether it was written with `!` in front. Matching takes no notice of that.
    pub(crate) fn is_negated(&self) -> bool {
        self.is_negated
    }

    pub(crate) fn ends_in_wildcard(&self) -> bool {
        self.pattern.ends_with('*')
    }

    pub(crate) fn matches(&self, path: &str) -> bool {
        let (head, tail) = self.pattern.split_at(self.tail);
        path.ends_with(tail) && (head == "**/*" || glob_match(&self.pattern, path))
    }

    /// Like [`Self::matches`], but a hidden file or folder has to be named: no wildcard stands for its dot.
    pub(crate) fn finds(&self, path: &str) -> bool {
        self.matches(path) && self.names_what_is_hidden(path)
    }

    /// Whether it might find a file somewhere in this folder.
    pub(crate) fn reaches_into(&self, folder: &str) -> bool {
        let mut parts = self.pattern.split('/');
        for name in folder.split('/') {
            match parts.next() {
                // Braces can hold slashes, so that parts no longer line up with names.
                Some(part) if part == "**" || part.contains('{') => break,
                Some(part) if glob_match(part, name) => {}
                _ => return false,
            }
        }
        self.names_what_is_hidden(folder)
    }

    /// Whether it matches the folder itself, or all that is in it.
    pub(crate) fn covers(&self, folder: &str) -> bool {
        let stem = self.pattern.strip_suffix("/**/*").or_else(|| self.pattern.strip_suffix("/**"));
        stem.map_or_else(|| self.matches(folder), |stem| glob_match(stem, folder))
    }

    /// Whether it has this name of a file or folder as it is, with no wildcard.
    pub(crate) fn spells_out(&self, name: &str) -> bool {
        self.names().any(|it| it == name)
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        self.pattern.split(['/', '{', ',', '}'])
    }

    fn names_what_is_hidden(&self, path: &str) -> bool {
        let dotted = || self.names().filter(|part| part.starts_with('.'));
        path.split('/').filter(|name| name.starts_with('.')).all(|name| dotted().any(|part| glob_match(part, name)))
    }
}
