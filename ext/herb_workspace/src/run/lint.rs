//! Linting and fixing, as the work of a run.

use std::thread;

use herb_index::{Companion, Index};
use herb_linter::{File, Lint, Offense, RuleId, RuleSet, Safety, Skip};
use herb_syntax::STACK_SIZE;

use super::search::{Finding, Search};
use super::{Input, Outcome, Progress, Run, Saver, companions};
use crate::{Checker, Error, Failure, Held, Template, Todo};

/// It has the same to say of every template, so only the first gets it.
const CONFIG_RULE: &str = "herb-config-framework-option";

#[derive(Clone, Copy, Default)]
pub struct LintOptions<'a> {
    pub fix: Option<Fixing>,
    pub todo: Option<&'a Todo>,
}

#[derive(Clone, Copy)]
pub struct Fixing {
    pub level: Safety,
    /// With false, it is only worked out what the files would be.
    pub write: bool,
    /// Keeps only the offenses whose fix was tried and given up.
    pub quiet: bool,
}

/// What became of one template.
pub struct Linted {
    /// Its content after any fixes.
    pub source: Vec<u8>,
    /// Its content before, if that was different.
    pub original: Option<Vec<u8>>,
    /// What remains, with positions in `source`. An offense whose fix was not applied says why.
    pub lint: Lint,
    pub fixed: Vec<Offense>,
    pub held: Held,
    /// False for a Ruby file, a locale file or a script.
    pub is_a_template: bool,
}

impl Run<'_> {
    /// Lints the templates. Each result goes to `finish` on its worker thread, and only what that returns is kept.
    pub fn lint<T: Send>(
        &self,
        checker: &Checker,
        options: LintOptions,
        finish: impl Fn(&Template, Linted) -> T + Sync,
        on_progress: &mut dyn FnMut(Progress),
    ) -> Result<Outcome<T>, Error> {
        let filter = self.config.linter_filter();
        let about_config = RuleId::named(CONFIG_RULE).filter(|&rule| checker.rules().contains(rule));
        let search = Search::new(self, &filter)?;
        let findings = self.find(&search);
        let first = findings.iter().filter_map(Finding::template).map(|template| &template.name).min().cloned();
        let index = self.index_through(&search.folders, &search.contents);
        let companions = companions::wanted(&search, checker, options);
        let work = |template: &Template, bytes, saver: &Saver| {
            if companions.contains(&Companion::Ruby) {
                index.prepare();
            }
            let mut rules = checker.rules_for(template.project_path.as_ref());
            if let Some(rule) = about_config.filter(|_| first.as_ref() != Some(&template.name)) {
                rules.to_mut().remove(rule);
            }
            let linted = lint_one(checker, &rules, &index, options, template, bytes)?;
            // A run that ends in an error reports no fixes, so it makes none.
            let writes = options.fix.is_some_and(|fixing| fixing.write) && checker.rubocop_breakdown().is_none();
            if let Some(original) = linted.original.as_ref().filter(|_| writes) {
                index.settle();
                self.write(saver, template, original, &linted.source);
            }
            Ok(finish(template, linted))
        };
        let outcome = self.each_of(findings, &search.contents, work, Some(&index), on_progress)?;
        if let Some(cause) = checker.rubocop_breakdown() {
            return Err(Error::RuboCop(cause));
        }
        // A single source is an editor's, and the next is on its way.
        if let (Some(rubocop), Input::Paths(_)) = (&checker.rubocop, self.input) {
            rubocop.rest();
        }
        let companions = self.lint_companions(&companions, &search, checker, &index, options, &finish)?;
        let (warnings, checks_off) = (index.warnings(), index.checks_off());
        // The report need not wait while it is freed. Without a thread, that happens here.
        _ = thread::Builder::new().stack_size(STACK_SIZE).spawn(|| drop(index));
        Ok(Outcome { companions, warnings, checks_off, ..outcome })
    }
}

fn lint_one(
    checker: &Checker,
    rules: &RuleSet,
    index: &Index,
    options: LintOptions,
    template: &Template,
    bytes: Vec<u8>,
) -> Result<Linted, Failure> {
    let (linter, path) = (checker.linter(), template.project_path.as_str());
    let file = File { path, bytes: &bytes, rules, index: Some(index) };

    let (mut lint, fixed, new_bytes) = match options.fix {
        Some(fixing) => {
            let result = linter.fix(&file, fixing.level)?;
            (result.lint, result.applied, Some(result.bytes).filter(|new| *new != bytes))
        }
        None => (linter.lint_showing(&file, |tree| index.learn(path, tree))?, Vec::new(), None),
    };
    let held = options.todo.map(|todo| todo.hold_back(path, &mut lint, linter, rules)).unwrap_or_default();
    if options.fix.is_some_and(|fixing| fixing.quiet) {
        lint.offenses.retain(|offense| offense.skipped.as_ref().is_some_and(|skip| *skip != Skip::Level));
    }
    Ok(match new_bytes {
        Some(source) => Linted { source, original: Some(bytes), lint, fixed, held, is_a_template: true },
        None => Linted { source: bytes, original: None, lint, fixed, held, is_a_template: true },
    })
}
