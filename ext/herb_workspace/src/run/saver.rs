//! Saves files beside the run, so that no core waits for the disk. Syncs that are under way together share a flush.

use std::path::PathBuf;
use std::sync::OnceLock;
use std::sync::mpsc::{self, Receiver, Sender};

use rayon::{ThreadPool, ThreadPoolBuilder};
use rustc_hash::FxHashMap;

use super::panic::catch_panic;
use crate::{Failure, Template, files};

/// They mostly wait, so there may be more of them than cores.
const THREADS: usize = 8;

pub struct Saver {
    /// Started by the first change. None if it cannot be.
    pool: OnceLock<Option<ThreadPool>>,
    failures: Sender<(PathBuf, Failure)>,
}

/// What a [`Saver`] could not save.
pub(super) struct Unsaved(Receiver<(PathBuf, Failure)>);

impl Saver {
    pub(super) fn new() -> (Self, Unsaved) {
        let (failures, unsaved) = mpsc::channel();
        (Self { pool: OnceLock::new(), failures }, Unsaved(unsaved))
    }

    pub(super) fn save(&self, template: &Template, old: Vec<u8>, new: Vec<u8>) {
        let (path, failures) = (template.real_path.clone(), self.failures.clone());
        let save = move || {
            if let Err(failure) = catch_panic(|| files::replace(&path, &old, &new)) {
                _ = failures.send((path, failure));
            }
        };
        match self.pool.get_or_init(|| ThreadPoolBuilder::new().num_threads(THREADS).build().ok()) {
            Some(pool) => pool.spawn(save),
            None => save(),
        }
    }

    /// Waits until all is saved. The failures are by real path.
    pub(super) fn finish(self, unsaved: Unsaved) -> FxHashMap<PathBuf, Failure> {
        drop(self.failures);
        unsaved.0.into_iter().collect()
    }
}
