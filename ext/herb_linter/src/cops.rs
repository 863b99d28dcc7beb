//! How the project's RuboCop takes part in linting. Running it is up to another crate.

use serde::{Deserialize, Serialize};

/// The name of the rule that runs it, with which each of its codes starts.
pub const RUBOCOP: &str = "rubocop";

pub trait RuboCop: Send + Sync {
    /// Runs the cops on a template's Ruby, with the config that holds for `path`.
    fn inspect(&self, path: &str, ruby: &str) -> Result<Inspection, String>;
}

/// Which cops run, besides what RuboCop's config says.
#[derive(Clone, Debug, Serialize)]
pub struct CopChoice {
    /// From the project's root.
    pub config: Option<String>,
    /// Cops and departments. Empty for all.
    pub only: Vec<String>,
    /// Cops that run although they are unfit or off.
    pub also: Vec<String>,
    /// Cops and departments that do not run, whatever else is said.
    pub except: Vec<String>,
    /// Globs of the cops that are unfit for templates.
    pub unfit: &'static [&'static str],
    /// Whether the code is still being written, so that what is not used yet must stay as it is.
    pub in_editor: bool,
}

/// Offsets count the characters of the Ruby that was inspected.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Inspection {
    pub offenses: Vec<CopOffense>,
    /// What the cops that raised an exception had to say.
    pub crashes: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CopOffense {
    pub cop: String,
    /// RuboCop's name for it.
    pub severity: String,
    pub message: String,
    pub range: (usize, usize),
    pub correction: Option<Correction>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Correction {
    pub is_safe: bool,
    /// Whether RuboCop would not apply it together with that of some other offense here.
    pub is_exclusive: bool,
    /// Each with its start and end.
    pub edits: Vec<(usize, usize, String)>,
}
