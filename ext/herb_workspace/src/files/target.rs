//! What a path on the command line stands for.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::{absolute, with_slashes};
use crate::glob::Glob;
use crate::{Error, Failure};

pub(crate) enum Target {
    File(PathBuf),
    Folder(PathBuf),
    /// The folder in front of the first wildcard, and the rest.
    Glob(PathBuf, Glob),
}

impl Target {
    /// A path that exists is taken at its word, whatever brackets or braces it has.
    pub(crate) fn of(argument: &Path, working_directory: &Path) -> Result<Self, Error> {
        let path = absolute(argument, working_directory);
        let error = match path.metadata() {
            Ok(metadata) if metadata.is_dir() => return Ok(Self::Folder(path)),
            Ok(metadata) if metadata.is_file() => return Ok(Self::File(path)),
            Ok(_) => return Err(Error::Usage(format!("{}: it is neither a file nor a folder", argument.display()))),
            Err(error) => error,
        };
        let mut bases = argument.ancestors().filter(|base| !Glob::has_wildcards(&base.to_string_lossy()));
        match bases.next().filter(|&base| base != argument) {
            Some(base) => {
                let pattern = with_slashes(argument.strip_prefix(base).unwrap_or(argument)).into_owned();
                Ok(Self::Glob(absolute(base, working_directory), pattern.try_into().map_err(Error::Usage)?))
            }
            None if error.kind() == ErrorKind::NotFound => {
                Err(Error::Usage(format!("{}: there is no such file or folder", argument.display())))
            }
            None => Err(Error::file(argument, Failure::Unreadable(error))),
        }
    }
}
