//! The check that a fixed template must pass before anyone sees it.

use herb_semantic::page::{Destination, meaning};
use herb_syntax::{Span, Text, Tree};

use super::revision::Revision;
use super::selection;
use crate::fix::Promise;
use crate::{Edit, Fix};

/// Whether a template that compiled before a change still does after it.
pub fn is_sound_change(before: &[u8], after: &[u8]) -> bool {
    let (Ok(old), Ok(new)) = (Text::decode(before), Text::decode(after)) else { return false };
    match (Tree::parse(old.as_str()), Tree::parse(new.as_str())) {
        (Ok(old), Ok(new)) => old.errors().is_empty() && still_compiles(&old, &new),
        _ => false,
    }
}

/// A version of a file, on which fixes can be tried.
#[derive(Clone, Copy)]
pub(super) struct Version<'a> {
    pub(super) text: &'a Text<'a>,
    pub(super) tree: &'a Tree<'a>,
}

impl Version<'_> {
    /// The result of compatible fixes, if each has kept its promise.
    pub(super) fn with(&self, fixes: &[&Fix]) -> Option<Revision> {
        let bytes = selection::apply(self.text, fixes.iter().copied());
        let revision = Revision::parse(bytes, Destination::of(self.tree)).ok()?;
        let Version { text, tree } = revision.version();
        // With other bytes around them, odd ones can come to look like another encoding.
        if !self.text.is_utf8() && text.as_str() != self.source_with(fixes, Promise::Compiles) {
            return None;
        }
        let still_runs = still_compiles(self.tree, tree) && meaning::names_mean_the_same(self.tree, tree);
        (still_runs && self.keep_promises(fixes, tree)?).then_some(revision)
    }

    /// The fixes are taken in groups, those that promise most first, so that no group hides what another does.
    fn keep_promises(&self, fixes: &[&Fix], result: &Tree) -> Option<bool> {
        let mut promises: Vec<Promise> = fixes.iter().map(|fix| fix.promise).collect();
        promises.sort_unstable();
        promises.dedup();

        let sources: Vec<String> = promises.windows(2).map(|pair| self.source_with(fixes, pair[0])).collect();
        let steps = sources.iter().map(|source| Destination::of(self.tree).parse(source).ok());
        let steps: Vec<Tree> = steps.collect::<Option<_>>()?;
        let trees: Vec<&Tree> = [self.tree].into_iter().chain(&steps).chain([result]).collect();
        Some(promises.iter().zip(trees.windows(2)).all(|(promise, step)| match promise {
            Promise::SamePage => meaning::compare(step[0], step[1]).is_ok(),
            Promise::SameElsewhere => meaning::compare_outside(step[0], step[1], &deliberate_spans(fixes)).is_ok(),
            Promise::Compiles => true,
        }))
    }

    fn source_with(&self, fixes: &[&Fix], least: Promise) -> String {
        let (source, mut result, mut copied) = (self.tree.source(), String::new(), 0);
        for (edit, _) in edits_of(fixes, least) {
            result.extend([&source[copied..edit.span.start()], &edit.text]);
            copied = edit.span.end();
        }
        result + &source[copied..]
    }
}

/// The edits of the fixes that promise `least` or more, in order.
fn edits_of<'f>(fixes: &[&'f Fix], least: Promise) -> Vec<(&'f Edit, Promise)> {
    let fixes = fixes.iter().filter(|fix| fix.promise <= least);
    let mut edits: Vec<_> = fixes.flat_map(|fix| fix.edits.iter().map(|edit| (edit, fix.promise))).collect();
    edits.sort_by_key(|(edit, _)| edit.span);
    edits
}

/// Where each edit that changes the page on purpose lies once the others are made, before and after it is made itself.
fn deliberate_spans(fixes: &[&Fix]) -> Vec<(Span, Span)> {
    let (mut spans, mut shift_before, mut shift_after) = (Vec::new(), 0, 0);
    for (edit, promise) in edits_of(fixes, Promise::SameElsewhere) {
        let growth = edit.text.len() as isize - edit.span.len() as isize;
        let moved = |shift| edit.span.start().wrapping_add_signed(shift);
        if promise == Promise::SameElsewhere {
            spans.push((Span::at(moved(shift_before), edit.span.len()), Span::at(moved(shift_after), edit.text.len())));
        } else {
            shift_before += growth;
        }
        shift_after += growth;
    }
    spans
}

/// No fix, at any level, may add an error, or a tag that takes in what follows it.
fn still_compiles(before: &Tree, after: &Tree) -> bool {
    let runaways = |tree: &Tree| tree.erb_tags().filter(|tag| tag.runs_on() || tag.runaway_comment().is_some()).count();
    after.errors().is_empty() && meaning::compiles_as_well(before, after) && runaways(after) <= runaways(before)
}
