//! The two commands. They know the process only through a [`Host`].

mod console;
mod flags;
mod format;
mod host;
mod lint;
mod lsp;
mod report;
mod rules;
mod setup;
mod source;

use std::ffi::OsString;

use clap::Parser;
use herb_workspace::Error;
use herb_workspace::config::HerbVersion;

use self::console::Console;
pub use self::host::{Environment, Host, Output};

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The exit status.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Clean = 0,
    /// There are offenses, or files that would change.
    Findings = 1,
    /// Bad use, a bad config, or a file that could not be worked on.
    Trouble = 2,
    /// What shells make of Ctrl-C.
    Interrupted = 130,
}

impl Status {
    fn of(has_findings: bool, has_trouble: bool) -> Self {
        match (has_trouble, has_findings) {
            (true, _) => Self::Trouble,
            (false, true) => Self::Findings,
            (false, false) => Self::Clean,
        }
    }
}

/// Runs `herb-lint` and returns its exit status. The arguments do not include the command's name.
pub fn lint(arguments: Vec<OsString>, host: &mut Host) -> u8 {
    command(arguments, host, lint::run)
}

/// Runs `herb-format` and returns its exit status. The arguments do not include the command's name.
pub fn format(arguments: Vec<OsString>, host: &mut Host) -> u8 {
    command(arguments, host, format::run)
}

fn command<F: Parser>(
    arguments: Vec<OsString>,
    host: &mut Host,
    run: fn(&F, &mut Console) -> Result<Status, Error>,
) -> u8 {
    let mut console = Console::new(host);
    let result = match F::try_parse_from([OsString::new()].into_iter().chain(arguments)) {
        Ok(flags) => run(&flags, &mut console),
        Err(help) if !help.use_stderr() => console.print(&help.to_string()).map(|()| Status::Clean),
        Err(misuse) => Err(Error::Usage(misuse.to_string().trim_start_matches("error: ").trim_end().to_owned())),
    };
    let status = result.unwrap_or_else(|error| match error {
        Error::Cancelled => Status::Interrupted,
        error => {
            console.error_lines(&error.to_string());
            Status::Trouble
        }
    });
    status as u8
}

fn print_version(command: &str, console: &mut Console) -> Result<Status, Error> {
    console.print(&format!("{command} {VERSION} (follows Herb {})\n", HerbVersion::CURRENT)).map(|()| Status::Clean)
}
