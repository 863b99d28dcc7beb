//! Rules written in Ruby, as the linter sees them. A `RuleHost` among the served objects runs them.

use std::cell::RefCell;
use std::path::PathBuf;
use std::sync::Arc;

use herb_linter::{Category, CustomOffense, CustomRules, Fix, Profile, RULES, RuleFailure, RuleId, Safety, Severity};
use herb_syntax::{Position, Span, Text, Tree};
use herb_workspace::{Config, RuboCopLauncher, RuleLoader};
use magnus::prelude::*;
use magnus::{Error, RArray, RString, Ruby, Symbol, Value};

use crate::bridge::RubyThread;
use crate::convert::{self, lint_error};
use crate::tree::LazyTree;
use crate::{kinds, rubocop};

thread_local! {
    static SERVER: RefCell<Option<RubyThread>> = const { RefCell::new(None) };
}

/// Lets `work` use rules that outlive any one call from Ruby, as a `Linter`'s do.
pub(crate) fn served_by<T>(thread: &RubyThread, work: impl FnOnce() -> T) -> T {
    SERVER.set(Some(thread.clone()));
    work()
}

pub(crate) struct RubyRules {
    rules: Vec<Profile>,
    /// For each, the kinds of node of which a template must have one to offend. None if there is no telling.
    visited: Vec<Option<u64>>,
    /// Where they run, if they were loaded for one run.
    thread: Option<RubyThread>,
    /// The place of their host among the served objects. The language server has one for each time that it loads rules.
    host: isize,
}

impl RubyRules {
    /// Has `host` load `features`, and describe every rule that it has.
    pub(crate) fn load(
        ruby: &Ruby,
        host: Value,
        features: &[PathBuf],
        thread: Option<RubyThread>,
    ) -> Result<Self, Error> {
        let features =
            ruby.ary_from_iter(features.iter().map(|it| convert::utf8(ruby, it.as_os_str().as_encoded_bytes())));
        let rules = host.funcall::<_, _, RArray>("load", (features,))?.into_iter().map(|row| {
            let (name, summary, category, enabled, severity, fix, visited) =
                <(String, String, String, bool, String, Option<Symbol>, Option<u64>)>::try_convert(row)?;
            let category = Category::named(&category).ok_or_else(|| {
                let known = Category::ALL.map(Category::as_str).join(", ");
                lint_error(ruby, format!("the category of {name} must be one of {known}, not {category}"))
            })?;
            let severity = Severity::ALL.into_iter().find(|it| it.as_str() == severity).ok_or_else(|| {
                lint_error(ruby, format!("the severity of {name} must be error, warning, info or hint, not {severity}"))
            })?;
            let fix = fix.map(|level| convert::safety(ruby, level)).transpose()?;
            Ok((Profile { name: name.into(), summary: summary.into(), category, enabled, severity, fix }, visited))
        });
        let (rules, visited) = rules.collect::<Result<_, Error>>()?;
        Ok(Self { rules, visited, thread, host: 0 })
    }

    /// The rules that `host` has and those of the project. None if there are none at all.
    pub(crate) fn of_project(
        ruby: &Ruby,
        host: Value,
        config: &Config,
        thread: Option<RubyThread>,
    ) -> Result<Option<Arc<dyn CustomRules>>, Error> {
        let features =
            herb_workspace::custom_rule_features(config, &mut Vec::new()).map_err(|error| lint_error(ruby, error))?;
        let rules = Self::load(ruby, host, &features, thread)?;
        Ok(if rules.rules.is_empty() { None } else { Some(Arc::new(rules)) })
    }

    fn may_report(&self, rule: RuleId, tree: &Tree) -> bool {
        let mut nodes = [tree.root()].into_iter().chain(tree.nodes());
        self.visited[rule.0 - RULES.len()].is_none_or(|visited| nodes.any(|node| kinds::is_in(visited, node.kind())))
    }
}

/// An offense as Ruby described it.
struct Finding {
    message: String,
    place: (u32, u32, u32, u32),
    safety: Option<Safety>,
    edit: Option<(usize, usize, String)>,
}

impl Finding {
    fn into_offense(self, rule: RuleId, index: usize, tree: &Tree) -> CustomOffense {
        let offset = |line, column| tree.lines().offset(tree.source(), Position { line, column });
        let (line, column, end_line, end_column) = self.place;
        let start = offset(line, column);
        let span = Span::new(start, offset(end_line, end_column).max(start));

        let mut fix = self.safety.map(|safety| Fix::new(safety, "Apply the rule's fix"));
        if let Some((start, end, text)) = self.edit {
            fix = fix.map(|fix| fix.replace(Span::new(start, end), text));
        }
        CustomOffense { rule, index, message: self.message, span, fix }
    }
}

impl CustomRules for RubyRules {
    fn rules(&self) -> &[Profile] {
        &self.rules
    }

    fn check(
        &self,
        path: &str,
        text: &Text,
        tree: &Tree,
        rules: &[RuleId],
        with_edits: bool,
    ) -> (Vec<CustomOffense>, Vec<RuleFailure>) {
        let rules: Vec<_> = rules.iter().copied().filter(|&rule| self.may_report(rule, tree)).collect();
        if rules.is_empty() {
            return Default::default();
        }
        let (path, lazy_tree) = (path.to_owned(), LazyTree::new(text, tree));
        let indexes: Vec<_> = rules.iter().map(|rule| rule.0 - RULES.len()).collect();
        let host = self.host;
        let thread = SERVER.with_borrow(Clone::clone).or_else(|| self.thread.clone());
        let results = thread.and_then(|thread| {
            thread.call(move |ruby, objects| {
                let (source, lazy_tree) = lazy_tree.into_ruby(ruby)?;
                let arguments = (path, source, lazy_tree, indexes, with_edits);
                let results: RArray = objects.entry::<Value>(host)?.funcall("check", arguments)?;
                results.into_iter().map(|result| read_result(ruby, result)).collect::<Result<Vec<_>, _>>()
            })
        });

        let (mut offenses, mut failures) = (Vec::new(), Vec::new());
        // With no results the run is ending, and nobody will look at these.
        for (&rule, (findings, failure)) in rules.iter().zip(results.unwrap_or_default()) {
            failures.extend(failure.map(|message| RuleFailure { rule, message }));
            offenses.extend(findings.into_iter().enumerate().map(|(index, it)| it.into_offense(rule, index, tree)));
        }
        (offenses, failures)
    }
}

/// One rule's offenses, and what went wrong.
fn read_result(ruby: &Ruby, result: Value) -> Result<(Vec<Finding>, Option<String>), Error> {
    let (rows, failure) = <(RArray, Option<RString>)>::try_convert(result)?;
    let findings = rows.into_iter().map(|row| {
        let (message, place, safety, edit) = <(RString, _, Option<Symbol>, _)>::try_convert(row)?;
        let safety = safety.map(|level| convert::safety(ruby, level)).transpose()?;
        Ok(Finding { message: convert::text(message), place, safety, edit })
    });
    Ok((findings.collect::<Result<_, Error>>()?, failure.map(convert::text)))
}

/// For the command, whose first served object is a lambda that makes the host, so that the Ruby API loads only if needed.
impl RuleLoader for RubyThread {
    fn load(&self, features: &[PathBuf]) -> Result<Arc<dyn CustomRules>, String> {
        let (features, thread) = (features.to_vec(), self.clone());
        let loaded = self.call(move |ruby, objects| {
            let host: Value = objects.entry::<Value>(0)?.funcall("call", ())?;
            let place = objects.len() as isize;
            objects.push(host)?;
            match RubyRules::load(ruby, host, &features, Some(thread)) {
                Err(error) if error.is_kind_of(ruby.exception_standard_error()) => {
                    Ok(Err(convert::message_of(&error)?))
                }
                loaded => loaded.map(|rules| Ok(RubyRules { host: place, ..rules })),
            }
        });
        Ok(Arc::new(loaded.unwrap_or_else(|| Err("interrupted".into()))?))
    }

    fn rubocop(&self) -> Result<RuboCopLauncher, String> {
        let cancel = self.cancelled.clone();
        self.call(|ruby, _| rubocop::launcher(ruby, cancel)).ok_or_else(|| "interrupted".into())
    }

    fn gem_folder(&self, name: &str) -> Option<PathBuf> {
        let name = name.to_owned();
        self.call(|ruby, _| convert::gem_folder(ruby, name))?
    }
}
