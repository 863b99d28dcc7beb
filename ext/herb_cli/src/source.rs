//! What a command works on: a project, and in it either paths or standard input.

use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::atomic::Ordering;

use herb_workspace::{Config, Diff, Error, Exclusion, Failure, Input, Run, Template, files, is_erb_lint_config};

use crate::console::buffered;
use crate::flags::SharedFlags;
use crate::{Console, Host};

pub(crate) struct Source<'f> {
    pub(crate) config: Config,
    flags: &'f SharedFlags,
    /// The path that standard input stands for, and its content.
    stdin: Option<(&'f Path, Vec<u8>)>,
}

impl<'f> Source<'f> {
    /// The project is the one that the first path lies in.
    pub(crate) fn open(
        flags: &'f SharedFlags,
        config_file: Option<&Path>,
        console: &mut Console,
    ) -> Result<Self, Error> {
        if flags.stdin_path().is_some() && flags.paths.len() > 1 {
            return Err(Error::Usage("`-` stands for standard input, and cannot be given with other paths".into()));
        }
        let directory = console.host.working_directory;
        let start = flags.stdin.as_ref().or(flags.paths.first()).map_or(directory, PathBuf::as_path);
        let mut config = match config_file {
            Some(path) if is_erb_lint_config(&directory.join(path)) => {
                Config::in_place_of(&directory.join(path), directory, console.host.rule_loader)?
            }
            Some(path) => Config::load(path, directory)?,
            None => Config::discover(start, directory)?,
        };
        flags.exclude.iter().try_for_each(|pattern| config.exclude(pattern, directory))?;
        config.warnings().iter().for_each(|warning| console.warn(warning));

        let stdin = match flags.stdin_path() {
            Some(path) => Some((path, read_stdin(path, console.host)?)),
            None => None,
        };
        Ok(Self { config, flags, stdin })
    }

    pub(crate) fn is_stdin(&self) -> bool {
        self.stdin.is_some()
    }

    pub(crate) fn run<'a, 'h: 'a>(&'a self, console: &Console<'_, 'h>) -> Run<'a> {
        let input = match &self.stdin {
            Some((path, bytes)) => Input::Source { path, bytes },
            None => Input::Paths(&self.flags.paths),
        };
        let run = Run::new(&self.config, console.host.working_directory, input, console.host.cancel);
        // A template without a path has none that could be excluded.
        let is_unnamed = self.is_stdin() && self.flags.stdin.is_none();
        let exclusion = if is_unnamed { Exclusion::Lifted } else { self.flags.exclusion() };
        Run { exclusion, jobs: self.flags.jobs.0, gem_path: console.host.gem_path, ..run }
    }

    pub(crate) fn warn_of(&self, excluded: &[Template], console: &mut Console) {
        for template in excluded.iter().filter(|_| self.flags.exclusion() != Exclusion::Strict) {
            console.warn(format_args!("{}: skipped, as it is excluded; --force overrides that", template.name));
        }
    }

    /// Prints what became of standard input. Without a result that is the input itself, all of it: an editor puts the
    /// output in place of its buffer.
    pub(crate) fn print_result(&self, result: Option<&[u8]>, console: &mut Console) -> Result<(), Error> {
        let Some((_, bytes)) = &self.stdin else { return Ok(()) };
        console.write(|out| out.write_all(result.unwrap_or(bytes)))?;
        if bytes.len() > herb_syntax::MAX_FILE_SIZE {
            let host = &mut *console.host;
            buffered(host.stdout.stream, |out| io::copy(&mut host.stdin, out).map(drop))?;
        }
        Ok(())
    }
}

fn read_stdin(path: &Path, host: &mut Host) -> Result<Vec<u8>, Error> {
    match files::read_to_limit(Cancellable(host), 0) {
        _ if host.cancel.load(Ordering::Relaxed) => Err(Error::Cancelled),
        result => result.map_err(|error| Error::file(path, Failure::Unreadable(error))),
    }
}

/// Standard input that ends on Ctrl-C. An interrupted read would otherwise be tried again, and wait on.
struct Cancellable<'a, 'h>(&'a mut Host<'h>);

impl Read for Cancellable<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.cancel.load(Ordering::Relaxed) { Ok(0) } else { self.0.stdin.read(buffer) }
    }
}

/// A patch that names the file itself, never a link to it, from the working directory or else from the project.
pub(crate) fn patch(diff: Diff, run: &Run, template: &Template, old: &[u8], new: &[u8]) -> Vec<u8> {
    let bases = [run.working_directory, run.config.root()].into_iter().filter_map(|base| files::real_path(base).ok());
    let mut paths = bases.filter_map(|base| template.real_path.strip_prefix(base).ok());
    let path = paths.next().unwrap_or(Path::new(&template.name));
    let parts = path.components().filter(|part| !matches!(part, Component::Prefix(_) | Component::RootDir));
    let names: Vec<_> = parts.map(|part| part.as_os_str().as_encoded_bytes()).collect();
    diff.between(&names.join(&b'/'), old, new)
}
