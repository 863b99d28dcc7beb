//! Writes that leave the old file or the new one, and never a part of either.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use tempfile::TempPath;

use crate::Failure;

/// Puts `new` in place of `old`, if that is still what the file holds. A link stays, and its target is replaced.
pub(crate) fn replace(path: &Path, old: &[u8], new: &[u8]) -> Result<(), Failure> {
    let path = path.canonicalize().map_err(Failure::Unwritable)?;
    // A rename asks only the folder's permissions, so the file's own are tried first.
    let metadata = match File::options().write(true).open(&path).and_then(|file| file.metadata()) {
        Ok(metadata) if !metadata.permissions().readonly() => metadata,
        Err(error) if error.kind() != ErrorKind::PermissionDenied => return Err(Failure::Unwritable(error)),
        _ => return Err(Failure::ReadOnly),
    };
    let draft = draft(&path, new, Some(&metadata)).map_err(Failure::Unwritable)?;
    if super::read(&path)? != old {
        return Err(Failure::Edited);
    }
    draft.persist(&path).map_err(|failed| Failure::Unwritable(failed.error))
}

/// Writes a file that must not exist yet.
pub(crate) fn create(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let draft = draft(path, bytes, None).map_err(Failure::Unwritable)?;
    draft.persist_noclobber(path).map_err(|failed| Failure::Unwritable(failed.error))
}

/// A finished file beside `path`, which removes itself unless it is renamed.
fn draft(path: &Path, bytes: &[u8], original: Option<&Metadata>) -> io::Result<TempPath> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".herb-lint-").suffix(".tmp");
    let folder = path.parent().unwrap_or(path);
    let (mut file, draft) = builder.make_in(folder, |path| File::create_new(path))?.into_parts();
    if let Some(original) = original {
        // In this order, as a change of owner clears the set-id bits.
        keep_owner(&file, original)?;
        file.set_permissions(original.permissions())?;
    }
    file.write_all(bytes)?;
    drop(file);
    // A network file system reports a full disk when the file is closed, and `drop` does not pass that on.
    if fs::metadata(&draft)?.len() != bytes.len() as u64 {
        return Err(ErrorKind::StorageFull.into());
    }
    Ok(draft)
}

#[cfg(unix)]
fn keep_owner(file: &File, original: &Metadata) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};

    let current = file.metadata()?;
    if (current.uid(), current.gid()) == (original.uid(), original.gid()) {
        return Ok(());
    }
    fchown(file, Some(original.uid()), Some(original.gid()))
        .map_err(|error| io::Error::new(error.kind(), "its owner and group could not be kept"))
}

#[cfg(not(unix))]
fn keep_owner(_: &File, _: &Metadata) -> io::Result<()> {
    Ok(())
}
