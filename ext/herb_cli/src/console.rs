//! How the commands speak: results on standard output, all else on standard error.

use std::fmt::Display;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::MAIN_SEPARATOR;

use herb_linter::Severity;
use herb_workspace::{Error, Progress};

use crate::report::{Palette, patch_for_terminal, printable};
use crate::{Host, Output};

const BUFFER_SIZE: usize = 64 * 1024;
const BAR_WIDTH: usize = 24;
const ERASE_LINE: &str = "\r\x1B[K";

pub(crate) struct Console<'c, 'h> {
    pub(crate) host: &'c mut Host<'h>,
    shows_bar: bool,
}

impl<'c, 'h> Console<'c, 'h> {
    pub(crate) fn new(host: &'c mut Host<'h>) -> Self {
        Self { host, shows_bar: false }
    }

    pub(crate) fn palette(&self) -> Palette {
        self.palette_of(&self.host.stdout)
    }

    pub(crate) fn palette_of(&self, output: &Output) -> Palette {
        let environment = &self.host.environment;
        Palette { has_color: output.is_terminal && !environment.no_color && !environment.dumb_terminal }
    }

    pub(crate) fn print(&mut self, text: &str) -> Result<(), Error> {
        self.write(|out| out.write_all(text.as_bytes()))
    }

    pub(crate) fn write(&mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
        self.erase_bar();
        buffered(self.host.stdout.stream, write)
    }

    pub(crate) fn write_aside(&mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) {
        self.erase_bar();
        // There is nowhere left to say that standard error has failed.
        _ = buffered(self.host.stderr.stream, write);
    }

    /// A patch has to be exact, so it is made harmless only where it is looked at rather than applied.
    pub(crate) fn print_patch(&mut self, patch: &[u8]) -> Result<(), Error> {
        if self.host.stdout.is_terminal {
            return self.print(&patch_for_terminal(patch, self.palette()));
        }
        if !self.host.environment.github_actions || patch.is_empty() {
            return self.write(|out| out.write_all(patch));
        }
        // `git apply` and `patch` pass over these two lines.
        let token = format!("{:016x}", RandomState::new().hash_one(patch));
        self.write(|out| {
            writeln!(out, "::stop-commands::{token}")?;
            out.write_all(patch)?;
            writeln!(out, "::{token}::")
        })
    }

    pub(crate) fn note(&mut self, message: impl Display) {
        self.write_aside(|out| writeln!(out, "{}", printable(&message.to_string())));
    }

    pub(crate) fn warn(&mut self, message: impl Display) {
        self.complain(Severity::Warning, &message.to_string());
    }

    pub(crate) fn error(&mut self, message: impl Display) {
        self.complain(Severity::Error, &message.to_string());
    }

    /// For a message whose line breaks are meant.
    pub(crate) fn error_lines(&mut self, message: &str) {
        let mut lines = message.lines();
        self.error(lines.next().unwrap_or_default());
        lines.for_each(|line| self.note(line));
    }

    pub(crate) fn progress(&mut self, Progress { done, total }: Progress) {
        if self.host.stderr.is_terminal && !self.host.environment.dumb_terminal && total > 1 {
            let bar = "#".repeat(BAR_WIDTH * done / total);
            _ = buffered(self.host.stderr.stream, |out| write!(out, "\r[{bar:BAR_WIDTH$}] {done}/{total} files"));
            self.shows_bar = true;
        }
    }

    fn complain(&mut self, severity: Severity, message: &str) {
        let label = self.palette_of(&self.host.stderr).severity(severity).paint(severity);
        let here = format!("{}{MAIN_SEPARATOR}", self.host.working_directory.display());
        let message = printable(message.strip_prefix(&here).unwrap_or(message));
        self.write_aside(|out| writeln!(out, "{label}: {message}"));
    }

    fn erase_bar(&mut self) {
        if std::mem::take(&mut self.shows_bar) {
            _ = buffered(self.host.stderr.stream, |out| out.write_all(ERASE_LINE.as_bytes()));
        }
    }
}

impl Drop for Console<'_, '_> {
    fn drop(&mut self) {
        self.erase_bar();
    }
}

/// A reader that has seen enough, such as `head`, is no fault.
pub(crate) fn buffered(
    stream: &mut dyn Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let mut buffer = BufWriter::with_capacity(BUFFER_SIZE, stream);
    match write(&mut buffer).and_then(|()| buffer.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Error::Output(error)),
        _ => Ok(()),
    }
}
