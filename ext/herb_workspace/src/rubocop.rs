//! Runs the project's RuboCop in Ruby processes of its own, one for each thread that needs it, and keeps its results.
//!
//! A result is kept under the signature of all that RuboCop's verdict depends on. Only RuboCop can work that out, and
//! loading it takes a second. So signatures are kept too, each with the files that it was made from.

mod cache;
mod inputs;
mod worker;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant, SystemTime};

use herb_linter::{CopChoice, Inspection, RuboCop};
use rustc_hash::FxHashMap;
use serde::de::DeserializeOwned;

use self::cache::{Cache, Signature};
use self::inputs::{Digest, Inputs, digest};
use self::worker::{Described, Failure, Request, Worker};

/// After a pause this long, as in an editor, the config may have changed.
const PAUSE: Duration = Duration::from_millis(500);

/// What keeps RuboCop from running may lie in a file that we do not know of. But each try makes an editor wait.
const RETRY_AFTER: Duration = Duration::from_secs(30);

/// How to start a Ruby that answers for RuboCop.
#[derive(Clone, Debug)]
pub struct RuboCopLauncher {
    /// The program and its arguments.
    pub command: Vec<OsString>,
    /// It changes whenever that Ruby could load other versions of its gems.
    pub installation: String,
    /// Where results are kept between runs.
    pub cache_folder: Option<PathBuf>,
    /// Once it is set no answer is waited for, and a process that owes one is killed.
    pub cancel: Arc<AtomicBool>,
}

pub(crate) struct RuboCopPool {
    launcher: RuboCopLauncher,
    root: PathBuf,
    choice: CopChoice,
    /// Of all that is settled before the first file is read.
    setup: Digest,
    cache: Mutex<Cache>,
    session: Mutex<Session>,
}

/// What holds as long as none of its inputs changes.
#[derive(Default)]
struct Session {
    idle: Vec<Worker>,
    inputs: Inputs,
    /// By the surroundings of a folder.
    signatures: FxHashMap<Digest, Digest>,
    breakdown: Option<Breakdown>,
    last_used: Option<Instant>,
}

/// Why RuboCop cannot run at all.
struct Breakdown {
    cause: String,
    since: Instant,
}

impl Session {
    fn is_outdated(&self) -> bool {
        let has_paused = self.last_used.is_some_and(|time| time.elapsed() > PAUSE);
        let is_worth_a_retry = self.breakdown.as_ref().is_some_and(|it| it.since.elapsed() > RETRY_AFTER);
        has_paused && (is_worth_a_retry || self.inputs.have_changed())
    }
}

impl RuboCopPool {
    pub(crate) fn new(launcher: RuboCopLauncher, root: &Path, choice: CopChoice) -> Self {
        let setup = digest(&(env!("CARGO_PKG_VERSION"), &launcher.installation, &choice));
        let cache = Mutex::new(Cache::open(launcher.cache_folder.as_deref(), root));
        Self { launcher, root: root.to_owned(), choice, setup, cache, session: Mutex::default() }
    }

    /// Why RuboCop cannot run at all, once that has turned out.
    pub(crate) fn breakdown(&self) -> Option<String> {
        lock(&self.session).breakdown.as_ref().map(|it| it.cause.clone())
    }

    /// Saves the results and ends the processes. Either can be done again.
    pub(crate) fn rest(&self) {
        *lock(&self.session) = Session::default();
        lock(&self.cache).save();
    }

    /// Has a process load all that the first inspection of `path` would wait for. What goes wrong shows then.
    pub(crate) fn warm_up(&self, path: &str) {
        let path = &self.root.join(path);
        _ = self
            .wake()
            .and_then(|()| self.signature(path))
            .and_then(|_| self.ask::<Inspection>(&Request::Inspect { path, ruby: "nil\n" }));
    }

    fn wake(&self) -> Result<(), String> {
        let mut session = lock(&self.session);
        if session.is_outdated() {
            *session = Session::default();
        }
        session.last_used = Some(Instant::now());
        session.breakdown.as_ref().map_or(Ok(()), |it| Err(it.cause.clone()))
    }

    fn signature(&self, path: &Path) -> Result<Digest, String> {
        let mut session = lock(&self.session);
        let surroundings = session.inputs.surroundings(path.parent().unwrap_or(&self.root));
        if let Some(&signature) = session.signatures.get(&surroundings) {
            return Ok(signature);
        }
        let key = digest(&(self.setup, surroundings));
        let kept = lock(&self.cache).signature(key).filter(|kept| session.inputs.are_still(&kept.inputs));
        drop(session);

        let signature = match kept {
            Some(kept) => kept.digest,
            None => self.ask_for_signature(key, path)?,
        };
        lock(&self.session).signatures.insert(surroundings, signature);
        Ok(signature)
    }

    fn ask_for_signature(&self, key: Digest, path: &Path) -> Result<Digest, String> {
        let (described, started) = self.ask::<Described>(&Request::Describe { path })?;
        let signature = digest(&(key, &described.signature));
        let inputs = lock(&self.session).inputs.record(&described.inputs);
        // A file that was saved while RuboCop was at work may not be what RuboCop read.
        if !described.is_dynamic && described.inputs.iter().all(|path| inputs::is_older(path, started)) {
            lock(&self.cache).keep_signature(key, Signature { digest: signature, inputs });
        }
        Ok(signature)
    }

    /// The answer, and when the process that gave it was started.
    fn ask<T: DeserializeOwned>(&self, request: &Request) -> Result<(T, SystemTime), String> {
        let answer = self.free_worker().and_then(|mut worker| {
            let answer = worker.ask(request).map(|answer| (answer, worker.started()));
            if matches!(answer, Ok(_) | Err(Failure::File(_))) {
                lock(&self.session).idle.push(worker);
            }
            answer
        });
        let mut session = lock(&self.session);
        session.last_used = Some(Instant::now());
        if let Err(Failure::Setup(cause)) = &answer {
            session.breakdown = Some(Breakdown { cause: cause.clone(), since: Instant::now() });
            // RuboCop has not got as far as naming its inputs.
            session.inputs.record(self.choice.config.as_ref().map(|path| self.root.join(path)).as_slice());
        }
        answer.map_err(Failure::into_message)
    }

    fn free_worker(&self) -> Result<Worker, Failure> {
        let idle = std::iter::from_fn(|| lock(&self.session).idle.pop()).find_map(Worker::if_usable);
        idle.map_or_else(|| Worker::start(&self.launcher, &self.root, &self.choice), Ok)
    }
}

impl RuboCop for RuboCopPool {
    fn inspect(&self, path: &str, ruby: &str) -> Result<Inspection, String> {
        self.wake()?;
        let file = self.root.join(path);
        let key = digest(&(self.signature(&file)?, ruby));
        if let Some(inspection) = lock(&self.cache).inspection(path, key) {
            return Ok(inspection);
        }
        let (inspection, _) = self.ask::<Inspection>(&Request::Inspect { path: &file, ruby })?;
        if inspection.crashes.is_empty() {
            lock(&self.cache).keep_inspection(path, key, &inspection);
        }
        Ok(inspection)
    }
}

impl Drop for RuboCopPool {
    fn drop(&mut self) {
        self.rest();
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
