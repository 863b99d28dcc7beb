//! A stack of [`STACK_SIZE`]. Ruby's threads and fibers have too little for Prism.

use std::io;

use herb_syntax::STACK_SIZE;

/// `work` must not panic.
#[cfg(not(all(windows, target_arch = "aarch64")))]
pub(crate) fn run<T>(work: impl FnOnce() -> T) -> io::Result<T> {
    use std::cell::RefCell;

    use corosensei::stack::DefaultStack;

    thread_local! {
        static STACK: RefCell<Option<DefaultStack>> = const { RefCell::new(None) };
    }
    let mut stack = STACK.take().map_or_else(|| DefaultStack::new(STACK_SIZE), Ok)?;
    let result = corosensei::on_stack(&mut stack, work);
    STACK.set(Some(stack));
    Ok(result)
}

/// corosensei does not build there. stacker does, but makes a new stack each time.
#[cfg(all(windows, target_arch = "aarch64"))]
pub(crate) fn run<T>(work: impl FnOnce() -> T) -> io::Result<T> {
    Ok(stacker::grow(STACK_SIZE, work))
}
