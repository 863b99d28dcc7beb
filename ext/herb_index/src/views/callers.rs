//! The elements that are open around a template, in those that render it.

use std::fmt;
use std::sync::Arc;

use herb_syntax::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Views;
use super::nesting::Enclosing;
use super::place;
use super::scopes::Scopes;
use super::steps::{Step, Verdict};
use crate::files::FileId;
use crate::memo::Memo;

/// A caller's file and line, and the element there.
type Nearest = (FileId, u32, Enclosing);

/// For each topic, what it comes to for every template.
#[derive(Default)]
pub(super) struct Answers {
    nearest: Memo<String, FxHashMap<FileId, Arc<Nearest>>>,
    always: Memo<String, FxHashSet<FileId>>,
    pub(super) scopes: Scopes,
}

/// Where a template is rendered. It displays as `path:line`.
#[derive(Clone, Copy, Debug)]
pub struct Caller<'i> {
    pub path: &'i str,
    pub line: u32,
    /// The element that was asked for.
    pub element: &'i Enclosing,
}

impl fmt::Display for Caller<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}:{}", self.path, self.line)
    }
}

/// The chains of renders that end in one template. The default has none.
///
/// A question is a function that is shown the elements along a chain, from the inside out, until it gives an answer.
/// It is answered once for all templates, and kept under its `topic`: two that may answer differently need two topics.
#[derive(Clone, Copy, Default)]
pub struct Callers<'i> {
    start: Option<(Views<'i>, FileId)>,
    /// Whether the callers can turn off the node that is asked about.
    is_switched: bool,
}

impl<'i> Callers<'i> {
    pub(crate) fn of(views: Views<'i>, file: Option<FileId>) -> Self {
        Self { start: file.map(|file| (views, file)), is_switched: false }
    }

    /// Those that bear on a node of the template: none inside `content_for`, or inside its own `<body>`.
    pub fn around(self, node: Node) -> Self {
        Self { start: self.start.filter(|_| !place::is_cut_off(node)), is_switched: place::is_switched(node) }
    }

    /// The nearest caller that is inside an element of one of these names.
    pub fn inside(self, names: &[&str]) -> Option<Caller<'i>> {
        self.find(&names.join(" "), |element| names.contains(&element.name.as_str()).then_some(true))
    }

    /// Whether there is such a caller, even if it may turn the node off.
    pub fn may_be_inside(self, names: &[&str]) -> bool {
        Self { is_switched: false, ..self }.inside(names).is_some()
    }

    /// The nearest caller on a chain for which the answer is yes. A chain that a condition on a local may cut, as in
    /// `if linked`, does not count.
    pub fn find(self, topic: &str, question: impl Fn(&Enclosing) -> Option<bool>) -> Option<Caller<'i>> {
        let (views, start) = self.start.filter(|_| !self.is_switched)?;
        let judge = |step: Step| {
            let Some(place) = step.place.filter(|_| !step.is_a_guess) else { return Verdict::No };
            match place.enclosing.iter().find_map(|element| Some((question(element)?, element))) {
                Some((true, element)) => Verdict::Yes(Arc::new((step.from, place.line, element.clone()))),
                None if place.reaches_out && !place.is_switched => Verdict::Passes,
                _ => Verdict::No,
            }
        };
        let (file, line, element) = &**views.cache.nestings.nearest.get(topic, || views.spread(judge)).get(&start)?;
        Some(Caller { path: views.path(*file).0, line: *line, element })
    }

    /// Whether there are callers, and the answer is yes for every chain.
    pub fn all(self, topic: &str, question: impl Fn(&Enclosing) -> Option<bool>) -> bool {
        let Some((views, start)) = self.start else { return false };
        let list = || {
            let called: FxHashSet<_> = views.steps().map(|step| step.to).collect();
            // None where it is up to the callers further out.
            let answer = |step: Step| {
                let Some(place) = step.place else { return Some(false) };
                let goes_on = place.reaches_out && called.contains(&step.from);
                place.enclosing.iter().find_map(&question).or((!goes_on).then_some(false))
            };
            let below = |wanted: bool| {
                views.spread(|step| match answer(step) {
                    Some(answer) if answer == wanted => Verdict::Yes(()),
                    Some(_) => Verdict::No,
                    None => Verdict::Passes,
                })
            };
            let below_a_no = below(false);
            below(true).into_keys().filter(|file| !below_a_no.contains_key(file)).collect()
        };
        views.cache.nestings.always.get(topic, list).contains(&start)
    }
}
