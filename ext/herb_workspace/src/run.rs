//! The one pipeline: find the templates, and on a pool of threads read each, work on it and write it.

mod ahead;
mod companions;
mod lint;
mod panic;
mod saver;
mod search;

use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use herb_index::{FilePath, Index};
use herb_syntax::{STACK_SIZE, Text};
use rayon::{ThreadBuilder, ThreadPool, ThreadPoolBuilder};

pub use self::ahead::with_readers_ahead;
use self::ahead::{MAX_READERS_AHEAD, read_ahead};
pub use self::lint::{Fixing, LintOptions, Linted};
pub use self::panic::catch_panic;
pub use self::saver::Saver;
use self::search::{Finding, Search};
use crate::files::{self, Contents, Filter, Folders, Found};
use crate::{Application, Config, Error, Exclusion, Failure, Template};

/// A run that is over sooner reports no progress at all.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(200);

/// Each thread reserves a large stack, and more than this only get in each other's way.
const MAX_THREADS: usize = 64;

#[derive(Clone, Copy)]
pub struct Run<'a> {
    pub config: &'a Config,
    /// Absolute.
    pub working_directory: &'a Path,
    pub input: Input<'a>,
    pub exclusion: Exclusion,
    /// How many threads. `None` is one for each core.
    pub jobs: Option<NonZero<usize>>,
    /// Ruby's `Gem.path`, where the partials and translations of gems are looked for.
    pub gem_path: &'a [PathBuf],
    /// Once it is set no further file is begun or written, and the run ends with [`Error::Cancelled`].
    pub cancel: &'a AtomicBool,
}

#[derive(Clone, Copy)]
pub enum Input<'a> {
    /// Files, folders and globs. Without any, the working directory.
    Paths(&'a [PathBuf]),
    /// A template that is treated as if it stood at `path`. That file is neither read nor written.
    Source { path: &'a Path, bytes: &'a [u8] },
}

#[derive(Clone, Copy)]
pub struct Progress {
    pub done: usize,
    pub total: usize,
}

pub struct Outcome<T> {
    /// Sorted by name.
    pub files: Vec<(Template, Result<T, Failure>)>,
    /// The same for the Ruby files, locale files and scripts that rules have looked at.
    pub companions: Vec<(Template, Result<T, Failure>)>,
    /// Files and folders that were named but that the config leaves out.
    pub excluded: Vec<Template>,
    /// About other files of the project, such as a locale file that cannot be read.
    pub warnings: Vec<String>,
    /// The checks that are off for a whole application, each with its reason.
    pub checks_off: Vec<String>,
}

impl<'a> Run<'a> {
    pub fn new(config: &'a Config, working_directory: &'a Path, input: Input<'a>, cancel: &'a AtomicBool) -> Self {
        Self { config, working_directory, input, exclusion: Exclusion::Usual, jobs: None, gem_path: &[], cancel }
    }

    /// Of the whole project, whichever files are worked on. Standard input takes the place of its file.
    pub fn index(&self) -> Index {
        self.index_through(&Folders::remembering(), &Contents::default())
    }

    fn index_through(&self, folders: &Folders, contents: &Contents) -> Index {
        let application = Application::new(self.config.root(), self.gem_path).through(folders, contents);
        let mut index = application.index(self.config.conventions());
        if let Input::Source { path, bytes } = self.input {
            let found = Found::named(&files::absolute(path, self.working_directory), self.config.root());
            index.replace(&found.project_path, Text::decode(bytes).ok().map(Text::into_string));
        }
        index
    }

    /// Calls `work` with the content of each template, on a stack that is large enough for parsing.
    pub fn each<T: Send>(
        &self,
        filter: &Filter,
        work: impl Fn(&Template, Vec<u8>, &Saver) -> Result<T, Failure> + Sync,
        on_progress: &mut dyn FnMut(Progress),
    ) -> Result<Outcome<T>, Error> {
        self.each_of(self.find(&Search::new(self, filter)?), &Contents::default(), work, None, on_progress)
    }

    fn find(&self, search: &Search) -> Vec<Finding> {
        search.findings().take_while(|_| !self.is_cancelled()).collect()
    }

    /// Where there are fewer templates than threads, the others read `index` ahead for them.
    fn each_of<T: Send>(
        &self,
        findings: Vec<Finding>,
        contents: &Contents,
        work: impl Fn(&Template, Vec<u8>, &Saver) -> Result<T, Failure> + Sync,
        index: Option<&Index>,
        on_progress: &mut dyn FnMut(Progress),
    ) -> Result<Outcome<T>, Error> {
        let (mut templates, mut excluded, mut unlistable) = (Vec::new(), Vec::new(), Vec::new());
        for finding in findings {
            match finding {
                Finding::Template(template) => templates.push(template),
                Finding::Excluded(template) => excluded.push(template),
                Finding::Unlistable(folder, failure) => unlistable.push((folder, Err(failure))),
            }
        }
        // Partials come last. They ask about their callers, which by then need no second parse.
        templates.sort_by_cached_key(|template| FilePath(&template.project_path).is_partial());
        let total = templates.len() + unlistable.len();
        let threads = self.threads().min(templates.len() + index.map_or(0, |_| MAX_READERS_AHEAD)).max(1);
        let readers_ahead = threads.saturating_sub(templates.len());

        let (saver, unsaved) = Saver::new();
        let results = Mutex::new(unlistable);
        let lock = || results.lock().unwrap_or_else(PoisonError::into_inner);
        let process = |template: Template| {
            if !self.is_cancelled() {
                let result = catch_panic(|| work(&template, self.read(&template, contents)?, &saver));
                lock().push((template, result));
            }
        };
        let is_done = || lock().len() >= total || self.is_cancelled();

        with_pool(threads, |pool| {
            pool.in_place_scope(|scope| {
                // Nothing is sent: the channel closes when the last file is done, and wakes this thread only then.
                let (unfinished, all_finished) = mpsc::channel::<()>();
                for template in templates {
                    let (process, unfinished) = (&process, unfinished.clone());
                    scope.spawn(move |_| {
                        process(template);
                        drop(unfinished);
                    });
                }
                for index in std::iter::repeat_n(index, readers_ahead).flatten() {
                    scope.spawn(move |_| read_ahead(index, is_done));
                }
                drop(unfinished);
                while all_finished.recv_timeout(PROGRESS_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                    let done = lock().len();
                    on_progress(Progress { done, total });
                }
            });
        })?;
        let mut unsaved = saver.finish(unsaved);
        if self.is_cancelled() {
            return Err(Error::Cancelled);
        }
        let mut files = results.into_inner().unwrap_or_else(PoisonError::into_inner);
        for (template, result) in &mut files {
            if let Some(failure) = unsaved.remove(&template.real_path) {
                *result = Err(failure);
            }
        }
        files.sort_unstable_by(|(a, _), (b, _)| a.name.cmp(&b.name).then_with(|| a.path.cmp(&b.path)));
        Ok(Outcome { files, companions: Vec::new(), excluded, warnings: Vec::new(), checks_off: Vec::new() })
    }

    /// Has a template's new content saved. If that fails, the failure takes the place of the template's result.
    pub fn write(&self, saver: &Saver, template: &Template, old: &[u8], new: &[u8]) {
        if matches!(self.input, Input::Paths(_)) && old != new && !self.is_cancelled() {
            saver.save(template, old.to_vec(), new.to_vec());
        }
    }

    fn read(&self, template: &Template, contents: &Contents) -> Result<Vec<u8>, Failure> {
        match self.input {
            Input::Paths(_) => contents.take(&template.path),
            Input::Source { bytes, .. } => Ok(bytes.to_vec()),
        }
    }

    fn threads(&self) -> usize {
        self.jobs.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZero::get).min(MAX_THREADS)
    }

    fn is_cancelled(&self) -> bool {
        self.cancel.load(Ordering::Relaxed)
    }
}

/// The pool's threads end with the run. Rayon's global pool would not survive a `fork`.
fn with_pool(threads: usize, work: impl FnOnce(&ThreadPool)) -> Result<(), Error> {
    let builder = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_SIZE);
    builder.build_scoped(ThreadBuilder::run, work).map_err(|error| Error::Threads(error.to_string()))
}
