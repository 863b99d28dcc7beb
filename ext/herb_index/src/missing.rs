//! When it is sure that a render finds nothing.

use herb_semantic::action_view::render::Render;
use rustc_hash::FxHashSet;

use crate::Index;
use crate::catalog::{self, FileId};
use crate::lookup::{relative_name, virtual_path};
use crate::path::FilePath;

impl Index {
    /// Whether Action View will raise for this render in `from`. In doubt it will not.
    pub fn is_missing(&self, from: &str, render: &Render) -> bool {
        let from = FilePath(from);
        let Some(name) = render.name.literal().filter(|it| render.is_direct && !it.is_empty()) else { return false };
        if !self.catalog().has_a_place_for(from) || !self.targets(from, render).is_empty() {
            return false;
        }
        match relative_name(render) {
            Some(name) => self.is_missing_from_folders(from, render, name),
            None => self.is_missing_by_path(from, render, &virtual_path(name, render.is_partial)),
        }
    }

    /// The files that have the name which a render asks for, in whatever format.
    pub fn namesakes(&self, from: &str, render: &Render) -> Vec<&str> {
        let from = FilePath(from);
        let names = match (relative_name(render), render.name.literal()) {
            (Some(name), _) => self.folders_of(from).iter().map(|folder| format!("{folder}/_{name}")).collect(),
            (None, name) => Vec::from_iter(name.map(|name| virtual_path(name, render.is_partial))),
        };
        names.iter().flat_map(|name| self.named(from, name)).map(|file| self.path(file).0).collect()
    }

    fn is_missing_by_path(&self, from: FilePath, render: &Render, name: &str) -> bool {
        let folder = format!("{}/", FilePath(name).folder());
        let mut in_folder = catalog::starting_with(&self.catalog().names, &folder).flat_map(|(_, files)| files);
        let has_the_folder = in_folder.any(|&file| self.catalog().sees(from, file));
        has_the_folder
            && self.in_format(from, render, self.named(from, name)).is_empty()
            && !self.gems().have(name)
            && !self.gems().may_own_view(name)
    }

    fn is_missing_from_folders(&self, from: FilePath, render: &Render, name: &str) -> bool {
        let controller = from.virtual_folder().and_then(|folder| self.controller(from, folder));
        let file_name = format!("_{name}");
        let beside = |it: &&str| format!("{}/{file_name}", FilePath(it).folder());
        let may_be_a_gems = controller.is_some_and(|controller| controller.may_inherit(FilePath(&file_name)))
            || self.names_of(from).iter().any(|it| self.gems().may_own_view(&beside(it)))
            || self.gems().have_in_any_folder(&file_name);
        let candidates = self.in_format(from, render, self.partials_called(from, name).collect());
        !may_be_a_gems && (candidates.is_empty() || self.no_controller_reaches(from, &candidates))
    }

    /// A name without a folder is up to the controller of the page, however many partials lie in between.
    fn no_controller_reaches(&self, from: FilePath, candidates: &[FileId]) -> bool {
        let Some(start) = self.catalog().find(from.0) else { return false };
        let (mut chain, mut seen, mut next) = (vec![start], FxHashSet::from_iter([start]), 0);
        while let Some(&file) = chain.get(next) {
            let path = self.path(file);
            let is_closed = match path.is_partial() {
                true => !self.edges_to(file).is_empty(),
                false => !candidates.iter().any(|&candidate| self.may_reach(path, self.path(candidate))),
            };
            if !is_closed {
                return false;
            }
            chain.extend(self.edges_to(file).iter().map(|edge| edge.from).filter(|&it| seen.insert(it)));
            next += 1;
        }
        // Only now is it worth reading the Ruby, for renders that the templates do not show.
        chain.into_iter().all(|file| match self.path(file).is_partial() {
            true => {
                let uses = self.uses_of(file);
                let is_seen = |path| self.catalog().find(path).is_some_and(|it| seen.contains(&it));
                !uses.may_have_more && !uses.is_for_a_record && uses.renders.iter().all(|it| is_seen(it.path))
            }
            false => !self.is_rendered_by_name(file),
        })
    }

    /// Whether the controller of a page, or one that inherits the page, may look in a partial's folder.
    fn may_reach(&self, page: FilePath, partial: FilePath) -> bool {
        let Some((own, other)) = page.virtual_folder().zip(partial.virtual_folder()) else { return true };
        let Some(controller) = self.controller(page, own).filter(|it| it.has_no_other_folders()) else { return true };
        controller.folders().any(|it| it == other) || self.folders_of(partial).contains(&own)
    }
}
