//! Files that outlast a run, and that can be dropped at any time.
//!
//! Each is replaced whole, and starts with a digest of the rest. So a crash, damage or another run at the same time can
//! lose results, but cannot change one. For the same reason no failure here is worth a word.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use std::{env, fs};

use xxhash_rust::xxh3::xxh3_128;

/// A file that has not been written for so long is removed.
const LIFETIME: Duration = Duration::from_secs(60 * 24 * 60 * 60);

/// Where the user's caches are kept. None if there is no home folder.
pub fn folder() -> Option<PathBuf> {
    let named = ["XDG_CACHE_HOME", "LOCALAPPDATA"].into_iter().filter_map(env::var_os).map(PathBuf::from);
    let mut bases = named.chain(env::home_dir().map(|home| home.join(".cache")));
    bases.find(|base| base.is_absolute()).map(|base| base.join("herb-lint"))
}

pub(crate) struct CacheFile {
    /// How the names of all files of its kind start.
    prefix: &'static str,
    path: PathBuf,
}

impl CacheFile {
    pub(crate) fn new(folder: &Path, prefix: &'static str, key: &[u8]) -> Self {
        Self { prefix, path: folder.join(format!("{prefix}{:032x}", xxh3_128(key))) }
    }

    pub(crate) fn read(&self) -> Option<Vec<u8>> {
        let mut bytes = fs::read(&self.path).ok()?;
        let (digest, content) = bytes.split_first_chunk()?;
        (xxh3_128(content).to_le_bytes() == *digest).then(|| bytes.split_off(size_of::<u128>()))
    }

    pub(crate) fn write(&self, content: &[u8]) -> io::Result<()> {
        let folder = self.path.parent().unwrap_or(&self.path);
        fs::create_dir_all(folder)?;
        let mut draft = tempfile::Builder::new().prefix(self.prefix).tempfile_in(folder)?;
        draft.write_all(&xxh3_128(content).to_le_bytes())?;
        draft.write_all(content)?;
        draft.persist(&self.path)?;
        Ok(())
    }

    /// Those of its kind.
    pub(crate) fn remove_stale_files(&self) -> io::Result<()> {
        let limit = SystemTime::now() - LIFETIME;
        for entry in fs::read_dir(self.path.parent().unwrap_or(&self.path))?.flatten() {
            let is_old = || entry.metadata().and_then(|it| it.modified()).is_ok_and(|time| time < limit);
            if entry.file_name().to_string_lossy().starts_with(self.prefix) && is_old() {
                fs::remove_file(entry.path())?;
            }
        }
        Ok(())
    }
}
