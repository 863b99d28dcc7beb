//! The templates by what Action View calls them.

use std::collections::BTreeMap;
use std::ops::Bound::{Included, Unbounded};
use std::sync::OnceLock;

use herb_semantic::action_view::render::Pattern;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::files::{FileId, FilePath, Files};
use crate::ruby::{Call, Code, Ruby};
use crate::spelling::Dictionary;

type Names = BTreeMap<String, Vec<FileId>>;

#[derive(Default)]
pub(crate) struct Directory {
    pub(crate) templates: Vec<FileId>,
    /// Those that lie in a view path, by each name that one gives them.
    names: Names,
    /// The others, by each name that they would have if a folder above them were a view path.
    possible_names: Names,
    /// By their base name.
    partials: FxHashMap<String, Vec<FileId>>,
    /// The folders inside `app/views` that are view paths themselves, from there.
    inner_view_paths: Vec<Pattern>,
    /// Whether a view path lies outside the project, or is computed.
    pub(crate) has_unseen_view_paths: bool,
    of_gems: OnceLock<GemViews>,
    partial_names: OnceLock<Dictionary>,
}

/// What Action View calls the templates of the installed gems.
#[derive(Default)]
pub(crate) struct GemViews {
    pub(crate) names: FxHashSet<String>,
    /// The same without their folders.
    pub(crate) file_names: FxHashSet<String>,
    /// Their first folders, where those are named after a gem.
    pub(super) folders: FxHashSet<String>,
}

impl Directory {
    pub(super) fn new(ruby: Ruby) -> Self {
        let mut directory = Self::default();
        for folder in view_paths(ruby) {
            match folder.split_once("app/views") {
                Some((_, "" | "/")) if !folder.trim_start_matches("*/").contains('*') => {}
                Some((_, inner)) if inner.len() > 1 => {
                    directory.inner_view_paths.push(Pattern(inner.trim_matches('/').to_owned()))
                }
                _ => directory.has_unseen_view_paths = true,
            }
        }
        for (file, path) in ruby.files.catalog().all().filter(|(_, path)| path.is_template()) {
            directory.templates.push(file);
            if path.is_partial() {
                directory.partials.entry(path.base_name().to_owned()).or_default().push(file);
            }
            for name in directory.names_of(path) {
                let names = if path.root().is_some() { &mut directory.names } else { &mut directory.possible_names };
                names.entry(name.to_owned()).or_default().push(file);
            }
        }
        directory
    }

    /// Everything that a template may be called, what is most likely first.
    pub(crate) fn names_of<'p>(&self, path: FilePath<'p>) -> Vec<&'p str> {
        let Some(name) = path.virtual_path() else { return path.tails().filter(|tail| tail.contains('/')).collect() };
        let is_a_view_path = |folder: &str| self.inner_view_paths.iter().any(|it| it.matches(folder));
        let starts = name.match_indices('/').filter(|&(at, _)| is_a_view_path(&name[..at]));
        starts.map(|(at, _)| &name[at + 1..]).chain([name]).collect()
    }

    /// In any format and view path.
    pub(crate) fn named(&self, virtual_path: &str) -> &[FileId] {
        self.names.get(virtual_path).or_else(|| self.possible_names.get(virtual_path)).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn starting_with<'d>(&'d self, prefix: &str) -> impl Iterator<Item = (&'d str, &'d [FileId])> {
        let onwards = |names: &'d Names| {
            let onwards = names.range::<str, _>((Included(prefix), Unbounded));
            onwards
                .take_while(move |(name, _)| name.starts_with(prefix))
                .map(|(name, files)| (name.as_str(), files.as_slice()))
        };
        onwards(&self.names).chain(onwards(&self.possible_names))
    }

    /// The partials of this base name, in whatever folder.
    pub(crate) fn partials_called(&self, base_name: &str) -> &[FileId] {
        self.partials.get(base_name).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn partial_names(&self) -> &Dictionary {
        let names =
            || self.names.keys().filter(|name| FilePath(name).is_partial()).map(|name| super::render_name(name));
        self.partial_names.get_or_init(|| Dictionary::new(names()))
    }

    /// Whether a template would have this name, if a view path that cannot be seen were a folder above it.
    pub(crate) fn may_be_in_an_unseen_view_path(&self, virtual_path: &str) -> bool {
        let end = format!("/{virtual_path}");
        self.has_unseen_view_paths && self.names.keys().any(|name| name.ends_with(&end))
    }

    /// Whether a template is one of Action View's, in a folder that has been looked through.
    pub(crate) fn has_a_place_for(&self, path: FilePath) -> bool {
        // Other frameworks have a `views` too.
        let is_a_view = path.root().is_some() || path.is_under("views") && !self.names.is_empty();
        is_a_view && path.is_reached_from("")
    }

    pub(crate) fn of_gems(&self, files: &Files) -> &GemViews {
        self.of_gems.get_or_init(|| {
            let paths =
                files.bundle().installed().iter().flat_map(|gem| files.below(&format!("{}/app/views", gem.folder)));
            let names: FxHashSet<_> =
                paths.filter_map(|path| Some(FilePath(&path).virtual_path()?.to_owned())).collect();
            let first_folders: FxHashSet<_> = names.iter().filter_map(|name| Some(name.split_once('/')?.0)).collect();
            let folders = first_folders.into_iter().filter(|it| files.bundle().has(it)).map(str::to_owned).collect();
            GemViews { folders, file_names: names.iter().map(|name| last_part(name).to_owned()).collect(), names }
        })
    }
}

pub(super) fn last_part(name: &str) -> &str {
    FilePath(name).file_name()
}

/// Those that the application adds, with a `*` for each part that is computed.
fn view_paths(ruby: Ruby) -> Vec<String> {
    let is_on_the_paths = |call: &Call| {
        let of_views = |it: &Call| it.name == "[]" && it.literals().eq(["app/views"]);
        call.follows("view_paths") || call.receiver.as_ref().and_then(Code::as_call).is_some_and(of_views)
    };
    let by_macros = ["prepend_view_path", "append_view_path", "view_paths="]
        .map(|name| ruby.bodies_with(name.trim_end_matches('=')).flat_map(move |it| it.macros_called(name)));
    let settings = ruby.settings_with("paths").chain(ruby.settings_with("view_paths")).map(|(_, call)| call);
    let calls = by_macros.into_iter().flatten().chain(settings.filter(|call| is_on_the_paths(call)));
    let items = |argument: &Code| if let Code::List(items) = argument { items.clone() } else { vec![argument.clone()] };
    calls.flat_map(|call| &call.arguments).flat_map(items).map(|path| path.spelling()).collect()
}
