use std::env;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;

use herb_server::Streams;
use herb_workspace::RuleLoader;

/// The process that a command runs in. Its streams and its loader are used on the calling thread only.
pub struct Host<'a> {
    /// Absolute.
    pub working_directory: &'a Path,
    pub environment: Environment,
    /// Ruby's `Gem.path`.
    pub gem_path: &'a [PathBuf],
    pub stdin: &'a mut dyn Read,
    pub stdout: Output<'a>,
    pub stderr: Output<'a>,
    /// To be set on Ctrl-C. Files that are being worked on are finished or left alone, and the command returns 130.
    pub cancel: &'a AtomicBool,
    pub rule_loader: &'a dyn RuleLoader,
    /// Gives the language server the process's own input and output, and sees to it that nothing else uses them.
    pub take_standard_streams: &'a dyn Fn() -> io::Result<Streams>,
}

pub struct Output<'a> {
    /// It needs no buffer of its own.
    pub stream: &'a mut dyn Write,
    pub is_terminal: bool,
}

/// All that the commands take from environment variables.
#[derive(Clone, Debug, Default)]
pub struct Environment {
    /// `NO_COLOR` is set.
    pub no_color: bool,
    /// `TERM` is `dumb`.
    pub dumb_terminal: bool,
    /// `GITHUB_ACTIONS` is `true`.
    pub github_actions: bool,
    /// `GITHUB_WORKSPACE` or `CI_PROJECT_DIR`: where a CI service has put the repository, perhaps without `.git`.
    pub checkout: Option<PathBuf>,
}

impl Environment {
    pub fn of_process() -> Self {
        let variable = |name| env::var_os(name).unwrap_or_default();
        Self {
            no_color: !variable("NO_COLOR").is_empty(),
            dumb_terminal: variable("TERM") == "dumb",
            github_actions: variable("GITHUB_ACTIONS") == "true",
            checkout: ["GITHUB_WORKSPACE", "CI_PROJECT_DIR"].into_iter().find_map(env::var_os).map(PathBuf::from),
        }
    }
}
