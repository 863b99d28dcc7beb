//! A project in a temporary folder, and a host to run commands in it.

use std::ffi::OsString;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use herb_cli::{Environment, Host, Output};
use serde_json::Value;
use tempfile::TempDir;

use crate::custom_rules::Loader;

pub(crate) const CLEAN: &str = "<p>Hi</p>\n";
/// Two errors of [`LOWERCASE`], whose fixes give [`CLEAN`].
pub(crate) const SHOUTING: &str = "<P>Hi</P>\n";
/// One warning of [`QUOTES`].
pub(crate) const SINGLE_QUOTED: &str = "<p class='note'>Hi</p>\n";
pub(crate) const LOWERCASE: &str = "html-tag-name-lowercase";
pub(crate) const QUOTES: &str = "html-attribute-double-quotes";

type Command = fn(Vec<OsString>, &mut Host) -> u8;

pub(crate) struct Project {
    _folder: TempDir,
    pub(crate) root: PathBuf,
    /// The working directory, from the root.
    pub(crate) directory: &'static str,
    pub(crate) environment: Environment,
    pub(crate) is_terminal: bool,
    pub(crate) stdin: Vec<u8>,
    pub(crate) cancel: Arc<AtomicBool>,
    pub(crate) loader: Loader,
}

pub(crate) struct Ran {
    pub(crate) status: u8,
    pub(crate) bytes: Vec<u8>,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl Project {
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let folder = TempDir::new().unwrap();
        let project = Self {
            root: folder.path().canonicalize().unwrap(),
            _folder: folder,
            directory: "",
            environment: Environment::default(),
            is_terminal: false,
            stdin: Vec::new(),
            cancel: Arc::default(),
            loader: Loader::default(),
        };
        project.write("Gemfile", "");
        files.iter().for_each(|(path, text)| project.write(path, text));
        project
    }

    pub(crate) fn write(&self, path: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        let path = self.root.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub(crate) fn read(&self, path: impl AsRef<Path>) -> String {
        fs::read_to_string(self.root.join(path)).unwrap()
    }

    pub(crate) fn entries(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.root).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// The arguments are separated by spaces.
    pub(crate) fn lint(&self, arguments: &str) -> Ran {
        self.run(herb_cli::lint, arguments.split_whitespace())
    }

    pub(crate) fn format(&self, arguments: &str) -> Ran {
        self.run(herb_cli::format, arguments.split_whitespace())
    }

    /// One field of each offense in the JSON report, without repeats.
    pub(crate) fn found(&self, field: &str, arguments: &str) -> Vec<String> {
        let report = self.lint(&format!("--json {arguments}")).json();
        let offenses = report["offenses"].as_array().unwrap().iter();
        let mut values: Vec<_> = offenses.map(|offense| offense[field].as_str().unwrap().to_owned()).collect();
        values.dedup();
        values
    }

    pub(crate) fn run(&self, command: Command, arguments: impl IntoIterator<Item = impl Into<OsString>>) -> Ran {
        let mut bytes = Vec::new();
        let (status, err) = self.run_into(&mut bytes, command, arguments);
        Ran { status, out: String::from_utf8_lossy(&bytes).into_owned(), bytes, err }
    }

    pub(crate) fn run_into(
        &self,
        stdout: &mut dyn Write,
        command: Command,
        arguments: impl IntoIterator<Item = impl Into<OsString>>,
    ) -> (u8, String) {
        let mut stderr = Vec::new();
        let mut host = Host {
            working_directory: &self.root.join(self.directory).canonicalize().unwrap(),
            environment: self.environment.clone(),
            gem_path: &[self.root.join("tmp/gems")],
            stdin: &mut self.stdin.as_slice(),
            stdout: Output { stream: stdout, is_terminal: self.is_terminal },
            stderr: Output { stream: &mut stderr, is_terminal: self.is_terminal },
            cancel: &self.cancel,
            rule_loader: &self.loader,
            take_standard_streams: &|| Err(std::io::ErrorKind::Unsupported.into()),
        };
        let status = command(arguments.into_iter().map(Into::into).collect(), &mut host);
        (status, String::from_utf8(stderr).unwrap())
    }
}

impl Ran {
    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error} in {}{}", self.out, self.err))
    }

    #[track_caller]
    pub(crate) fn exits(&self, status: u8) -> &Self {
        assert_eq!(self.status, status, "{}{}", self.out, self.err);
        self
    }

    #[track_caller]
    pub(crate) fn prints(&self, text: &str) -> &Self {
        assert!(self.out.contains(text), "no {text:?} in:\n{}", self.out);
        self
    }

    #[track_caller]
    pub(crate) fn complains(&self, text: &str) -> &Self {
        assert!(self.err.contains(text), "no {text:?} in:\n{}", self.err);
        self
    }
}
