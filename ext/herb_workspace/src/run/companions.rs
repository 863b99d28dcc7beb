//! The part of linting that looks at other files than templates. They are never written.

use herb_index::{Companion, Index};
use herb_linter::File;
use rayon::prelude::*;

use super::search::Search;
use super::{LintOptions, Linted, Run, catch_panic, with_pool};
use crate::{Checker, Error, Failure, Template};

type Results<T> = Vec<(Template, Result<T, Failure>)>;

/// The kinds that the rules look at. A run on files alone has none.
pub(super) fn wanted(search: &Search, checker: &Checker, options: LintOptions) -> Vec<Companion> {
    let is_quiet = options.fix.is_some_and(|fixing| fixing.quiet);
    if search.has_a_folder() && !is_quiet { checker.linter().companions(checker.rules()) } else { Vec::new() }
}

impl Run<'_> {
    /// Those in the folders of the run, sorted by name.
    pub(super) fn lint_companions<T: Send>(
        &self,
        kinds: &[Companion],
        search: &Search,
        checker: &Checker,
        index: &Index,
        options: LintOptions,
        finish: impl Fn(&Template, Linted) -> T + Sync,
    ) -> Result<Results<T>, Error> {
        let linter = checker.linter();
        if kinds.is_empty() {
            return Ok(Vec::new());
        }
        let lint = |(path, kind)| {
            let template = search.companion(path).filter(|_| !self.is_cancelled())?;
            let (source, rules) = (search.contents.take(&template.path).ok()?, checker.rules_for(path.as_ref()));
            let result = catch_panic(|| {
                let mut lint =
                    linter.lint_companion(&File { path, bytes: &source, rules: &rules, index: Some(index) }, kind);
                let held = options.todo.map(|todo| todo.hold_back(path, &mut lint, linter, &rules)).unwrap_or_default();
                let linted = Linted { source, original: None, lint, fixed: Vec::new(), held, is_a_template: false };
                Ok(finish(&template, linted))
            });
            Some((template, result))
        };
        let mut results = Vec::new();
        with_pool(self.threads(), |pool| {
            results = pool.install(|| {
                let of_kind = |&kind| index.companions(kind).into_iter().map(move |path| (path, kind));
                let files: Vec<_> = kinds.iter().flat_map(of_kind).collect();
                // One at a time, since the few large ones lie side by side.
                files.into_par_iter().with_max_len(1).filter_map(lint).collect()
            });
        })?;
        results.sort_unstable_by(|(a, _), (b, _)| a.name.cmp(&b.name));
        if self.is_cancelled() { Err(Error::Cancelled) } else { Ok(results) }
    }
}
