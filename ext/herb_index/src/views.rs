//! Templates: which one a `render` finds, who renders each, and in which contexts.
//!
//! It must not know what the names inside a template mean.

mod callers;
mod contact;
mod context;
mod directory;
mod graph;
mod lookup;
mod nesting;
mod owner;
mod passings;
mod place;
mod scopes;
mod sheet;
mod steps;
mod surroundings;
mod usage;

use std::sync::OnceLock;

use herb_semantic::action_view::render::Render;
use herb_semantic::page::{Application, Conventions, Destination};
use herb_semantic::ruby::{Derivation, names};
use herb_syntax::Tree;

pub use self::callers::{Caller, Callers};
pub(crate) use self::contact::{Contact, Side};
pub(crate) use self::context::{Context, Host};
use self::directory::Directory;
use self::graph::{Edge, Graph};
pub(crate) use self::lookup::{is_relative, render_name, serves, virtual_path};
pub use self::nesting::Enclosing;
pub(crate) use self::owner::Owner;
use self::owner::Owners;
pub use self::passings::Passing;
pub(crate) use self::sheet::TemplateSheet;
use self::usage::Usage;
pub use self::usage::{Use, Uses};
use crate::files::{FileId, FilePath, Files, PerFile, Word};
use crate::memo::Shared;
use crate::ruby::Ruby;

#[derive(Default)]
pub(crate) struct Cache {
    pub(crate) conventions: Conventions,
    sheets: PerFile<TemplateSheet>,
    may_render: PerFile<bool>,
    directory: OnceLock<Directory>,
    owners: Shared<Owners>,
    graph: Shared<Graph>,
    usage: Shared<Usage>,
    /// What rests on the markup around each render, which any keystroke may change.
    nestings: callers::Answers,
    surroundings: OnceLock<surroundings::AllSurroundings>,
}

impl Cache {
    pub(crate) fn new(conventions: Conventions) -> Self {
        Self { conventions, ..Self::default() }
    }

    /// Drops what was read of a template, and returns it.
    pub(crate) fn forget_template(&mut self, file: FileId) -> Option<TemplateSheet> {
        (self.nestings, self.surroundings) = Default::default();
        self.may_render.take(file);
        self.sheets.take(file)
    }

    pub(crate) fn forget_renders(&mut self) {
        (self.owners, self.graph, self.usage, self.nestings, self.surroundings) = Default::default();
    }

    pub(crate) fn forget_ruby(&mut self) {
        (self.directory, self.may_render) = Default::default();
        self.forget_renders();
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Views<'i> {
    pub(crate) files: &'i Files,
    pub(crate) ruby: Ruby<'i>,
    pub(crate) cache: &'i Cache,
}

impl<'i> Views<'i> {
    pub(crate) fn sheet(self, file: FileId) -> &'i TemplateSheet {
        let read = || {
            TemplateSheet::read(
                self.path(file),
                self.files.text(file).unwrap_or_default(),
                self.destination(self.path(file)),
            )
        };
        self.cache.sheets.get(self.files.catalog(), file, read)
    }

    /// What a template's path says of where it goes.
    pub(crate) fn destination(self, path: FilePath) -> Destination {
        Destination { application: Application::Unasked, ..Destination::at(path.0, &self.cache.conventions) }
    }

    /// Spares parsing a template again.
    pub(crate) fn learn(self, file: FileId, tree: &Tree) {
        self.cache.sheets.get(self.files.catalog(), file, || TemplateSheet::of_template(tree));
    }

    pub(crate) fn directory(self) -> &'i Directory {
        self.cache.directory.get_or_init(|| Directory::new(self.ruby))
    }

    pub(crate) fn owners(self) -> &'i Owners {
        let catalog = self.files.catalog();
        let prepare =
            |number| _ = owner::may_hold_one(catalog.path(FileId(number))).then(|| self.ruby.sheet(FileId(number)));
        self.cache.owners.get(catalog.len(), prepare, || Owners::new(self.ruby, self.folders_added_by_views()))
    }

    /// A helper or a template may add to the folders of whichever controller is rendering.
    fn folders_added_by_views(self) -> Vec<String> {
        let folders_in = |file| match self.path(file) {
            path if path.is_template() => self.sheet(file).view_folders.clone(),
            path if path.is_under("helpers") => {
                self.ruby.sheet(file).bodies.iter().flat_map(|it| it.view_folders.clone()).collect()
            }
            _ => Vec::new(),
        };
        self.files.with_word(Word::of("prefixes")).flat_map(folders_in).collect()
    }

    pub(crate) fn graph(self) -> &'i Graph {
        let prepare = |number| _ = self.renders_in(FileId(number)).count();
        self.cache.graph.get(self.files.catalog().len(), prepare, || Graph::new(self))
    }

    /// Of a template or a Ruby file. One that has none of the words for it is not parsed.
    pub(crate) fn renders_in(self, file: FileId) -> impl Iterator<Item = &'i Render> {
        let (path, may_render) = (self.path(file), self.may_render(file));
        let in_template = (may_render && path.is_template()).then(|| &self.sheet(file).sites).into_iter().flatten();
        let in_ruby = (may_render && path.is_ruby()).then(|| &self.ruby.sheet(file).renders).into_iter().flatten();
        in_template.map(|site| &site.render).chain(in_ruby.map(|site| &site.render))
    }

    fn may_render(self, file: FileId) -> bool {
        const SIGNS: [&str; 5] = ["render", "partial", "turbo_stream", "broadcast", "template_"];

        let path = self.path(file);
        let has_a_sign = || self.files.text(file).is_ok_and(|text| SIGNS.iter().any(|sign| text.contains(sign)));
        *self
            .cache
            .may_render
            .get(self.files.catalog(), file, || (path.is_template() || path.is_ruby()) && has_a_sign())
    }

    /// A render by its file and its number there, with the value of each local that it passes and last of its subject.
    pub(crate) fn site(self, file: FileId, number: usize) -> (&'i Render, &'i [Derivation]) {
        if self.path(file).is_ruby() {
            let site = &self.ruby.sheet(file).renders[number];
            return (&site.render, &site.values);
        }
        let site = &self.sheet(file).sites[number];
        (&site.render, &site.values)
    }

    /// The names of the locals that any caller is seen to pass to a template. Sorted.
    pub(crate) fn passed_locals(self, file: FileId) -> Vec<String> {
        let base_name = self.path(file).base_name();
        let renders = self.graph().edges_to(file).iter().map(|edge| self.site(edge.from, edge.site).0);
        let mut names: Vec<_> = renders.flat_map(|render| render.local_names(base_name)).collect();
        names.retain(|name| names::can_be_a_local(name));
        names.sort_unstable();
        names.dedup();
        names
    }

    pub(crate) fn path(self, file: FileId) -> FilePath<'i> {
        self.files.path(file)
    }
}
