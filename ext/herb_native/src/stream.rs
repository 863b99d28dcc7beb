//! A Ruby `IO` that other threads can read and write.

use std::io::{self, Read, Write};

use magnus::prelude::*;
use magnus::{Error, RClass, RString, Ruby, Value};

use crate::bridge::RubyThread;
use crate::convert;

/// An IO, or anything like one.
pub(crate) struct Stream<'a> {
    pub(crate) thread: &'a RubyThread,
    /// Among the served objects.
    pub(crate) place: isize,
}

impl Stream<'_> {
    fn call<T: Send + 'static>(
        &self,
        action: impl FnOnce(&Ruby, Value) -> Result<T, Error> + Send + 'static,
    ) -> io::Result<T> {
        let place = self.place;
        let result = self.thread.call(move |ruby, objects| match action(ruby, objects.entry(place)?) {
            Ok(value) => Ok(Ok(value)),
            Err(error) => io_error(ruby, error).map(Err),
        });
        result.unwrap_or_else(|| Err(io::Error::other("interrupted")))
    }
}

impl Read for Stream<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let wanted = buffer.len();
        let bytes =
            self.call(move |_, io| Ok(io.funcall::<_, _, Option<RString>>("read", (wanted,))?.map(convert::bytes)))?;
        bytes.unwrap_or_default().as_slice().read(buffer)
    }
}

impl Write for Stream<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let owned = bytes.to_vec();
        self.call(move |ruby, io| {
            // Labelled with the stream's own encoding, the bytes go out as they are, whatever the locale.
            let text = ruby.str_from_slice(&owned);
            let encoding = io.check_funcall::<_, _, Option<Value>>("external_encoding", ()).transpose()?;
            if let Some(encoding) = encoding.flatten() {
                text.funcall::<_, _, Value>("force_encoding", (encoding,))?;
            }
            io.funcall::<_, _, Value>("write", (text,))?;
            io.check_funcall::<_, _, Value>("flush", ()).transpose().map(drop)
        })?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// An exception that is no fault of the stream is passed on, and ends the run.
fn io_error(ruby: &Ruby, error: Error) -> Result<io::Error, Error> {
    if error.is_kind_of(ruby.module_errno().const_get::<_, RClass>("EPIPE")?) {
        Ok(io::ErrorKind::BrokenPipe.into())
    } else if error.is_kind_of(ruby.exception_system_call_error()) || error.is_kind_of(ruby.exception_io_error()) {
        convert::message_of(&error).map(io::Error::other)
    } else {
        Err(error)
    }
}
