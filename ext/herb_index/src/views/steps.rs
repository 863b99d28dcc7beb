//! The places where one template puts another, and how an answer found at one passes down to the templates below it.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use herb_semantic::action_view::render::Render;
use rustc_hash::FxHashMap;

use super::Views;
use super::place::Place;
use crate::files::FileId;

/// A render of a partial, or the `yield` of a page's layout.
#[derive(Clone, Copy)]
pub(super) struct Step<'i> {
    pub(super) from: FileId,
    pub(super) to: FileId,
    /// None where Ruby renders.
    pub(super) place: Option<&'i Place>,
    /// None for a layout.
    pub(super) render: Option<&'i Render>,
    pub(super) is_a_guess: bool,
}

pub(super) enum Verdict<T> {
    Yes(T),
    No,
    /// It is whatever holds for the template that the step comes from.
    Passes,
}

impl<'i> Views<'i> {
    pub(super) fn steps(self) -> impl Iterator<Item = Step<'i>> {
        let graph = self.graph();
        let partials = self.directory().templates.iter().copied().filter(move |&file| self.path(file).is_partial());
        let renders = partials.flat_map(move |to| {
            graph.edges_to(to).iter().map(move |edge| Step {
                from: edge.from,
                to,
                place: self.path(edge.from).is_template().then(|| &self.sheet(edge.from).sites[edge.site].place),
                render: Some(self.site(edge.from, edge.site).0),
                is_a_guess: edge.is_a_guess,
            })
        });
        let yields = graph.wrappings.iter().flat_map(move |&(from, to)| {
            self.sheet(from).yields.iter().map(move |place| Step {
                from,
                to,
                place: Some(place),
                render: None,
                is_a_guess: false,
            })
        });
        renders.chain(yields)
    }

    /// The templates that put one somewhere: each with the number of its render, or None if it is a layout.
    pub(crate) fn placings_of(self, file: FileId) -> impl Iterator<Item = (FileId, Option<usize>)> {
        let graph = self.graph();
        let edges = graph.edges_to(file).iter().filter(move |edge| self.path(edge.from).is_template());
        let after = |layout: FileId| graph.wrappings.get(graph.wrappings.partition_point(|it| it.0 <= layout));
        let layouts = std::iter::successors(graph.wrappings.first(), move |it| after(it.0)).map(|it| it.0);
        let around = layouts.filter(move |&layout| graph.wrappings.binary_search(&(layout, file)).is_ok());
        edges.map(|edge| (edge.from, Some(edge.site))).chain(around.map(|layout| (layout, None)))
    }

    /// The nearest yes above each template that has one. It takes one pass for all of them.
    pub(super) fn spread<T: Clone>(self, judge: impl Fn(Step<'i>) -> Verdict<T>) -> FxHashMap<FileId, T> {
        let (mut waiting, mut below) = (VecDeque::new(), FxHashMap::<_, Vec<_>>::default());
        for step in self.steps() {
            match judge(step) {
                Verdict::Yes(answer) => waiting.push_back((step.to, answer)),
                Verdict::Passes => below.entry(step.from).or_default().push(step.to),
                Verdict::No => {}
            }
        }
        let mut answers = FxHashMap::default();
        while let Some((file, answer)) = waiting.pop_front() {
            if let Entry::Vacant(slot) = answers.entry(file) {
                waiting.extend(below.get(&file).into_iter().flatten().map(|&next| (next, answer.clone())));
                slot.insert(answer);
            }
        }
        answers
    }
}
