//! The Stimulus controllers that may be around a template, in those that render it.

use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Views;
use super::context::Context;
use super::steps::{Step, Verdict};
use crate::files::FileId;
use crate::memo::Memo;

#[derive(Default)]
pub(super) struct Scopes {
    /// The templates of which every place in a page is seen.
    placed: OnceLock<FxHashSet<FileId>>,
    /// For each controller, the templates that may end up inside it.
    inside: Memo<String, FxHashMap<FileId, ()>>,
}

impl<'i> Views<'i> {
    /// False only if every chain of renders is seen up to its `<body>`, and none has the controller.
    pub(crate) fn may_be_inside_controller(self, file: FileId, controller: &str) -> bool {
        let judge = |step: Step| match step.place.map(|place| &place.scope) {
            None => Verdict::Yes(()),
            Some(scope) if scope.may_have(controller) => Verdict::Yes(()),
            Some(scope) if scope.is_whole => Verdict::No,
            Some(_) if self.placed().contains(&step.from) => Verdict::Passes,
            Some(_) => Verdict::Yes(()),
        };
        !self.placed().contains(&file)
            || self.cache.nestings.scopes.inside.get(controller, || self.spread(judge)).contains_key(&file)
    }

    fn placed(self) -> &'i FxHashSet<FileId> {
        self.cache.nestings.scopes.placed.get_or_init(|| {
            let stepped_to: FxHashSet<_> = self.steps().map(|step| step.to).collect();
            let is_placed = |&file: &FileId| {
                !self.may_have_more_contexts(file)
                    && (self.path(file).is_partial() || self.is_always_in_its_layout(file))
            };
            stepped_to.into_iter().filter(is_placed).collect()
        })
    }

    /// A page that is sent without one is for a script to put somewhere.
    fn is_always_in_its_layout(self, page: FileId) -> bool {
        let has_one_layout = |context: &Context| {
            let layouts = context.owner().map(|id| &self.owners().get(id).layouts);
            layouts.is_some_and(|it| !it.are_chosen && !it.are_overridden && it.occasional.is_empty())
        };
        self.graph().edges_to(page).iter().all(|edge| !self.path(edge.from).is_template())
            && self.graph().contexts_of(page).all(|(context, _)| has_one_layout(context))
    }
}
