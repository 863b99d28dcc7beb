//! Keeps a panic on one file from the user's screen and from the other files.

use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use crate::Failure;

thread_local! {
    /// `Some` while a panic would be caught. The hook leaves its description here.
    static CAUGHT: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// Calls may nest.
pub fn catch_panic<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    static HOOK: Once = Once::new();
    HOOK.call_once(install_hook);

    let outer = CAUGHT.replace(Some(String::new()));
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    let description = CAUGHT.replace(outer).unwrap_or_default();
    result.unwrap_or_else(|_| Err(Failure::Panicked(description)))
}

/// The hook is the whole process's, so panics that are not ours to catch go to the one before.
fn install_hook() {
    let previous = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        CAUGHT.with_borrow_mut(|caught| match caught {
            Some(description) => {
                let place = panic.location().map(|it| format!(" ({}:{})", it.file(), it.line())).unwrap_or_default();
                *description = format!("{}{place}", panic.payload_as_str().unwrap_or("no message"));
            }
            None => previous(panic),
        });
    }));
}
