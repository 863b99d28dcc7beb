//! The native half of `Herb::Lint::Runner`.

use std::path::PathBuf;

use herb_workspace::{CheckOptions, Fixing, Input, LintOptions, RuleChoice, Run, Todo};
use magnus::{Error, RArray, RHash, Ruby, Symbol, TryConvert, Value};

use crate::bridge::Bridge;
use crate::config::Config;
use crate::convert::{self, lint_error};
use crate::linter::Linter;
use crate::ruby_rules::RubyRules;
use crate::{outcome, rubocop};

/// `Native.run`: the linter, and for each file its name, its source, its source before any fixes, and its outcome.
pub(crate) fn run(
    ruby: &Ruby,
    config: Value,
    host: Value,
    paths: RArray,
    options: RHash,
) -> Result<(Linter, RArray), Error> {
    let (config, here) = (Config::of(config)?, convert::working_directory(ruby)?);
    let mut paths: Vec<PathBuf> = convert::os_strings(paths)?.into_iter().map(PathBuf::from).collect();
    if paths.is_empty() {
        paths.push(config.root().to_owned());
    }
    let level =
        option::<Option<Symbol>>(ruby, options, "level")?.map(|level| convert::safety(ruby, level)).transpose()?;
    let (only, fix_only, write): (Vec<String>, bool, bool) =
        (option(ruby, options, "only")?, option(ruby, options, "fix_only")?, option(ruby, options, "write")?);
    let fix = level.map(|level| Fixing { level, write, quiet: fix_only });

    let bridge = Bridge::new();
    let mut options = CheckOptions {
        rules: if only.is_empty() { RuleChoice::Configured } else { RuleChoice::Only(only) },
        fixable_only: fix_only,
        ignore_disable_comments: option(ruby, options, "ignore_disable_comments")?,
        custom_rules: RubyRules::of_project(ruby, host, &config, Some(bridge.thread()))?,
        ..CheckOptions::default()
    };
    if options.wants_rubocop(&config) {
        options.rubocop = Some(rubocop::launcher(ruby, bridge.thread().cancelled)?);
    }
    let linter = Linter::with(ruby, &config, options)?.in_project(ruby, Some(config.root().to_owned()))?;
    let gem_path = convert::gem_path(ruby)?;
    let files = bridge.serve(ruby, ruby.ary_from_iter([host]), |_, cancel| {
        let todo = Todo::load(config.root())?;
        let run = Run { gem_path: &gem_path, ..Run::new(&config, &here, Input::Paths(&paths), cancel) };
        run.lint(&linter.checker, LintOptions { fix, todo: Some(&todo) }, |_, linted| linted, &mut |_| ())
    })?;

    let files = files.map_err(|error| lint_error(ruby, error))?.files.into_iter().map(|(template, result)| {
        let (source, original, outcome) = match result {
            Ok(it) => {
                let outcome = outcome::of(ruby, linter.checker.linter(), &template.name, &it.lint, &it.fixed)?;
                (it.source, it.original, outcome)
            }
            Err(failure) => (Vec::new(), None, outcome::of_failure(ruby, format!("{}: {failure}", template.name))),
        };
        let source = convert::utf8(ruby, &source);
        Ok::<_, Error>((template.name, source, original.map_or(source, |bytes| convert::utf8(ruby, &bytes)), outcome))
    });
    let files = ruby.ary_try_from_iter(files)?;
    Ok((linter, files))
}

fn option<T: TryConvert>(ruby: &Ruby, options: RHash, name: &str) -> Result<T, Error> {
    options.fetch(ruby.sym_new(name))
}
