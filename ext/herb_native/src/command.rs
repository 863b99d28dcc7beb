//! The two commands, on the streams that Ruby gives them.

use std::ffi::OsString;

use herb_cli::{Environment, Host, Output};
use magnus::prelude::*;
use magnus::{Error, RArray, Ruby, Value};

use crate::bridge::Bridge;
use crate::stream::Stream;
use crate::{convert, standard_streams};

/// The places of the streams among the served objects. The first makes a host for custom rules.
const STDIN: isize = 1;
const STDOUT: isize = 2;
const STDERR: isize = 3;

/// `Native.lint_command`
pub(crate) fn lint(ruby: &Ruby, arguments: RArray, streams: RArray, make_host: Value) -> Result<u8, Error> {
    run(ruby, herb_cli::lint, arguments, ruby.ary_from_iter([make_host]).plus(streams))
}

/// `Native.format_command`
pub(crate) fn format(ruby: &Ruby, arguments: RArray, streams: RArray) -> Result<u8, Error> {
    run(ruby, herb_cli::format, arguments, ruby.ary_from_iter([()]).plus(streams))
}

fn run(
    ruby: &Ruby,
    command: fn(Vec<OsString>, &mut Host) -> u8,
    arguments: RArray,
    objects: RArray,
) -> Result<u8, Error> {
    let (arguments, here) = (convert::os_strings(arguments)?, convert::working_directory(ruby)?);
    let is_terminal =
        |place| Ok::<_, Error>(objects.entry::<Value>(place)?.check_funcall("tty?", ()).transpose()?.unwrap_or(false));
    let (stdout_is_terminal, stderr_is_terminal) = (is_terminal(STDOUT)?, is_terminal(STDERR)?);
    // In text mode Windows would change line ends in templates and patches, and end the input at a Ctrl-Z.
    for place in [STDIN, STDOUT] {
        if cfg!(windows) && !is_terminal(place)? {
            objects.entry::<Value>(place)?.check_funcall::<_, _, Value>("binmode", ()).transpose()?;
        }
    }
    let (environment, gem_path) = (Environment::of_process(), convert::gem_path(ruby)?);

    Bridge::new().serve(ruby, objects, |thread, cancel| {
        let [mut stdin, mut stdout, mut stderr] = [STDIN, STDOUT, STDERR].map(|place| Stream { thread, place });
        command(
            arguments,
            &mut Host {
                working_directory: &here,
                environment,
                gem_path: &gem_path,
                stdin: &mut stdin,
                stdout: Output { stream: &mut stdout, is_terminal: stdout_is_terminal },
                stderr: Output { stream: &mut stderr, is_terminal: stderr_is_terminal },
                cancel,
                rule_loader: thread,
                take_standard_streams: &|| standard_streams::take(thread),
            },
        )
    })
}
