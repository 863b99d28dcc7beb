//! The process's input and output, for the language server alone.

use std::fs::File;
use std::io;

use herb_server::Streams;
use magnus::prelude::*;
use magnus::{Error, Ruby, Value};

use crate::bridge::RubyThread;

/// Afterwards whatever else writes to standard output, in Ruby or in a child process, writes to standard error, and
/// whatever reads finds nothing.
pub(crate) fn take(thread: &RubyThread) -> io::Result<Streams> {
    let streams = Streams { input: Box::new(duplicate(io::stdin())?), output: Box::new(duplicate(io::stdout())?) };
    thread.call(|ruby, _| redirect(ruby)).ok_or(io::ErrorKind::Interrupted)?;
    Ok(streams)
}

fn redirect(ruby: &Ruby) -> Result<(), Error> {
    let stream = |name| ruby.class_object().const_get::<_, Value>(name);
    stream("STDOUT")?.funcall::<_, _, Value>("reopen", (stream("STDERR")?,))?;
    stream("STDIN")?.funcall::<_, _, Value>("reopen", (ruby.class_file().const_get::<_, Value>("NULL")?,)).map(drop)
}

#[cfg(unix)]
fn duplicate(stream: impl std::os::fd::AsFd) -> io::Result<File> {
    stream.as_fd().try_clone_to_owned().map(File::from)
}

#[cfg(windows)]
fn duplicate(stream: impl std::os::windows::io::AsHandle) -> io::Result<File> {
    stream.as_handle().try_clone_to_owned().map(File::from)
}
