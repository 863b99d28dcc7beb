//! What a `herb:disable` comment says.

use herb_syntax::{ErbKind, ErbTag, Span};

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

impl Scope {
    /// With the rest of the comment. None if it does not start with `herb:disable`.
    pub(crate) fn of(comment: &str) -> Option<(Self, &str)> {
        let after_prefix = comment.strip_prefix("herb:disable")?;
        let suffixed = |suffix| {
            after_prefix.strip_prefix(suffix).filter(|it: &&str| it.chars().next().is_none_or(char::is_whitespace))
        };
        Some(match (suffixed("-next-line"), suffixed("-file")) {
            (Some(list), _) => (Self::NextLine, list),
            (_, Some(list)) => (Self::File, list),
            _ => (Self::Line, after_prefix),
        })
    }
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
    /// With one, the name is for the whole file.
    pub(crate) count: Option<Count>,
    /// The name with its count.
    pub(crate) entry: Span,
    /// Whether it has silenced an offense.
    pub(crate) is_used: bool,
}

/// The word after a name, as in `herb:disable html-img-require-alt 3`.
#[derive(Clone, Copy)]
pub(crate) enum Count {
    All,
    /// `found` is how many offenses no other comment silences.
    Exactly {
        stated: usize,
        found: usize,
    },
}

impl<'t> DisabledName<'t> {
    fn parse(text: &'t str, start: usize, scope: Scope) -> Self {
        let counted = text.split_once(char::is_whitespace).filter(|_| scope == Scope::Line).and_then(|(name, word)| {
            let count = match word.trim_start() {
                "all" => Count::All,
                number => Count::Exactly { stated: number.parse().ok().filter(|_| name != "all")?, found: 0 },
            };
            Some((name, Some(count)))
        });
        let (name, count) = counted.unwrap_or((text, None));
        Self {
            text: name,
            span: Span::at(start, name.len()),
            count,
            entry: Span::at(start, text.len()),
            is_used: false,
        }
    }
}

impl<'t> Directive<'t> {
    pub(crate) fn parse(tag: ErbTag<'t>) -> Option<Self> {
        let comment = tag.code().trim_start();
        let (scope, list) = Scope::of(comment).filter(|_| tag.kind() == ErbKind::Comment)?;

        let end = tag.code_span().end();
        let keyword = Span::new(end - comment.len(), end - list.len());
        let mut offset = keyword.end();
        let names = list.split(',').filter(|_| !list.trim().is_empty()).map(|part| {
            let start = offset + part.len() - part.trim_start().len();
            offset += part.len() + 1;
            DisabledName::parse(part.trim(), start, scope)
        });
        let names: Vec<_> = names.collect();
        let is_well_formed = !names.is_empty() && names.iter().all(|name| !name.text.is_empty());
        Some(Self { tag, scope, keyword, names, is_well_formed })
    }

    /// What to delete to take one of several names out of the list: the name, and the comma next to it.
    pub(crate) fn name_with_comma(&self, index: usize) -> Span {
        let name = self.names[index].entry;
        match index {
            0 => Span::new(name.start(), self.names[1].entry.start()),
            _ => Span::new(self.names[index - 1].entry.end(), name.end()),
        }
    }

    /// Everything after the keyword, up to the end of the last name.
    pub(crate) fn list(&self) -> Span {
        Span::new(self.keyword.end(), self.tag.code_span().start() + self.tag.code().trim_end().len())
    }

    /// The line that its names without a count silence, or [`WHOLE_FILE`]. `previous` is the ERB comment before it.
    pub(crate) fn target(&self, previous: Option<ErbTag>) -> Option<u32> {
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
    pub(crate) fn reach(&self, line: u32) -> Option<Span> {
        let tree = self.tag.tree();
        let line = (1..=tree.lines().count()).contains(&line).then(|| tree.lines().span(line))?;
        let content = Span::at(line.start(), tree.source()[line].trim_ascii_end().len());
        Some(content.cover(self.tag.closing_span()))
    }
}

pub(crate) const WHOLE_FILE: u32 = 0;
