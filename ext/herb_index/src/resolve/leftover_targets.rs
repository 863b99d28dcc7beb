//! Targets that a controller has given up, while the markup still has them. They do no harm.

use herb_semantic::stimulus::{Feature, Mention};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Resolver;
use crate::files::Syntax;
use crate::stimulus::Controller;

/// A slip is seldom copied to so many templates.
const WIDELY_MARKED: usize = 3;

/// For each of a controller's targets, how many templates mark it.
pub(super) type Marks = FxHashMap<String, usize>;

impl<'i> Resolver<'i> {
    /// Many templates mark it, the script never asks for it, and the script lacks no other target that it could be.
    pub(super) fn is_a_leftover_target(&self, mention: &Mention, name: &str, controllers: &[Controller<'i>]) -> bool {
        let identifier = mention.controller.name.as_str();
        let marks = self.parts.cache.target_marks.get(identifier, || self.marks_for(identifier));
        let does_without_it = |controller: &Controller<'i>| {
            controller.members(Feature::Target).all(|(declared, ..)| marks.contains_key(declared))
                && !self.parts.stimulus.asks_for_target(controller, name)
        };
        marks.get(name).is_some_and(|&count| count >= WIDELY_MARKED) && controllers.iter().all(does_without_it)
    }

    fn marks_for(&self, identifier: &str) -> Marks {
        let (files, views) = (self.parts.files, self.parts.views);
        let keys = [format!("{identifier}-target"), format!("{}_target", identifier.replace('-', "_"))];
        let mut marks = Marks::default();
        for &file in views.directory().templates.iter().filter(|&&file| files.path(file).syntax() == Syntax::Erb) {
            let text = files.text(file).ok().filter(|text| keys.iter().any(|key| text.contains(key)));
            let Some(tree) = text.and_then(|text| views.destination(files.path(file)).parse(text).ok()) else {
                continue;
            };
            let features =
                Mention::all_in(&tree).iter().filter(|it| it.controller.name == identifier).flat_map(|it| &it.feature);
            let targets: FxHashSet<_> = features.filter(|it| it.0 == Feature::Target).map(|it| &it.1.name).collect();
            targets.into_iter().for_each(|name| *marks.entry(name.clone()).or_default() += 1);
        }
        marks
    }
}
