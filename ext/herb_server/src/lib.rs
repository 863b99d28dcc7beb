//! The language server: the offenses, fixes and layout of the commands, and the index, for an editor.
//!
//! One thread takes the messages in order and answers each before the next, so an answer is always about the text that
//! the client had when it asked. Diagnostics wait until no change does.

mod capabilities;
mod client;
mod diagnostics;
mod document;
mod edits;
mod project;
mod publisher;
mod requests;
mod server;
mod session;
mod transport;
mod watch;

use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;

use herb_workspace::RuleLoader;

pub use self::server::{Ending, serve};
pub use self::transport::{Streams, serve_streams};

/// The name that diagnostics and actions go by.
const NAME: &str = "herb-lint";

/// The process that the server runs in.
#[derive(Clone, Copy)]
pub struct Host<'a> {
    /// Absolute. It stands in for a workspace folder if the client names none.
    pub working_directory: &'a Path,
    /// Ruby's `Gem.path`.
    pub gem_path: &'a [PathBuf],
    /// None leaves out the rules that are written in Ruby.
    pub rule_loader: Option<&'a dyn RuleLoader>,
    /// Once it is set, the server ends.
    pub cancel: &'a AtomicBool,
}
