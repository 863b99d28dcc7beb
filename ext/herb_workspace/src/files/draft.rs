//! The hidden file in which new content waits for its rename.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::thread;
use std::time::Duration;

use tempfile::NamedTempFile;

const PREFIX: &str = ".herb-lint-";
const SUFFIX: &str = ".tmp";

/// On Windows a virus scanner or an indexer may have a file open for a moment, which makes a rename fail.
const RETRY_PAUSES: &[u64] = if cfg!(windows) { &[10, 40, 150] } else { &[] };

/// A draft that is empty and has no lock may have been made this very moment, so it is given some time.
const GRACE: Duration = Duration::from_secs(1);

/// It removes itself unless it is renamed. Its lock tells other runs that it is not abandoned.
pub(super) struct Draft(NamedTempFile);

impl Draft {
    pub(super) fn beside(path: &Path) -> io::Result<Self> {
        let folder = path.parent().unwrap_or(path);
        let file = tempfile::Builder::new().prefix(PREFIX).suffix(SUFFIX).make_in(folder, |it| File::create_new(it))?;
        // Where there are no locks, no draft is ever taken for abandoned.
        _ = file.as_file().try_lock();
        Ok(Self(file))
    }

    pub(super) fn file(&self) -> &File {
        self.0.as_file()
    }

    /// Returns once the bytes are on the disk.
    pub(super) fn fill(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.as_file_mut().write_all(bytes)?;
        match self.file().sync_all() {
            // Some shared folders cannot sync.
            Err(error) if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput) => Ok(()),
            synced => synced,
        }
    }

    pub(super) fn replace(mut self, path: &Path) -> io::Result<()> {
        for &milliseconds in RETRY_PAUSES {
            let Err(failed) = self.0.persist(path) else { return Ok(()) };
            self.0 = failed.file;
            thread::sleep(Duration::from_millis(milliseconds));
        }
        self.0.persist(path).map(drop).map_err(|failed| failed.error)
    }

    pub(super) fn become_new(self, path: &Path) -> io::Result<()> {
        self.0.persist_noclobber(path).map(drop).map_err(|failed| failed.error)
    }
}

pub(super) fn is_draft(name: &OsStr) -> bool {
    let name = name.as_encoded_bytes();
    name.starts_with(PREFIX.as_bytes()) && name.ends_with(SUFFIX.as_bytes())
}

/// Removes a draft that a killed run has left. If that fails, the next run tries again.
pub(super) fn remove_if_abandoned(path: &Path) {
    let is_begun = |metadata: fs::Metadata| {
        let is_old = metadata.modified().is_ok_and(|time| time.elapsed().is_ok_and(|age| age > GRACE));
        metadata.is_file() && (metadata.len() > 0 || is_old)
    };
    if path.symlink_metadata().is_ok_and(is_begun) && File::open(path).is_ok_and(|file| file.try_lock_shared().is_ok())
    {
        _ = fs::remove_file(path);
    }
}

/// The same for all drafts in a folder that no walk enters.
pub(crate) fn sweep(folder: &Path) {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.filter(|entry| is_draft(&entry.file_name())).for_each(|entry| remove_if_abandoned(&entry.path()));
}
