//! What files held when the index read them. A run that lints them afterwards need not open them again.

use std::ffi::OsString;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use crate::Failure;

type Waiting = FxHashMap<OsString, Vec<u8>>;

/// By default it keeps nothing.
#[derive(Clone, Default)]
pub(crate) struct Contents(Option<Arc<Mutex<Waiting>>>);

impl Contents {
    /// It and its clones keep each file until it is taken.
    pub(crate) fn keeping() -> Self {
        Self(Some(Arc::default()))
    }

    pub(crate) fn keep(&self, path: &Path, bytes: Vec<u8>) {
        if let Some(mut waiting) = self.lock() {
            waiting.insert(path.into(), bytes);
        }
    }

    /// What was kept, or else what the file holds now.
    pub(crate) fn take(&self, path: &Path) -> Result<Vec<u8>, Failure> {
        let kept = self.lock().and_then(|mut waiting| waiting.remove(path.as_os_str()));
        kept.map_or_else(|| super::read(path), Ok)
    }

    fn lock(&self) -> Option<MutexGuard<'_, Waiting>> {
        Some(self.0.as_ref()?.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

#[test]
fn gives_what_was_kept_once() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(file.path(), "new").unwrap();
    let contents = Contents::keeping();
    contents.keep(file.path(), b"old".to_vec());

    assert_eq!([(); 2].map(|()| contents.take(file.path()).unwrap()), [b"old", b"new"]);
}
