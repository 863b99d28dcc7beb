//! Writes that leave the old file or the new one, and never a part of either, even if the power fails.

use std::fs::{File, Metadata};
use std::io::ErrorKind;
use std::path::Path;

use super::draft::Draft;
use super::properties;
use crate::Failure;

/// Puts `new` in place of `old`, if that is still what the file holds. A link stays, and its target is replaced.
pub(crate) fn replace(path: &Path, old: &[u8], new: &[u8]) -> Result<(), Failure> {
    let path = super::real_path(path).map_err(Failure::Unwritable)?;
    let (original, metadata) = open_if_replaceable(&path)?;
    let mut draft = Draft::beside(&path).map_err(Failure::Unwritable)?;
    properties::copy(&original, &metadata, draft.file()).map_err(Failure::Unwritable)?;
    // Windows renames nothing over a file that is open.
    drop(original);

    draft.fill(new).map_err(Failure::Unwritable)?;
    if super::read(&path)? != old {
        return Err(Failure::Edited);
    }
    draft.replace(&path).map_err(Failure::Unwritable)
}

/// Writes a file that must not exist yet.
pub(crate) fn create(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let mut draft = Draft::beside(path).map_err(Failure::Unwritable)?;
    draft.fill(bytes).and_then(|()| draft.become_new(path)).map_err(Failure::Unwritable)
}

/// A rename asks only the folder's permissions, so the file's own are tried first.
fn open_if_replaceable(path: &Path) -> Result<(File, Metadata), Failure> {
    let opened = File::options().write(true).open(path).and_then(|file| Ok((file.metadata()?, file)));
    match opened {
        Err(error) if error.kind() != ErrorKind::PermissionDenied => Err(Failure::Unwritable(error)),
        Ok((metadata, _)) if properties::has_other_names(&metadata) => Err(Failure::HardLinked),
        Ok((metadata, file)) if !metadata.permissions().readonly() => Ok((file, metadata)),
        _ => Err(Failure::ReadOnly),
    }
}
