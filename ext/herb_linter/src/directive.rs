//! Comments that turn rules off.

use herb_syntax::{ErbKind, ErbTag, Span, Tree};
use rustc_hash::FxHashMap;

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
        Some(Self { tag, scope, keyword, names: names.collect() })
    }

    /// Whether it names at least one rule, with no comma too many.
    pub(crate) fn is_well_formed(&self) -> bool {
        !self.names.is_empty() && self.names.iter().all(|name| !name.text.is_empty())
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

    /// The line that it silences, or [`WHOLE_FILE`].
    fn target(&self) -> Option<u32> {
        let (tree, span) = (self.tag.tree(), self.tag.span());
        let (first, last) = (tree.lines().line_at(span.start()), tree.lines().line_at(span.end()));
        match self.scope {
            _ if !self.is_well_formed() => None,
            Scope::File => Some(WHOLE_FILE),
            Scope::NextLine => Some(last + 1),
            // As in the Node linter, this form counts only as the first comment of a line, and on one line.
            Scope::Line => {
                let before = &tree.source()[tree.lines().span(first).start()..span.start()];
                (first == last && !before.contains("<%#")).then_some(first)
            }
        }
    }

    fn silence(&mut self, rule: &str) -> bool {
        let wanted = if self.names.iter().any(|name| name.text == rule) { rule } else { "all" };
        let namesakes = self.names.iter_mut().filter(|name| name.text == wanted);
        namesakes.map(|name| name.is_used = true).count() > 0
    }
}

const WHOLE_FILE: u32 = 0;

pub(crate) struct Directives<'t> {
    pub(crate) all: Vec<Directive<'t>>,
    by_target: FxHashMap<u32, Vec<usize>>,
}

impl<'t> Directives<'t> {
    pub(crate) fn of(tree: &'t Tree<'t>) -> Self {
        let all: Vec<_> = comments(tree).filter_map(Directive::parse).collect();
        let mut by_target = FxHashMap::<u32, Vec<usize>>::default();
        for (index, directive) in all.iter().enumerate() {
            directive.target().inspect(|&target| by_target.entry(target).or_default().push(index));
        }
        Self { all, by_target }
    }

    /// Whether a comment silences `rule` on `line`. If so, that comment is marked as used.
    pub(crate) fn silence(&mut self, rule: &str, line: u32) -> bool {
        let mut candidates = [line, WHOLE_FILE].into_iter().filter_map(|target| self.by_target.get(&target)).flatten();
        candidates.any(|&index| self.all[index].silence(rule))
    }
}

/// Whether the template has a `herb:linter ignore` comment.
pub(crate) fn ignores_file(tree: &Tree) -> bool {
    comments(tree).any(|tag| tag.code().trim() == "herb:linter ignore")
}

fn comments<'t>(tree: &'t Tree<'t>) -> impl Iterator<Item = ErbTag<'t>> {
    tree.erb_tags().filter(|tag| tag.kind() == ErbKind::Comment)
}
