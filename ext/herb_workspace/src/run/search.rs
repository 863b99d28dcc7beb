//! From a run's input to its templates, each of them once.

use std::path::Path;

use rustc_hash::FxHashSet;

use super::{Input, Run};
use crate::files::{self, Contents, Filter, Folders, Found, Target, Walk};
use crate::{Error, Exclusion, Failure, Template};

pub(super) enum Finding {
    Template(Template),
    /// It was named, but the config leaves it out.
    Excluded(Template),
    Unlistable(Template, Failure),
}

impl Finding {
    pub(super) fn template(&self) -> Option<&Template> {
        if let Self::Template(template) = self { Some(template) } else { None }
    }
}

pub(super) struct Search<'a> {
    run: &'a Run<'a>,
    filter: &'a Filter,
    /// For an excluded folder that is searched all the same.
    lifted_filter: Option<Filter>,
    targets: Vec<Target>,
    pub(super) folders: Folders,
    pub(super) contents: Contents,
}

impl<'a> Search<'a> {
    /// Finds fault with the paths before any file is worked on, so that a typo does not leave half a job done.
    pub(super) fn new(run: &'a Run, filter: &'a Filter) -> Result<Self, Error> {
        let directory = run.working_directory;
        let target = |argument: &Path| match Target::of(argument, directory)? {
            Target::Glob(base, glob) if !base.is_dir() || Walk::new(filter, &base, Some(&glob)).next().is_none() => {
                Err(Error::Usage(format!("{}: no template matches it", argument.display())))
            }
            target => Ok(target),
        };
        let targets = match run.input {
            Input::Source { path, .. } => vec![Target::File(files::absolute(path, directory))],
            Input::Paths([]) => vec![Target::Folder(directory.to_owned())],
            Input::Paths(paths) => paths.iter().map(|path| target(path)).collect::<Result<_, _>>()?,
        };
        if let Input::Paths(_) = run.input {
            sweep_around_files(&targets);
        }
        let lifted_filter = (run.exclusion == Exclusion::Lifted).then(|| filter.without_exclusions());
        // A run on a few files would take back little of what is kept.
        let contents = if has_a_folder(&targets) { Contents::keeping() } else { Contents::default() };
        Ok(Self { run, filter, lifted_filter, targets, folders: Folders::remembering(), contents })
    }

    pub(super) fn has_a_folder(&self) -> bool {
        has_a_folder(&self.targets)
    }

    /// A file of the project that is no template, if it lies in one of the folders and is not excluded.
    pub(super) fn companion(&self, project_path: &str) -> Option<Template> {
        let path = self.filter.root.join(project_path);
        let holds_it = |target: &Target| matches!(target, Target::Folder(folder) if path.starts_with(folder));
        let is_wanted = self.targets.iter().any(holds_it) && self.filter.admits(project_path, Exclusion::Usual);
        is_wanted.then(|| self.template(Found { real_path: path.clone(), path, project_path: project_path.to_owned() }))
    }

    pub(super) fn findings(&self) -> impl Iterator<Item = Finding> {
        let mut seen = FxHashSet::default();
        self.targets.iter().flat_map(|target| self.findings_of(target)).filter(move |finding| match finding {
            Finding::Excluded(_) => true,
            Finding::Template(it) | Finding::Unlistable(it, _) => seen.insert(it.real_path.as_os_str().to_owned()),
        })
    }

    fn findings_of<'s>(&'s self, target: &'s Target) -> Box<dyn Iterator<Item = Finding> + 's> {
        let named = |path: &Path| self.template(Found::named(path, &self.filter.root));
        let walk = match target {
            Target::Folder(folder) => match (named(folder), &self.lifted_filter) {
                (it, _) if !self.filter.shuts_out(&it.project_path) => Walk::new(self.filter, folder, None),
                (_, Some(lifted)) => Walk::new(lifted, folder, None),
                (it, None) => return Box::new([Finding::Excluded(it)].into_iter()),
            },
            Target::Glob(base, glob) => Walk::new(self.filter, base, Some(glob)),
            Target::File(path) => {
                let template = named(path);
                let is_admitted = self.filter.admits(&template.project_path, self.run.exclusion);
                let finding = if is_admitted { Finding::Template(template) } else { Finding::Excluded(template) };
                return Box::new([finding].into_iter());
            }
        };
        Box::new(walk.through(&self.folders).map(move |found| match found {
            Ok(found) => Finding::Template(self.template(found)),
            Err((folder, failure)) => Finding::Unlistable(named(&folder), failure),
        }))
    }

    fn template(&self, Found { path, real_path, project_path }: Found) -> Template {
        let name = files::relative(&path, self.run.working_directory);
        let name = if name.is_empty() { ".".to_owned() } else { name.into_owned() };
        Template { path, name, project_path, real_path }
    }
}

fn has_a_folder(targets: &[Target]) -> bool {
    targets.iter().any(|target| matches!(target, Target::Folder(_)))
}

/// A walk sweeps the folders that it enters, but those of named files are not entered.
fn sweep_around_files(targets: &[Target]) {
    let named = targets.iter().filter_map(|target| if let Target::File(path) = target { path.parent() } else { None });
    named.collect::<FxHashSet<_>>().into_iter().for_each(files::sweep);
}
