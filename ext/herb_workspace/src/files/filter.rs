//! Which files of a project are templates.

use std::path::{Path, PathBuf};

use crate::glob::Glob;

const DEFAULT_INCLUDE: [&str; 6] =
    ["**/*.html.erb", "**/*.html+*.erb", "**/*.turbo_stream.erb", "**/*.html", "**/*.rhtml", "**/*.herb"];
/// At the top of the project. Elsewhere such a name may well be that of a folder of views.
const SKIPPED_AT_TOP: [&str; 5] = ["coverage", "log", "storage", "tmp", "vendor"];
const SKIPPED_ANYWHERE: &str = "node_modules";

/// How the config's globs bear on a file or folder that is named outright.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Exclusion {
    /// It is skipped if it is excluded.
    #[default]
    Usual,
    /// It is never skipped.
    Lifted,
    /// A file is also skipped if it is not included.
    Strict,
}

/// Paths are given relative to its root.
pub struct Filter {
    pub(crate) root: PathBuf,
    include: Vec<Glob>,
    exclude: Vec<Glob>,
    /// Whether folders such as `vendor` are left out, unless an `include` spells them out.
    skips_by_default: bool,
    /// Whether the fixtures of tests are among those.
    skips_fixtures: bool,
}

impl Filter {
    pub(crate) fn matching(root: &Path, pattern: &str) -> Self {
        Self {
            root: root.to_owned(),
            include: vec![Glob::new(pattern)],
            exclude: Vec::new(),
            skips_by_default: false,
            skips_fixtures: false,
        }
    }

    /// The usual templates, and more or fewer as a config's globs say.
    pub(crate) fn new(root: &Path, include: Vec<Glob>, exclude: Vec<Glob>) -> Self {
        let (negated, include): (Vec<_>, _) = include.into_iter().partition(Glob::is_negated);
        let exclude = exclude.into_iter().filter(|glob| !glob.is_negated()).chain(negated);
        Self {
            root: root.to_owned(),
            include: DEFAULT_INCLUDE.map(Glob::new).into_iter().chain(include).collect(),
            exclude: exclude.collect(),
            skips_by_default: true,
            skips_fixtures: false,
        }
    }

    pub(crate) fn without_fixtures(self) -> Self {
        Self { skips_fixtures: true, ..self }
    }

    /// Whether a file that was named outright is worked on.
    pub fn admits(&self, file: &str, exclusion: Exclusion) -> bool {
        let is_excluded = || self.excludes_file(file) || self.excludes_a_parent(file);
        match exclusion {
            Exclusion::Lifted => true,
            Exclusion::Usual => !is_excluded(),
            Exclusion::Strict => !is_excluded() && self.include.iter().any(|glob| glob.matches(file)),
        }
    }

    /// Whether the config keeps a walk out of a folder that was named outright.
    pub(crate) fn shuts_out(&self, folder: &str) -> bool {
        self.excludes_folder(folder) || self.excludes_a_parent(folder)
    }

    pub(crate) fn without_exclusions(&self) -> Self {
        Self {
            root: self.root.clone(),
            include: self.include.clone(),
            exclude: Vec::new(),
            skips_by_default: false,
            skips_fixtures: false,
        }
    }

    /// Whether a file is a template. It counts as hidden only by the part from `start` on: the rest was asked for.
    pub(super) fn includes(&self, file: &str, start: usize) -> bool {
        let is_hidden = file[start..].starts_with('.') || file[start..].contains("/.");
        self.include.iter().any(|glob| if is_hidden { glob.finds(file) } else { glob.matches(file) })
    }

    pub(super) fn names_hidden_folder(&self, folder: &str) -> bool {
        self.include.iter().any(|glob| glob.reaches_into(folder))
    }

    pub(super) fn excludes_file(&self, file: &str) -> bool {
        let folder = file.rsplit_once('/').map_or("", |(folder, _)| folder);
        self.exclude.iter().any(|glob| glob.matches(file)) || self.skips(folder, |include| include.matches(file))
    }

    pub(super) fn excludes_folder(&self, folder: &str) -> bool {
        !folder.is_empty() && self.exclude.iter().any(|glob| glob.covers(folder))
            || self.skips(folder, |include| include.reaches_into(folder))
    }

    /// Whether the folder is left out by default, and no `include` that `applies` spells out the names that make it so.
    fn skips(&self, folder: &str, applies: impl Fn(&Glob) -> bool) -> bool {
        let at_top = folder.split('/').next().filter(|name| SKIPPED_AT_TOP.contains(name));
        let fixtures = fixtures_in(folder).filter(|_| self.skips_fixtures);
        let skipped =
            || at_top.into_iter().chain(fixtures).chain(folder.split('/').filter(|&name| name == SKIPPED_ANYWHERE));
        let reopens = |include: &Glob| skipped().all(|name| include.spells_out(name)) && applies(include);
        self.skips_by_default && skipped().next().is_some() && !self.include.iter().any(reopens)
    }

    fn excludes_a_parent(&self, path: &str) -> bool {
        path.match_indices('/').any(|(end, _)| self.excludes_folder(&path[..end]))
    }
}

/// The name, along a path, of a test suite's folder of fixtures. Those are often wrong on purpose, or saved from elsewhere.
fn fixtures_in(folder: &str) -> Option<&str> {
    let outside_views = folder.split('/').take_while(|&name| name != "views");
    let mut in_suite = outside_views.skip_while(|name| !matches!(*name, "features" | "spec" | "test" | "tests"));
    in_suite.find(|name| name.contains("fixture"))
}
