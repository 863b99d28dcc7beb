//! One Ruby process with RuboCop in it. It reads a line of JSON, and answers with one.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{self, Child, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, SystemTime};

use herb_linter::CopChoice;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Serialize};

use super::RuboCopLauncher;

/// How long a cop may go on after the run is cancelled.
const PATIENCE: Duration = Duration::from_millis(20);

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
    /// The files and folders that it was made from, but for those of installed gems.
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
    answers: Receiver<String>,
    cancel: Arc<AtomicBool>,
    started: SystemTime,
    parent: u32,
}

impl Worker {
    pub(super) fn start(launcher: &RuboCopLauncher, root: &Path, choice: &CopChoice) -> Result<Self, Failure> {
        let mut worker =
            Self::spawn(launcher, root).map_err(|error| Failure::Setup(format!("Ruby does not start: {error}")))?;
        worker.ask::<IgnoredAny>(&Request::Start(choice)).map_err(|it| Failure::Setup(it.into_message()))?;
        Ok(worker)
    }

    fn spawn(launcher: &RuboCopLauncher, root: &Path) -> io::Result<Self> {
        let started = SystemTime::now();
        let mut child = Command::new(&launcher.command[0])
            .args(&launcher.command[1..])
            .current_dir(root)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()?;
        let requests = child.stdin.take().expect("it is piped");
        let answers = lines_of(child.stdout.take().expect("it is piped"))?;
        Ok(Self { child, requests, answers, cancel: launcher.cancel.clone(), started, parent: process::id() })
    }

    pub(super) fn ask<T: DeserializeOwned>(&mut self, request: &Request) -> Result<T, Failure> {
        let line = serde_json::to_string(request).map_err(|error| Failure::File(error.to_string()))? + "\n";
        self.requests.write_all(line.as_bytes()).map_err(|_| Failure::Process(self.last_words()))?;
        let answer = self.next_answer()?;
        serde_json::from_str(&answer).unwrap_or_else(|_| Err(Failure::Process(answer.trim().to_owned())))
    }

    fn next_answer(&mut self) -> Result<String, Failure> {
        while !self.cancel.load(Ordering::Relaxed) {
            match self.answers.recv_timeout(PATIENCE) {
                Ok(answer) => return Ok(answer),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Err(Failure::Process(self.last_words())),
            }
        }
        Err(Failure::Process("interrupted".into()))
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

/// A read from a pipe cannot be given up, so a thread of its own does it. That ends with the process.
fn lines_of(pipe: ChildStdout) -> io::Result<Receiver<String>> {
    let (sender, lines) = mpsc::channel();
    let forward = move || BufReader::new(pipe).lines().map_while(Result::ok).try_for_each(|line| sender.send(line));
    thread::Builder::new().spawn(forward)?;
    Ok(lines)
}

impl Drop for Worker {
    fn drop(&mut self) {
        // It has nothing to save, and Ruby would take its time over the garbage.
        if self.is_ours() {
            _ = self.child.kill().and_then(|()| self.child.wait());
        }
    }
}
