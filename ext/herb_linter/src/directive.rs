//! Comments that turn rules off.

use herb_syntax::{ErbKind, ErbTag, Span, Tree};
use rustc_hash::FxHashMap;

use crate::Fix;

/// What a `herb:disable` comment applies to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scope {
    /// `herb:disable`
    Line,
    /// `herb:disable-next-line`
    NextLine,
    /// `herb:disable-file`
    File,
}

/// An ERB comment that starts with `herb:disable`, well-formed or not.
pub(crate) struct Directive<'t> {
    pub(crate) tag: ErbTag<'t>,
    pub(crate) scope: Scope,
    /// `herb:disable`, with the scope's suffix.
    pub(crate) keyword: Span,
    /// What stands between the commas. A name is empty where a comma is one too many.
    pub(crate) names: Vec<DisabledName<'t>>,
    /// Whether it names at least one rule, with no comma too many.
    pub(crate) is_well_formed: bool,
}

pub(crate) struct DisabledName<'t> {
    pub(crate) text: &'t str,
    pub(crate) span: Span,
    /// Whether it has silenced an offense.
    pub(crate) is_used: bool,
}

impl<'t> Directive<'t> {
    fn parse(tag: ErbTag<'t>) -> Option<Self> {
        let comment = tag.code().trim_start();
        let after_prefix = comment.strip_prefix("herb:disable").filter(|_| tag.kind() == ErbKind::Comment)?;
        let suffixed = |suffix| {
            after_prefix.strip_prefix(suffix).filter(|it: &&str| it.chars().next().is_none_or(char::is_whitespace))
        };
        let (scope, list) = match (suffixed("-next-line"), suffixed("-file")) {
            (Some(list), _) => (Scope::NextLine, list),
            (_, Some(list)) => (Scope::File, list),
            _ => (Scope::Line, after_prefix),
        };

        let end = tag.code_span().end();
        let keyword = Span::new(end - comment.len(), end - list.len());
        let mut offset = keyword.end();
        let names = list.split(',').filter(|_| !list.trim().is_empty()).map(|part| {
            let span = Span::at(offset + part.len() - part.trim_start().len(), part.trim().len());
            offset += part.len() + 1;
            DisabledName { text: part.trim(), span, is_used: false }
        });
        let names: Vec<_> = names.collect();
        let is_well_formed = !names.is_empty() && names.iter().all(|name| !name.text.is_empty());
        Some(Self { tag, scope, keyword, names, is_well_formed })
    }

    /// What to delete to take one of several names out of the list: the name, and the comma next to it.
    pub(crate) fn name_with_comma(&self, index: usize) -> Span {
        let name = self.names[index].span;
        match index {
            0 => Span::new(name.start(), self.names[1].span.start()),
            _ => Span::new(self.names[index - 1].span.end(), name.end()),
        }
    }

    /// Everything after the keyword, up to the end of the last name.
    pub(crate) fn list(&self) -> Span {
        Span::new(self.keyword.end(), self.tag.code_span().start() + self.tag.code().trim_end().len())
    }

    /// The line that it silences, or [`WHOLE_FILE`]. `previous` is the ERB comment before it.
    fn target(&self, previous: Option<ErbTag>) -> Option<u32> {
        let (tree, span) = (self.tag.tree(), self.tag.span());
        let (first, last) = (tree.lines().line_at(span.start()), tree.lines().line_at(span.end()));
        match self.scope {
            _ if !self.is_well_formed => None,
            Scope::File => Some(WHOLE_FILE),
            Scope::NextLine => Some(last + 1),
            // As in the Node linter, this form counts only as the first comment of a line, and on one line.
            Scope::Line => {
                let is_first = previous.is_none_or(|it| tree.lines().line_at(it.span().start()) < first);
                (first == last && is_first).then_some(first)
            }
        }
    }

    /// The text in which no line break may come or go, if the comment is to keep silencing what is on `line`.
    fn reach(&self, line: u32) -> Option<Span> {
        let tree = self.tag.tree();
        let line = (1..=tree.lines().count()).contains(&line).then(|| tree.lines().span(line))?;
        let content = Span::at(line.start(), tree.source()[line].trim_ascii_end().len());
        Some(content.cover(self.tag.closing_span()))
    }
}

const WHOLE_FILE: u32 = 0;

pub(crate) struct Directives<'t> {
    pub(crate) all: Vec<Directive<'t>>,
    /// For a line and a name, the index of each comment that has it, and of the name in that comment.
    by_target: FxHashMap<(u32, &'t str), Vec<(usize, usize)>>,
    /// Sorted, by start and so by end.
    reaches: Vec<Span>,
}

impl<'t> Directives<'t> {
    pub(crate) fn of(tree: &'t Tree<'t>) -> Self {
        let mut directives = Self { all: Vec::new(), by_target: FxHashMap::default(), reaches: Vec::new() };
        let mut last_comment = None;
        for tag in comments(tree) {
            let previous = last_comment.replace(tag);
            let Some(directive) = Directive::parse(tag) else { continue };
            if let Some(line) = directive.target(previous) {
                directives.reaches.extend(directive.reach(line));
                for (nth, name) in directive.names.iter().enumerate() {
                    directives.by_target.entry((line, name.text)).or_default().push((directives.all.len(), nth));
                }
            }
            directives.all.push(directive);
        }
        directives.reaches.sort_unstable();
        directives
    }

    /// Whether `fix` would part a comment from some of the line that it is meant for.
    pub(crate) fn would_be_displaced_by(&self, fix: &Fix, source: &str) -> bool {
        fix.edits.iter().filter(|edit| edit.text.contains('\n') || source[edit.span].contains('\n')).any(|edit| {
            let next = self.reaches.partition_point(|reach| reach.end() <= edit.span.start());
            self.reaches.get(next).is_some_and(|reach| reach.start() < edit.span.end())
        })
    }

    /// Whether a comment silences `rule` on `line`. If so, that comment is marked as used.
    pub(crate) fn silence(&mut self, rule: &'t str, line: u32) -> bool {
        let earliest = |target| {
            [rule, "all"].into_iter().filter_map(|name| self.by_target.get(&(target, name))).min_by_key(|it| it[0].0)
        };
        let Some(places) = earliest(line).or_else(|| earliest(WHOLE_FILE)) else { return false };
        let (index, first) = places[0];
        let names = &mut self.all[index].names;
        if !names[first].is_used {
            places.iter().take_while(|place| place.0 == index).for_each(|&(_, nth)| names[nth].is_used = true);
        }
        true
    }
}

/// Whether the template has a `herb:linter ignore` comment.
pub(crate) fn ignores_file(tree: &Tree) -> bool {
    comments(tree).any(|tag| tag.code().trim() == "herb:linter ignore")
}

fn comments<'t>(tree: &'t Tree<'t>) -> impl Iterator<Item = ErbTag<'t>> {
    tree.erb_tags().filter(|tag| tag.kind() == ErbKind::Comment)
}
