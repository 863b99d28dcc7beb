use std::path::{Path, PathBuf};
use std::sync::Arc;

use herb_index::Index;
use herb_linter::{File, RuleSet};
use herb_syntax::Refusal;
use herb_workspace::{Application, CheckOptions, Checker, RuleChoice};
use magnus::typed_data::Obj;
use magnus::{Error, RArray, RString, Ruby, Symbol, Value};

use crate::bridge::Bridge;
use crate::config::Config;
use crate::convert::{self, lint_error};
use crate::ruby_rules::{self, RubyRules};
use crate::{guard, outcome, rubocop};

#[magnus::wrap(class = "Herb::Lint::Native::Linter", free_immediately)]
pub(crate) struct Linter {
    pub(crate) checker: Checker,
    /// The root and the index of the application that its sources are part of.
    project: Option<(PathBuf, Index)>,
}

/// The instance variable that keeps the `RuleHost` alive. With no `@`, Ruby code cannot see it.
const HOST: &str = "host";

impl Linter {
    pub(crate) fn new(
        ruby: &Ruby,
        config: Value,
        host: Value,
        ignore_disable_comments: bool,
        project: Option<PathBuf>,
    ) -> Result<Obj<Self>, Error> {
        let config = Config::of(config)?;
        let custom_rules = RubyRules::of_project(ruby, host, &config, None)?;
        let options = CheckOptions { ignore_disable_comments, custom_rules, ..CheckOptions::default() };
        let linter = ruby.obj_wrap(Self::with(ruby, &config, options)?.in_project(ruby, project)?);
        magnus::Object::ivar_set(linter, HOST, host)?;
        Ok(linter)
    }

    /// One built-in rule, with no config.
    pub(crate) fn only(ruby: &Ruby, rule: String) -> Result<Self, Error> {
        let config = herb_workspace::Config::defaults(Path::new("/"));
        Self::with(ruby, &config, CheckOptions { rules: RuleChoice::Only(vec![rule]), ..CheckOptions::default() })
    }

    pub(crate) fn with(ruby: &Ruby, config: &herb_workspace::Config, mut options: CheckOptions) -> Result<Self, Error> {
        if options.rubocop.is_none() && options.wants_rubocop(config) {
            options.rubocop = Some(rubocop::launcher(ruby, Arc::default())?);
        }
        let checker = Checker::new(config, options).map_err(|error| lint_error(ruby, error))?;
        Ok(Self { checker, project: None })
    }

    pub(crate) fn in_project(self, ruby: &Ruby, root: Option<PathBuf>) -> Result<Self, Error> {
        let Some(root) = root else { return Ok(self) };
        let conventions = self.checker.linter().settings().conventions.clone();
        let index = Application::new(&root, &convert::gem_path(ruby)?).index(conventions);
        Ok(Self { project: Some((root, index)), ..self })
    }

    /// `path` is absolute, or from the project's root.
    pub(crate) fn file<'a>(&'a self, path: &'a str, bytes: &'a [u8], rules: &'a RuleSet) -> File<'a> {
        let Some((root, index)) = &self.project else { return File { path, bytes, rules, index: None } };
        let in_project = Path::new(path).strip_prefix(root).or(Path::new(path).strip_prefix("."));
        File { path: in_project.ok().and_then(Path::to_str).unwrap_or(path), bytes, rules, index: Some(index) }
    }

    pub(crate) fn lint(ruby: &Ruby, this: Obj<Self>, path: RString, source: RString) -> Result<RArray, Error> {
        let path = convert::text(path);
        let lint = Self::work_on(ruby, this, &path, source, herb_linter::Linter::lint)?;
        outcome::of(ruby, this.checker.linter(), &path, &lint, &[])
    }

    pub(crate) fn fix(
        ruby: &Ruby,
        this: Obj<Self>,
        path: RString,
        source: RString,
        level: Symbol,
    ) -> Result<(RString, RArray), Error> {
        let (path, level) = (convert::text(path), convert::safety(ruby, level)?);
        let fixed = Self::work_on(ruby, this, &path, source, |linter, file| linter.fix(file, level))?;
        let outcome = outcome::of(ruby, this.checker.linter(), &path, &fixed.lint, &fixed.applied)?;
        Ok((convert::string_like(ruby, source, &fixed.bytes), outcome))
    }

    fn work_on<T: Send>(
        ruby: &Ruby,
        this: Obj<Self>,
        path: &str,
        source: RString,
        work: impl FnOnce(&herb_linter::Linter, &File) -> Result<T, Refusal> + Send,
    ) -> Result<T, Error> {
        let (linter, bytes) = (this.checker.linter(), convert::bytes(source));
        let rules = this.checker.rules_for(Path::new(path));
        let file = this.file(path, &bytes, &rules);
        let work = || work(linter, &file);

        let result = if linter.settings().custom_rules.is_none() {
            // However short the source, RuboCop keeps this thread waiting.
            let size = if linter.settings().rubocop.is_some() { usize::MAX } else { bytes.len() };
            guard::run(ruby, size, work)?
        } else {
            let host: Value = magnus::Object::ivar_get(this, HOST)?;
            Bridge::new().serve(ruby, ruby.ary_from_iter([host]), |thread, _| ruby_rules::served_by(thread, work))?
        };
        result.map_err(|refusal| lint_error(ruby, format!("{path}: {refusal}")))
    }
}
