//! Long work runs on threads of its own. Whatever it needs from Ruby, the thread that called does on its behalf.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use herb_syntax::STACK_SIZE;
use magnus::{Error, RArray, Ruby};

use crate::convert::lint_error;
use crate::guard;

/// How long Ctrl-C may go unnoticed.
const PATIENCE: Duration = Duration::from_millis(20);

type Errand = Box<dyn FnOnce(&Ruby, RArray) -> Result<(), Error> + Send>;

/// The thread that called, as other threads see it.
#[derive(Clone)]
pub(crate) struct RubyThread {
    errands: Sender<Option<Errand>>,
    /// Set when an exception or a signal arrives there.
    pub(crate) cancelled: Arc<AtomicBool>,
}

impl RubyThread {
    /// Runs `errand` there, with the objects given to [`Bridge::serve`]. None if the run is ending. An exception ends it.
    pub(crate) fn call<T: Send + 'static>(
        &self,
        errand: impl FnOnce(&Ruby, RArray) -> Result<T, Error> + Send + 'static,
    ) -> Option<T> {
        let (reply, answer) = mpsc::sync_channel(1);
        let errand: Errand = Box::new(move |ruby, objects| errand(ruby, objects).map(|value| _ = reply.send(value)));
        self.errands.send(Some(errand)).ok()?;
        answer.recv().ok()
    }
}

/// Tells the serving thread that the work is over, however it ends.
struct Farewell(RubyThread);

impl Drop for Farewell {
    fn drop(&mut self) {
        _ = self.0.errands.send(None);
    }
}

pub(crate) struct Bridge {
    thread: RubyThread,
    errands: Receiver<Option<Errand>>,
}

impl Bridge {
    pub(crate) fn new() -> Self {
        let (sender, errands) = mpsc::channel();
        Self { thread: RubyThread { errands: sender, cancelled: Arc::default() }, errands }
    }

    pub(crate) fn thread(&self) -> RubyThread {
        self.thread.clone()
    }

    /// Runs `work` on a new thread and its errands on this one. `objects` stay on this stack, where the GC sees them.
    /// When an exception or Ctrl-C arrives, `work`'s flag is set, and the exception is raised once `work` has stopped.
    pub(crate) fn serve<T: Send>(
        self,
        ruby: &Ruby,
        objects: RArray,
        work: impl FnOnce(&RubyThread, &AtomicBool) -> T + Send,
    ) -> Result<T, Error> {
        let Self { thread: ruby_thread, errands } = self;
        let cancelled = &*ruby_thread.cancelled.clone();
        thread::scope(|scope| {
            let worker = thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, move || {
                let farewell = Farewell(ruby_thread);
                work(&farewell.0, cancelled)
            });
            let worker = worker.map_err(|error| lint_error(ruby, format!("cannot start a thread: {error}")))?;

            let run_errands = || loop {
                match guard::without_gvl(ruby, || errands.recv_timeout(PATIENCE))? {
                    Ok(Some(errand)) => errand(ruby, objects)?,
                    Err(RecvTimeoutError::Timeout) => ruby.thread_check_ints()?,
                    Ok(None) | Err(RecvTimeoutError::Disconnected) => return Ok(()),
                }
            };
            let served: Result<(), Error> = run_errands();
            cancelled.store(served.is_err(), Ordering::Relaxed);
            drop(errands);

            let result = worker.join();
            served?;
            result.map_err(|panic| guard::panic_error(ruby, &*panic))
        })
    }
}
