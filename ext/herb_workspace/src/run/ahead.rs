//! Other threads' help for one that has the first question to an index.

use std::num::NonZero;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use herb_index::Index;
use herb_syntax::STACK_SIZE;

use super::catch_panic;
use crate::Failure;

/// More threads than this do not bring a single template its answers sooner.
pub(super) const MAX_READERS_AHEAD: usize = 3;

/// Does `work`. If the index has read nothing yet, the other cores read ahead meanwhile.
pub fn with_readers_ahead<T>(index: &Index, work: impl FnOnce() -> T) -> T {
    if index.has_begun() {
        return work();
    }
    let readers = (thread::available_parallelism().map_or(1, NonZero::get) - 1).min(MAX_READERS_AHEAD);
    let is_done = AtomicBool::new(false);
    thread::scope(|scope| {
        for _ in 0..readers {
            let read = || read_ahead(index, || is_done.load(Ordering::Relaxed));
            // Without a thread, the work only takes longer.
            _ = thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, read);
        }
        let result = work();
        is_done.store(true, Ordering::Relaxed);
        result
    })
}

/// If a template needs what goes wrong here, it goes wrong again there.
pub(super) fn read_ahead(index: &Index, is_done: impl Fn() -> bool) {
    _ = catch_panic(|| {
        while !is_done() && index.read_ahead() {}
        Ok::<_, Failure>(())
    });
}

#[test]
fn an_answer_is_the_same_with_help() {
    let index =
        Index::of_files(&[("app/views/a/b.html.erb", "<p><%= render 'c' %></p>"), ("app/views/a/_c.html.erb", "")]);
    let caller = || index.callers("app/views/a/_c.html.erb").inside(&["p"]).map(|it| it.path);

    assert_eq!(with_readers_ahead(&index, caller), Some("app/views/a/b.html.erb"));
    assert!(index.has_begun());
}
