//! A template that is being typed in, closed at the cursor so that its Ruby parses.

use herb_semantic::page::Destination;
use herb_syntax::Tree;

use super::half_typed::{closers, code_before};
use crate::session::Parsed;

/// Hands `work` the first tree that parses with one of `fillers` at the cursor. What is before it keeps its place.
pub(super) fn with_mended<T>(
    parsed: &Parsed,
    offset: usize,
    fillers: &[&str],
    work: impl FnOnce(&Tree) -> Option<T>,
) -> Option<T> {
    let source = parsed.tree.source();
    let closers = closers(code_before(&source[..offset])?);
    let (before, after) = source.split_at(offset);
    let closed_tag = after.split_once("%>").filter(|(code, _)| !code.contains("<%"));
    let (rest_of_tag, after_tag) = closed_tag.unwrap_or((" ", after));

    let mut attempts = Vec::new();
    for end in ["", "<% end %>"] {
        for rest in [rest_of_tag, &format!("{closers}{rest_of_tag}"), &format!("{closers} ")] {
            attempts.extend(fillers.iter().map(|filler| format!("{before}{filler}{rest}%>{end}{after_tag}")));
        }
    }
    let trees = attempts.iter().filter_map(|text| Destination::of(parsed.tree).parse(text).ok());
    let mut sound = trees.filter(|tree| tree.erb_tag_at(offset).is_some_and(|tag| tag.ruby_nodes().next().is_some()));
    work(&sound.next()?)
}
