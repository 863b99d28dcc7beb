//! Renames a partial: its files, its callers, its lazy keys and the local that is named after it.

use herb_semantic::action_view::render::{Render, Subject};
use herb_semantic::ruby::names::can_be_a_local;
use herb_syntax::ruby::RubyNode;

use super::lazy_keys::{self, lazy_keys};
use super::{Change, Obstacle, Partial};
use crate::Index;
use crate::files::FilePath;
use crate::views::{Use, is_relative, render_name};

impl Index {
    /// `new_name` is as `render` takes it. Without a folder, the partial stays in its own.
    pub fn rename_partial(&self, path: &str, new_name: &str) -> Result<Change, Obstacle> {
        let partial = Partial::at(self, path)?;
        // Such as `mailers/`, where that folder of the views is a view path itself. The partial stays in it.
        let shortest = self.views().directory().names_of(FilePath(path)).first().copied().unwrap_or_default();
        let view_path = partial.name.strip_suffix(shortest).unwrap_or_default();
        let new_name = new_name.strip_prefix(view_path).unwrap_or(new_name);
        let (old_folder, old_base) = (FilePath(shortest).folder(), FilePath(path).base_name());
        let (folder, base) = new_name.rsplit_once('/').unwrap_or((old_folder, new_name));
        let is_a_folder = |it: &str| !it.is_empty() && it.chars().all(|it| it.is_alphanumeric() || "_-".contains(it));
        if !can_be_a_local(base) || base.starts_with('_') || !folder.split('/').all(is_a_folder) {
            return Err(Obstacle::BadName(new_name.to_owned()));
        }
        let (name, mut change) = (format!("{folder}/_{base}"), Change::default());
        partial.check_is_free(&name)?;

        for file in &partial.files {
            let (path, tree) = (file.path, self.sound_tree(file.path.0)?);
            for (span, scope) in lazy_keys::spelt_out(file, tree.source(), tree.ruby_nodes())? {
                change.replace(path.0, span, scope);
            }
            let (root, details) = (path.root().ok_or(Obstacle::NotAView)?, &path.0[path.stem().len()..]);
            change.moves.push((path.0.to_owned(), format!("{root}{view_path}{name}{details}")));
        }
        for it in &partial.uses {
            partial.check_block_of(it)?;
            let stays_bare = is_relative(it.render) && folder == old_folder && !partial.has_a_namesake(base);
            let written = match it.render.name.literal() {
                _ if stays_bare => base.to_owned(),
                Some(old) if old.starts_with(view_path) => format!("{view_path}{}", render_name(&name)),
                _ => render_name(&name),
            };
            change.replace(it.path, it.render.name_span, written);
        }
        if base != old_base {
            partial.rename_implied_locals(old_base, base, &mut change)?;
        }
        Ok(change)
    }
}

impl Partial<'_> {
    /// Those in which an object, or each item of a collection, is passed where no `as:` names them.
    fn rename_implied_locals(&self, old: &str, new: &str, change: &mut Change) -> Result<(), Obstacle> {
        let implies = |subject| self.uses.iter().any(|it| it.render.variable.is_none() && it.render.subject == subject);
        let suffixes: &[&str] = match (implies(Subject::Collection), implies(Subject::Object)) {
            (true, _) => &["", "_counter", "_iteration"],
            (_, true) => &[""],
            _ => return Ok(()),
        };
        if let Some(it) = self.uses.iter().find(|it| it.render.variable.as_deref() == Some(old)) {
            return Err(Obstacle::ImpliedLocal(it.path.to_owned()));
        }
        suffixes.iter().try_for_each(|it| self.rename_local(&format!("{old}{it}"), &format!("{new}{it}"), change))
    }

    fn has_a_namesake(&self, base_name: &str) -> bool {
        !self.index.views().directory().partials_called(base_name).is_empty()
    }

    /// Whether no file has the name, and no render that finds another partial today would come to find this one.
    fn check_is_free(&self, name: &str) -> Result<(), Obstacle> {
        let (views, wanted) = (self.index.views(), FilePath(name));
        for &file in views.directory().partials_called(wanted.base_name()) {
            let namesake = views.path(file);
            let may_be_diverted = |it: &Use| {
                let caller = self.index.resolver(it.path);
                let looks_there = caller.owners().iter().flat_map(|it| &it.folders).any(|it| it == wanted.folder());
                let is_its_own = caller.path.virtual_folder() == namesake.virtual_folder() && !looks_there;
                is_relative(it.render) && !is_its_own && (looks_there || !caller.knows_all_owners())
            };
            if views.directory().names_of(namesake).contains(&name)
                || views.uses(file).renders.iter().any(may_be_diverted)
            {
                return Err(Obstacle::NameInUse(namesake.0.to_owned()));
            }
        }
        Ok(())
    }

    /// The lazy keys in the block that a caller gives it have its scope.
    fn check_block_of(&self, it: &Use) -> Result<(), Obstacle> {
        let Ok(tree) = self.index.sound_tree(it.path) else { return Ok(()) };
        let calls = Render::all_in(&tree).filter(|(_, render)| render.name_span == it.render.name_span);
        let mut in_blocks = calls.filter_map(|(call, _)| call.as_call()?.block()).flat_map(RubyNode::subtree);
        match in_blocks.any(|node| node.as_call().is_some_and(|call| lazy_keys(call).next().is_some())) {
            true => Err(Obstacle::LazyKey(it.path.to_owned())),
            false => Ok(()),
        }
    }
}
