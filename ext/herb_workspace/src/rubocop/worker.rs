//! One Ruby process with RuboCop in it. It reads a line of JSON, and answers with one.

use std::ffi::OsString;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{self, Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::SystemTime;

use herb_linter::CopChoice;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Serialize};

#[derive(Serialize)]
#[serde(tag = "request", rename_all = "lowercase")]
pub(super) enum Request<'a> {
    Start(&'a CopChoice),
    /// The config that holds for a template.
    Describe {
        path: &'a Path,
    },
    Inspect {
        path: &'a Path,
        ruby: &'a str,
    },
}

#[derive(Deserialize)]
pub(super) struct Described {
    pub(super) signature: String,
    /// The files that it was made from, but for those of installed gems.
    pub(super) inputs: Vec<PathBuf>,
    /// Whether it could change although they stay the same, as with ERB in a config.
    pub(super) is_dynamic: bool,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Failure {
    /// RuboCop is missing, or its config is wrong.
    Setup(String),
    /// The process can go on to the next file.
    File(String),
    /// The process has ended, or its answers are out of step.
    #[serde(skip)]
    Process(String),
}

impl Failure {
    pub(super) fn into_message(self) -> String {
        let (Self::Setup(message) | Self::File(message) | Self::Process(message)) = self;
        message
    }
}

pub(super) struct Worker {
    child: Child,
    requests: ChildStdin,
    answers: BufReader<ChildStdout>,
    started: SystemTime,
    parent: u32,
}

impl Worker {
    pub(super) fn start(command: &[OsString], root: &Path, choice: &CopChoice) -> Result<Self, Failure> {
        let started = SystemTime::now();
        let mut process = Command::new(&command[0]);
        process
            .args(&command[1..])
            .current_dir(root)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = process.spawn().map_err(|error| Failure::Setup(format!("Ruby does not start: {error}")))?;
        let requests = child.stdin.take().expect("it is piped");
        let answers = BufReader::new(child.stdout.take().expect("it is piped"));

        let mut worker = Self { child, requests, answers, started, parent: process::id() };
        worker.ask::<IgnoredAny>(&Request::Start(choice)).map_err(|it| Failure::Setup(it.into_message()))?;
        Ok(worker)
    }

    pub(super) fn ask<T: DeserializeOwned>(&mut self, request: &Request) -> Result<T, Failure> {
        let mut line = serde_json::to_string(request).map_err(|error| Failure::File(error.to_string()))? + "\n";
        let sent = self.requests.write_all(line.as_bytes());
        line.clear();
        match sent.and_then(|()| self.answers.read_line(&mut line)) {
            Ok(1..) => serde_json::from_str(&line).unwrap_or_else(|_| Err(Failure::Process(line.trim().to_owned()))),
            _ => Err(Failure::Process(self.last_words())),
        }
    }

    pub(super) fn started(&self) -> SystemTime {
        self.started
    }

    /// While it was idle, it may have been killed.
    pub(super) fn if_usable(mut self) -> Option<Self> {
        let is_usable = self.is_ours() && matches!(self.child.try_wait(), Ok(None));
        is_usable.then_some(self)
    }

    /// After a `fork` it still answers to the process that started it.
    fn is_ours(&self) -> bool {
        self.parent == process::id()
    }

    fn last_words(&mut self) -> String {
        _ = self.child.kill();
        let mut words = Vec::new();
        _ = self.child.stderr.take().map(|mut stderr| stderr.read_to_end(&mut words));
        let status = self.child.wait().map(|status| status.to_string()).unwrap_or_default();
        match String::from_utf8_lossy(&words).lines().next() {
            Some(first_line) => format!("its process ended ({status}): {first_line}"),
            None => format!("its process ended ({status})"),
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // It has nothing to save, and Ruby would take its time over the garbage.
        if self.is_ours() {
            _ = self.child.kill().and_then(|()| self.child.wait());
        }
    }
}
