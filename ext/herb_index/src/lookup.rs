//! Which templates a render finds, by the steps of Action View's `LookupContext`.

use std::collections::BTreeSet;

use herb_semantic::action_view::render::{Name, Pattern, Render};

use crate::catalog::{self, FileId, Names};
use crate::inflection::flattened;
use crate::path::FilePath;
use crate::{Index, inflection};

/// What Action View calls the template that is asked for as `name`: `teas/card` is the partial `teas/_card`.
pub(crate) fn virtual_path(name: &str, is_partial: bool) -> String {
    let path = FilePath(FilePath(name.trim_start_matches('/')).stem());
    let underscore = if is_partial { "_" } else { "" };
    match path.folder() {
        "" => [underscore, path.file_name()].concat(),
        folder => [folder, "/", underscore, path.file_name()].concat(),
    }
}

/// The other way round.
pub(crate) fn render_name(virtual_path: &str) -> String {
    let path = FilePath(virtual_path);
    format!("{}{}", &virtual_path[..virtual_path.len() - path.file_name().len()], path.base_name())
}

/// The base name of a partial that is looked for in its controller's folders.
pub(crate) fn relative_name(render: &Render) -> Option<&str> {
    render.name.literal().filter(|name| render.is_partial && !name.contains('/')).map(|name| FilePath(name).stem())
}

impl Index {
    /// The files that a render in `from` finds: one, or its variants and locales. Empty if that is not known.
    pub fn resolve(&self, from: &str, render: &Render) -> Vec<&str> {
        self.targets(FilePath(from), render).into_iter().map(|file| self.path(file).0).collect()
    }

    /// The names of the partials that `from` can render: all with their folder, or those that need none. Only
    /// those count whose base name is `wanted`.
    pub fn partial_names(&self, from: &str, with_folder: bool, wanted: impl Fn(&str) -> bool) -> Vec<String> {
        let (catalog, from) = (self.catalog(), FilePath(from));
        let folders = if with_folder { Vec::new() } else { self.folders_of(from) };
        let partials = catalog.partials.iter().filter(|(name, _)| wanted(name)).flat_map(|(_, files)| files);
        let visible = partials.filter(|&&file| catalog.sees(from, file));
        let paths: BTreeSet<_> = visible.filter_map(|&file| self.path(file).virtual_path()).collect();
        let name = |path: FilePath| match with_folder {
            true => Some(render_name(path.0)),
            false => folders.contains(&path.folder()).then(|| path.base_name().to_owned()),
        };
        paths.into_iter().filter_map(|path| name(FilePath(path))).collect()
    }

    /// Whether `name` finds the same partial as `folder/name` does, whichever controller renders `from`.
    pub fn is_only_in_own_folder(&self, from: &str, name: &str) -> bool {
        let from = FilePath(from);
        let Some(folder) = from.virtual_folder().filter(|it| !it.is_empty()) else { return false };
        let own = self.named(from, &format!("{folder}/_{name}"));
        own.first().is_some_and(|&partial| !self.is_overridden(partial))
    }

    pub(crate) fn targets(&self, from: FilePath, render: &Render) -> Vec<FileId> {
        let find = |name: &str| self.of_first_view_path(from, self.in_format(from, render, self.named(from, name)));
        match (&render.name, relative_name(render)) {
            (_, Some(name)) => {
                // The template's own folder nearly always has it, which spares reading the controller.
                let own = from.virtual_folder();
                let others = std::iter::once_with(|| self.folders_of(from)).flatten().filter(|&it| Some(it) != own);
                let mut found = Vec::new();
                for folder in own.into_iter().chain(others) {
                    found.extend(find(&format!("{folder}/_{name}")));
                    if self.serve_every_visitor(&found) {
                        break;
                    }
                }
                found
            }
            (Name::Literal(name), _) => find(&virtual_path(name, render.is_partial)),
            // In `teas/_tea`, `render tea` must be something else, or it would never end.
            (Name::Computed(Some(word)), _) if from.is_partial() && word == from.base_name() => Vec::new(),
            (Name::Computed(Some(word)), _) if render.is_partial => {
                self.record_partials(from, word).map(|name| find(&name)).find(|it| !it.is_empty()).unwrap_or_default()
            }
            _ => Vec::new(),
        }
    }

    /// If they are all for some variant or locale, Action View looks on for the other visitors.
    fn serve_every_visitor(&self, files: &[FileId]) -> bool {
        files.iter().any(|&file| self.path(file).is_for_every_visitor())
    }

    /// The partials that an interpolated name may come to.
    pub(crate) fn matching(&self, from: FilePath, pattern: &Pattern) -> Vec<FileId> {
        let is_relative = !pattern.0.contains('/');
        let folder = FilePath(pattern.prefix()).folder();
        let partials = catalog::starting_with(&self.catalog().names, folder).filter(|it| FilePath(it.0).is_partial());
        let matches = |name: &str| {
            is_relative && pattern.matches(FilePath(name).base_name()) || pattern.matches(&render_name(name))
        };
        let files = partials.filter(|(name, _)| matches(name)).flat_map(|(_, files)| files.iter().copied());
        files.filter(|&file| self.catalog().sees(from, file)).collect()
    }

    /// In any format and view path.
    pub(crate) fn named(&self, from: FilePath, virtual_path: &str) -> Vec<FileId> {
        let visible = |names: &Names| -> Vec<_> {
            let files = names.get(virtual_path).into_iter().flatten().copied();
            files.filter(|&file| self.catalog().sees(from, file)).collect()
        };
        Some(visible(&self.catalog().names)).filter(|it| !it.is_empty()).unwrap_or_else(|| visible(self.other_names()))
    }

    /// The partials of this base name, in whatever folder.
    pub(crate) fn partials_called(&self, from: FilePath, name: &str) -> impl Iterator<Item = FileId> {
        let files = self.catalog().partials.get(name).into_iter().flatten().copied();
        files.filter(move |&file| self.catalog().sees(from, file))
    }

    /// Everything that a template may be called, what is most likely first.
    pub(crate) fn names_of<'p>(&self, path: FilePath<'p>) -> Vec<&'p str> {
        let Some(name) = path.virtual_path() else {
            // Any folder above it may be a view path.
            return path.tails().filter(|tail| tail.contains('/')).collect();
        };
        let inner = self.catalog().inner_view_paths.get_or_init(|| self.inner_view_paths());
        let starts = name.match_indices('/').filter(|&(at, _)| inner.iter().any(|it| it.matches(&name[..at])));
        starts.map(|(at, _)| &name[at + 1..]).chain([name]).collect()
    }

    /// Where a name without a folder is looked for, if `from` is rendered by the controller of its own folder.
    pub(crate) fn folders_of<'a>(&'a self, from: FilePath<'a>) -> Vec<&'a str> {
        let folders = self.names_of(from).into_iter().map(|name| FilePath(name).folder());
        match folders.clone().find_map(|folder| self.controller(from, folder)) {
            Some(controller) => controller.folders().collect(),
            None => folders.chain(["application"]).collect(),
        }
    }

    /// Keeps those of `files` that are in a format that the render asks for.
    pub(crate) fn in_format(&self, from: FilePath, render: &Render, mut files: Vec<FileId>) -> Vec<FileId> {
        let wanted: Vec<&str> = match (&render.formats, from.format()) {
            (Some(formats), _) => formats.iter().map(String::as_str).collect(),
            (None, Some(own @ ("js" | "turbo_stream"))) => vec![own, "html"],
            (None, own) => own.into_iter().collect(),
        };
        let serves = |file: &FileId, format| self.path(*file).format().is_none_or(|it| it == format);
        match wanted.iter().find(|&&format| files.iter().any(|file| serves(file, format))) {
            Some(&first) => files.retain(|file| serves(file, first)),
            // A mail or a feed falls back on the formats of the request.
            None if wanted.is_empty() || render.formats.is_none() && wanted != ["html"] => {}
            None => files.clear(),
        }
        files
    }

    /// What `to_partial_path` gives for a record or a list that is called `word`, in the controller's namespace first.
    fn record_partials(&self, from: FilePath, word: &str) -> impl Iterator<Item = String> {
        let namespace = from.virtual_folder().map(|it| FilePath(it).folder()).filter(|it| !it.is_empty());
        let has_its_own_path = |model: &str| {
            let mut files = self.catalog().scripts_called(&flattened(model)).iter();
            files.any(|&file| self.methods(file).iter().any(|method| method == "to_partial_path"))
        };
        let exists =
            move |(one, _): &(String, String)| self.catalog().partials.contains_key(one) && !has_its_own_path(one);
        let names = inflection::forms(word).filter(exists).map(|(one, many)| format!("{many}/_{one}"));
        names.flat_map(move |name| namespace.map(|it| format!("{it}/{name}")).into_iter().chain([name]))
    }

    /// The application's views come before an engine's. Among engines only the caller's own is sure to be mounted.
    fn of_first_view_path(&self, from: FilePath, mut files: Vec<FileId>) -> Vec<FileId> {
        let root = |file: &FileId| self.path(*file).root();
        if files.iter().any(|file| root(file) != root(&files[0])) {
            let main = self.catalog().application_of(from).map(|folder| format!("{folder}app/views/"));
            let mut preferred = [main.as_deref(), from.root()].into_iter().flatten();
            let first = preferred.find(|&it| files.iter().any(|file| root(file) == Some(it)));
            let (ours, others): (Vec<_>, _) = files.iter().partition(|file| first.is_some() && root(file) == first);
            let goes_on = !ours.is_empty() && !self.serve_every_visitor(&ours);
            files = if goes_on { [ours, others].concat() } else { ours };
        }
        files
    }

    fn other_names(&self) -> &Names {
        self.catalog().other_names.get_or_init(|| {
            let mut names = Names::new();
            for &file in &self.catalog().templates {
                let path = self.path(file);
                for name in self.names_of(path).into_iter().filter(|&name| Some(name) != path.virtual_path()) {
                    names.entry(name.to_owned()).or_default().push(file);
                }
            }
            names
        })
    }
}
