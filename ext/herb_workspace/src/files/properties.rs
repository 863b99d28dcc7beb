//! What a file has besides its content, and would lose to a rename.

use std::fs::{File, Metadata};
use std::io;

#[cfg(unix)]
pub(super) fn copy(original: &File, metadata: &Metadata, draft: &File) -> io::Result<()> {
    let lost = |what| move |error: io::Error| io::Error::new(error.kind(), format!("its {what} could not be kept"));
    // In this order, as a change of owner clears the set-id bits.
    copy_owner(metadata, draft).map_err(lost("owner and group"))?;
    copy_extended_attributes(original, draft).map_err(lost("extended attributes"))?;
    draft.set_permissions(metadata.permissions())
}

#[cfg(unix)]
pub(super) fn has_other_names(metadata: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(metadata) > 1
}

#[cfg(unix)]
fn copy_owner(metadata: &Metadata, draft: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};

    let current = draft.metadata()?;
    if (current.uid(), current.gid()) == (metadata.uid(), metadata.gid()) {
        return Ok(());
    }
    fchown(draft, Some(metadata.uid()), Some(metadata.gid()))
}

/// On Linux, access control lists are among them.
#[cfg(unix)]
fn copy_extended_attributes(original: &File, draft: &File) -> io::Result<()> {
    use xattr::FileExt;

    // The system sets these by itself, and lets few others do so.
    let is_the_systems = |name: &[u8]| name.starts_with(b"security.") || name.starts_with(b"com.apple.");
    // A file system that has none refuses to list them.
    for name in original.list_xattr().into_iter().flatten() {
        let copied = original.get_xattr(&name).and_then(|value| value.map_or(Ok(()), |it| draft.set_xattr(&name, &it)));
        if !is_the_systems(name.as_encoded_bytes()) {
            copied?;
        }
    }
    Ok(())
}

#[cfg(not(unix))]
pub(super) fn copy(_: &File, metadata: &Metadata, draft: &File) -> io::Result<()> {
    draft.set_permissions(metadata.permissions())
}

#[cfg(not(unix))]
pub(super) fn has_other_names(_: &Metadata) -> bool {
    false
}
