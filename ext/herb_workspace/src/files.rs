//! Finding, naming, reading and writing templates.

mod contents;
mod draft;
mod filter;
mod folders;
mod properties;
mod target;
mod walk;
mod write;

use std::borrow::Cow;
use std::fs;
use std::io::{self, Read};
use std::path::{Component, MAIN_SEPARATOR, Path, PathBuf};

use herb_syntax::{MAX_FILE_SIZE, Refusal};

pub(crate) use self::contents::Contents;
pub(crate) use self::draft::sweep;
pub use self::filter::Exclusion;
pub use self::filter::Filter;
pub(crate) use self::folders::Folders;
pub(crate) use self::target::Target;
pub(crate) use self::walk::{Found, Walk};
pub(crate) use self::write::{create, replace};
use crate::Failure;

/// A file that a run works on.
#[derive(Clone, Debug)]
pub struct Template {
    /// Absolute, by the way that it was found.
    pub path: PathBuf,
    /// What reports call it: relative to the working directory, if it lies in there.
    pub name: String,
    /// What globs and rules see: relative to the project, if it lies in there.
    pub project_path: String,
    /// With links resolved.
    pub real_path: PathBuf,
}

/// Reads a whole file, or refuses one that is over the limit.
pub(crate) fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    // Room for most files is cheaper than asking for the size of each.
    const USUAL_SIZE: usize = 16 * 1024 - 1;

    let bytes = fs::File::open(path).and_then(|file| read_to_limit(file, USUAL_SIZE)).map_err(Failure::Unreadable)?;
    // A copy leaves the room to the next file.
    if bytes.len() > MAX_FILE_SIZE { Err(Refusal::TooLarge.into()) } else { Ok(bytes.as_slice().to_vec()) }
}

/// Stops one byte past the limit, which is enough for the result to be refused.
pub fn read_to_limit(source: impl Read, expected_size: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(expected_size + 1);
    source.take(MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// An absolute path without `.` and `..`. Links stay unresolved, except before a `..`, whose meaning depends on them.
pub fn absolute(path: &Path, working_directory: &Path) -> PathBuf {
    let mut result = PathBuf::new();
    for component in working_directory.join(path).components() {
        if component == Component::ParentDir {
            result = real_path(&result).unwrap_or(result);
            result.pop();
        } else {
            result.push(component);
        }
    }
    result
}

/// With links resolved. On Windows it has no `\\?\` in front, so it can be compared with other paths.
pub fn real_path(path: &Path) -> io::Result<PathBuf> {
    dunce::canonicalize(path)
}

/// The path from `base`, or all of it if it does not lie in there.
pub fn relative<'p>(path: &'p Path, base: &Path) -> Cow<'p, str> {
    with_slashes(path.strip_prefix(base).unwrap_or(path))
}

pub(crate) fn with_slashes(path: &Path) -> Cow<'_, str> {
    let text = path.to_string_lossy();
    if MAIN_SEPARATOR == '/' { text } else { text.replace(MAIN_SEPARATOR, "/").into() }
}
