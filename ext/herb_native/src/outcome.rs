//! Results as plain arrays, of which `LazyResult` and `Template` make objects.

use herb_linter::{Lint, Linter, Offense, Origin, Skip};
use magnus::{Error, RArray, Ruby};
use rustc_hash::FxHashMap;

use crate::kinds;

/// What remains, what was fixed, how many offenses were disabled, the failures, and whether the file parses.
pub(crate) fn of(ruby: &Ruby, linter: &Linter, path: &str, lint: &Lint, fixed: &[Offense]) -> Result<RArray, Error> {
    let failures = linter.describe_failures(lint).into_iter().map(|failure| format!("{path}: {failure}"));
    let outcome = ruby.ary_new_capa(5);
    outcome.push(rows(ruby, linter, &lint.offenses, true)?)?;
    // Their nodes were in earlier versions of the file.
    outcome.push(rows(ruby, linter, fixed, false)?)?;
    outcome.push(lint.ignored)?;
    outcome.push(ruby.ary_from_iter(failures))?;
    outcome.push(!lint.has_parse_errors)?;
    Ok(outcome)
}

/// The same for a file that could not be worked on.
pub(crate) fn of_failure(ruby: &Ruby, message: String) -> RArray {
    ruby.ary_new_from_values(&[
        ruby.into_value(ruby.ary_new()),
        ruby.into_value(ruby.ary_new()),
        ruby.into_value(0),
        ruby.into_value(vec![message]),
        ruby.into_value(false),
    ])
}

fn rows(ruby: &Ruby, linter: &Linter, offenses: &[Offense], with_fixes: bool) -> Result<RArray, Error> {
    ruby.ary_try_from_iter(offenses.iter().zip(ordinals(offenses)).map(|(offense, ordinal)| {
        let fix = offense.fix.as_ref().filter(|_| with_fixes).map(|fix| {
            let skip_reason = offense.skipped.as_ref().map(|skip| match skip {
                Skip::Level => "level",
                Skip::FailedCheck => "failed_check",
                Skip::Conflict(_) => "conflict",
            });
            let (kind, line, column) = match offense.origin {
                Origin::Node { kind, start, .. } => (Some(kinds::names(kind).1), start.line, start.column),
                Origin::Custom(_) => (None, 0, 0),
            };
            (ruby.sym_new(fix.safety.as_str()), skip_reason.map(|it| ruby.sym_new(it)), ordinal, kind, line, column)
        });
        let place = (offense.start.line, offense.start.column, offense.end.line, offense.end.column);
        let category = linter.category(offense.rule).as_str();
        Ok((linter.code(offense), &*offense.message, offense.severity.as_str(), category, place, fix))
    }))
}

/// Each fixable offense's place among those that its rule found on nodes with the same start.
pub(crate) fn ordinals(offenses: &[Offense]) -> impl Iterator<Item = usize> {
    let mut counts = FxHashMap::default();
    offenses.iter().map(move |offense| match offense.origin {
        Origin::Custom(index) => index,
        Origin::Node { .. } if offense.fix.is_none() => 0,
        Origin::Node { offset, .. } => {
            *counts.entry((offense.rule, offset)).and_modify(|count| *count += 1).or_insert(0)
        }
    })
}
