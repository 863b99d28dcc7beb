use std::io;
use std::path::{Path, PathBuf};

use herb_syntax::Refusal;

/// Why a run cannot start or go on.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A config or todo file is wrong. The text begins with the file and the line.
    #[error("{0}")]
    Config(String),
    #[error("{0}")]
    Usage(String),
    #[error("custom rules could not be loaded: {0}")]
    CustomRules(String),
    #[error("RuboCop could not be run: {0}")]
    RuboCop(String),
    #[error("{}: {failure}", .path.display())]
    File { path: PathBuf, failure: Failure },
    #[error("worker threads could not be started: {0}")]
    Threads(String),
    #[error("the output could not be written: {}", cause(.0))]
    Output(io::Error),
    #[error("interrupted")]
    Cancelled,
}

impl Error {
    pub fn file(path: &Path, failure: impl Into<Failure>) -> Self {
        Self::File { path: path.to_owned(), failure: failure.into() }
    }
}

/// Why one file was left as it is. The run goes on without it.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("it cannot be read: {}", cause(.0))]
    Unreadable(io::Error),
    #[error("it cannot be written: {}", cause(.0))]
    Unwritable(io::Error),
    #[error("it is read-only, so it was not changed")]
    ReadOnly,
    #[error("it has other hard links, which a new version would not reach, so it was not changed")]
    HardLinked,
    #[error("it was edited during the run, so it was not overwritten")]
    Edited,
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error("herb-lint failed on it, which is a bug in herb-lint: {0}")]
    Panicked(String),
}

/// The system's words without its error number.
fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or_default().to_owned()
}
