//! Runs the core safely from Ruby: on a stack of known size, without the GVL, and with no panic getting through.

use std::ffi::c_void;
use std::panic::{self, AssertUnwindSafe};

use magnus::{Error, Ruby};

use crate::convert::lint_error;
use crate::stack;

/// Work on more bytes than this takes long enough to let other threads run meanwhile.
const BRIEF: usize = 32 * 1024;

/// Runs `work`, which must not touch Ruby, on input of `size` bytes.
pub(crate) fn run<T>(ruby: &Ruby, size: usize, work: impl FnOnce() -> T) -> Result<T, Error> {
    let guarded = || stack::run(|| panic::catch_unwind(AssertUnwindSafe(work)));
    let result = if size > BRIEF { without_gvl(ruby, guarded)? } else { guarded() };
    let result = result.map_err(|error| lint_error(ruby, format!("cannot get a stack: {error}")))?;
    result.map_err(|panic| panic_error(ruby, &*panic))
}

pub(crate) fn panic_error(ruby: &Ruby, panic: &(dyn std::any::Any + Send)) -> Error {
    let text = panic.downcast_ref::<String>().map(String::as_str).or_else(|| panic.downcast_ref::<&str>().copied());
    lint_error(ruby, format!("internal error, which is a bug in herb-lint: {}", text.unwrap_or("no details")))
}

/// Lets other Ruby threads run during `work`, which must neither touch Ruby nor panic. Fails with the exception of an
/// interrupt, such as Ctrl-C, that is pending when it starts.
#[allow(unsafe_code)]
pub(crate) fn without_gvl<F: FnOnce() -> T, T>(ruby: &Ruby, work: F) -> Result<T, Error> {
    unsafe extern "C" fn call<F: FnOnce() -> T, T>(slot: *mut c_void) -> *mut c_void {
        // SAFETY: `slot` is the pair below, which outlives the call and is not otherwise borrowed during it.
        let (work, result) = unsafe { &mut *slot.cast::<(Option<F>, Option<T>)>() };
        *result = work.take().map(|work| work());
        std::ptr::null_mut()
    }

    let mut slot = (Some(work), None);
    loop {
        // SAFETY: this thread holds the GVL. Unlike its namesake without the 2, the function never raises, so nothing
        // jumps over Rust's frames: with an interrupt pending it returns without calling.
        unsafe {
            rb_sys::rb_thread_call_without_gvl2(Some(call::<F, T>), (&raw mut slot).cast(), None, std::ptr::null_mut())
        };
        match slot.1.take() {
            Some(result) => return Ok(result),
            None => ruby.thread_check_ints()?,
        }
    }
}
