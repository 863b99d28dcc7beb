//! The project's files by their names, and what has been read of each.

use std::collections::BTreeMap;
use std::ops::Bound::{Included, Unbounded};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Once, OnceLock};

use herb_semantic::action_view::Signature;
use herb_semantic::action_view::render::{Name, Pattern};
use herb_syntax::Tree;
use rustc_hash::FxHashMap;

use crate::Index;
use crate::inflection::flattened;
use crate::outline::{self, Class, Outline};
use crate::path::FilePath;

/// A file's place in the catalog.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct FileId(pub(crate) usize);

/// Templates by what Action View calls them.
pub(crate) type Names = BTreeMap<String, Vec<FileId>>;

pub(crate) struct Catalog {
    /// Sorted by path.
    files: Vec<File>,
    by_path: FxHashMap<String, FileId>,
    /// The folder of each application, with its slash.
    applications: Vec<String>,
    pub(crate) templates: Vec<FileId>,
    /// Those that lie where Rails expects them.
    pub(crate) names: Names,
    /// Those of them under `layouts`, partials too.
    pub(crate) layouts: Vec<FileId>,
    /// The others, and further names that the application's view paths give.
    pub(crate) other_names: OnceLock<Names>,
    pub(crate) inner_view_paths: OnceLock<Vec<Pattern>>,
    /// The helpers that define a `t`.
    pub(crate) translators: OnceLock<Vec<FileId>>,
    /// By their base name.
    pub(crate) partials: FxHashMap<String, Vec<FileId>>,
    /// Ruby files by their [`flattened`] name.
    scripts: OnceLock<FxHashMap<String, Vec<FileId>>>,
    /// How far the threads that read all templates, and all files, have come.
    next_template: AtomicUsize,
    next_file: AtomicUsize,
    settled: Once,
}

#[derive(Default)]
struct File {
    path: String,
    outline: OnceLock<Outline>,
    signature: OnceLock<Option<Signature>>,
    classes: OnceLock<Vec<Class>>,
    methods: OnceLock<Vec<String>>,
    folders: OnceLock<Vec<String>>,
    is_overridden: OnceLock<bool>,
    stray_names: OnceLock<Vec<Name>>,
}

impl Catalog {
    fn new(mut paths: Vec<String>) -> Self {
        paths.sort_unstable();
        paths.dedup();
        let (mut templates, mut names) = (Vec::new(), Names::new());
        let mut partials = FxHashMap::<_, Vec<_>>::default();
        for (index, path) in paths.iter().enumerate().filter(|(_, path)| FilePath(path).is_template()) {
            templates.push(FileId(index));
            if FilePath(path).is_partial() {
                partials.entry(FilePath(path).base_name().to_owned()).or_default().push(FileId(index));
            }
            if let Some(name) = FilePath(path).virtual_path() {
                names.entry(name.to_owned()).or_default().push(FileId(index));
            }
        }
        let applications = paths.iter().filter_map(|path| path.strip_suffix("config/application.rb"));
        Self {
            applications: applications.map(str::to_owned).collect(),
            by_path: paths.iter().cloned().zip((0..).map(FileId)).collect(),
            files: paths.into_iter().map(|path| File { path, ..File::default() }).collect(),
            templates,
            layouts: starting_with(&names, "layouts/").flat_map(|(_, files)| files.iter().copied()).collect(),
            names,
            other_names: OnceLock::new(),
            inner_view_paths: OnceLock::new(),
            translators: OnceLock::new(),
            partials,
            scripts: OnceLock::new(),
            next_template: AtomicUsize::new(0),
            next_file: AtomicUsize::new(0),
            settled: Once::new(),
        }
    }

    pub(crate) fn find(&self, path: &str) -> Option<FileId> {
        self.by_path.get(path).copied()
    }

    pub(crate) fn path(&self, file: FileId) -> FilePath<'_> {
        FilePath(&self.files[file.0].path)
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = (FileId, FilePath<'_>)> {
        self.starting_with("")
    }

    pub(crate) fn starting_with<'c>(&'c self, prefix: &str) -> impl Iterator<Item = (FileId, FilePath<'c>)> + use<'c> {
        let start = self.files.partition_point(|file| file.path.as_str() < prefix);
        let count = self.files[start..].partition_point(|file| file.path.starts_with(prefix));
        (start..start + count).map(|index| (FileId(index), self.path(FileId(index))))
    }

    /// The Ruby files whose name, without its folder, flattens to this.
    pub(crate) fn scripts_called(&self, name: &str) -> &[FileId] {
        let scripts = self.scripts.get_or_init(|| {
            let mut scripts = FxHashMap::<_, Vec<_>>::default();
            for (file, path) in self.all().filter(|(_, path)| path.extension() == "rb") {
                scripts.entry(flattened(path.base_name())).or_default().push(file);
            }
            scripts
        });
        scripts.get(name).map_or(&[], Vec::as_slice)
    }

    /// The folder of the application that a file belongs to. None in an engine that stands by itself.
    pub(crate) fn application_of(&self, path: FilePath) -> Option<&str> {
        let around = self.applications.iter().filter(|folder| path.0.starts_with(folder.as_str()));
        around.max_by_key(|folder| folder.len()).map(String::as_str)
    }

    /// Applications in one repository know nothing of each other, but any of them may mount an engine.
    pub(crate) fn sees(&self, from: FilePath, file: FileId) -> bool {
        let applications = || self.application_of(from).zip(self.application_of(self.path(file)));
        self.applications.len() < 2 || applications().is_none_or(|(ours, theirs)| ours == theirs)
    }

    /// Whether a template is one of Action View's, in a folder that has been looked through.
    pub(crate) fn has_a_place_for(&self, path: FilePath) -> bool {
        // Other frameworks have a `views` too.
        let is_a_view = path.root().is_some() || path.is_under("views") && !self.names.is_empty();
        is_a_view && path.0.match_indices('/').all(|(end, _)| FilePath(&path.0[..end]).holds_indexed_files())
    }

    /// Drops what was read of a file, and returns its outline.
    pub(crate) fn forget(&mut self, file: FileId) -> Option<Outline> {
        let file = &mut self.files[file.0];
        std::mem::replace(file, File { path: file.path.clone(), ..File::default() }).outline.into_inner()
    }

    pub(crate) fn settle_once(&self, read: impl Fn(FileId)) {
        self.settled.call_once(|| self.templates.iter().copied().for_each(read));
    }

    /// Threads that need every template each take the next that nobody has taken, and so share the work.
    pub(crate) fn untaken_templates(&self) -> impl Iterator<Item = FileId> {
        std::iter::from_fn(|| self.templates.get(self.next_template.fetch_add(1, Ordering::Relaxed)).copied())
    }

    pub(crate) fn untaken_files(&self) -> impl Iterator<Item = FileId> {
        let next = std::iter::repeat_with(|| self.next_file.fetch_add(1, Ordering::Relaxed));
        next.take_while(|&index| index < self.files.len()).map(FileId)
    }
}

pub(crate) fn starting_with<'n>(names: &'n Names, prefix: &'n str) -> impl Iterator<Item = (&'n str, &'n [FileId])> {
    let onwards = names.range::<str, _>((Included(prefix), Unbounded));
    onwards.take_while(move |(name, _)| name.starts_with(prefix)).map(|(name, files)| (name.as_str(), files.as_slice()))
}

impl Index {
    pub(crate) fn catalog(&self) -> &Catalog {
        self.catalog.get_or_init(|| {
            let unsaved = self.unsaved.keys().filter(|path| FilePath(path).is_indexed()).cloned();
            Catalog::new(self.project.files().into_iter().chain(unsaved).collect())
        })
    }

    pub(crate) fn path(&self, file: FileId) -> FilePath<'_> {
        self.catalog().path(file)
    }

    /// A file that cannot be read holds nothing.
    pub(crate) fn text_of(&self, file: FileId) -> String {
        self.text(self.path(file).0).unwrap_or_default()
    }

    pub(crate) fn outline(&self, file: FileId) -> &Outline {
        self.file(file).outline.get_or_init(|| {
            let text = self.text_of(file);
            if self.path(file).is_partial() {
                self.file(file).signature.get_or_init(|| Signature::of(&text));
            }
            Outline::read(self.path(file), text, &self.conventions)
        })
    }

    pub(crate) fn learn_template(&self, file: FileId, tree: &Tree) {
        self.file(file).outline.get_or_init(|| Outline::of_template(tree));
        self.file(file).signature.get_or_init(|| Signature::of_template(tree).cloned());
    }

    pub(crate) fn signature_of(&self, file: FileId) -> Option<&Signature> {
        if self.path(file).is_partial() {
            // One reading serves both, and whoever asks for this soon asks for that.
            self.outline(file);
        }
        self.file(file).signature.get_or_init(|| Signature::of(&self.text_of(file))).as_ref()
    }

    pub(crate) fn classes(&self, file: FileId) -> &[Class] {
        self.file(file).classes.get_or_init(|| Class::all_in(self.text_of(file)))
    }

    /// Whether the controller of a template's folder looks in `folder` too.
    pub(crate) fn inherits_from(&self, file: FileId, folder: &str) -> bool {
        let read = || self.folders_of(self.path(file)).into_iter().map(str::to_owned).collect();
        self.file(file).folders.get_or_init(read).iter().any(|it| it == folder)
    }

    /// Whether a controller that inherits a partial has one of the same name in its own folder.
    pub(crate) fn is_overridden(&self, partial: FileId) -> bool {
        *self.file(partial).is_overridden.get_or_init(|| {
            let path = self.path(partial);
            let folder = path.virtual_folder().unwrap_or_default();
            let overrides =
                |other| self.inherits_from(other, folder) && self.path(other).virtual_folder() != Some(folder);
            self.partials_called(path, path.base_name()).any(overrides)
        })
    }

    pub(crate) fn methods(&self, file: FileId) -> &[String] {
        self.file(file).methods.get_or_init(|| Class::methods_in(self.text_of(file)))
    }

    pub(crate) fn stray_names(&self, file: FileId) -> &[Name] {
        self.file(file).stray_names.get_or_init(|| outline::stray_names(self.path(file), self.text_of(file)))
    }

    fn file(&self, file: FileId) -> &File {
        &self.catalog().files[file.0]
    }
}
