//! The templates that no chain of renders leads to from one that may be asked for.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Unused;
use crate::files::FileId;

impl Unused<'_> {
    pub(super) fn dead_templates(self) -> FxHashSet<FileId> {
        let (mut dead, mut below) = (FxHashSet::default(), FxHashMap::<_, Vec<_>>::default());
        for &file in &self.parts.views.directory().templates {
            let Some(callers) = self.only_callers_of(file) else { continue };
            dead.insert(file);
            callers.into_iter().for_each(|caller| below.entry(caller).or_default().push(file));
        }
        let mut alive: Vec<_> =
            below.keys().copied().filter(|&it| !dead.contains(&it) || self.is_vouched_for(it)).collect();
        while let Some(file) = alive.pop() {
            alive.extend(below.get(&file).into_iter().flatten().filter(|&rendered| dead.remove(rendered)));
        }
        dead
    }

    /// None if there may be a way to it that is no known render.
    fn only_callers_of(self, file: FileId) -> Option<Vec<FileId>> {
        let (files, views) = (self.parts.files, self.parts.views);
        let path = files.path(file);
        if !views.directory().has_a_place_for(path) || path.is_for_a_generator() {
            return None;
        }
        if !path.is_partial() {
            let callers = || views.graph().edges_to(file).iter().map(|edge| edge.from).collect();
            return (!self.may_be_asked_for(file)).then(callers);
        }
        let uses = Some(views.uses(file)).filter(|uses| !uses.is_for_a_record && !uses.may_have_more)?;
        uses.renders.iter().map(|it| files.catalog().find(it.path)).collect()
    }

    /// Whoever turns the rule off in a template says that it is used, so that what it renders is too.
    fn is_vouched_for(self, file: FileId) -> bool {
        let mut lines = self.parts.files.text(file).unwrap_or_default().lines();
        let rules = ["no-unused-partial", "no-unused-page"];
        lines.any(|line| line.contains("herb:disable") && rules.iter().any(|rule| line.contains(rule)))
    }
}
