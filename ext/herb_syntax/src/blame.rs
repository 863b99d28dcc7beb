//! Which of several nested tags lacks its partner.
//!
//! A close tag ends the nearest open one, so the tag that is left over is always the outermost. The indentation tells
//! where the slip was made: from there outwards, each tag is paired with one that stands under another.

use rustc_hash::FxHashMap;

use crate::{Lines, Span};

/// An open or close tag, or a keyword that opens or ends control flow.
#[derive(Clone, Copy)]
pub(crate) struct Bracket<'a> {
    pub(crate) name: &'a str,
    pub(crate) opens: bool,
    pub(crate) is_matched: bool,
    pub(crate) span: Span,
}

/// Deeper indentation is all alike. Keeps a long line of spaces from being read again for each tag on it.
const DEEPEST: usize = 256;

/// How many nested tags may lack their partner at once, and still be told apart.
const MOST_IN_A_ROW: usize = 8;

pub(crate) struct Indentation<'a> {
    text: &'a str,
    lines: Lines,
}

impl<'a> Indentation<'a> {
    pub(crate) fn of(text: &'a str) -> Self {
        Self { text, lines: Lines::new(text) }
    }

    pub(crate) fn line(&self, bracket: Bracket) -> u32 {
        self.lines.line_at(bracket.span.start())
    }

    /// That of the line on which the bracket starts.
    pub(crate) fn width(&self, bracket: Bracket) -> usize {
        let line = &self.text[self.lines.span(self.line(bracket))];
        line.bytes().take(DEEPEST).take_while(|byte| matches!(byte, b' ' | b'\t')).count()
    }

    /// For each unmatched one of `brackets`, the one that most likely lacks its partner. Both are in source order.
    pub(crate) fn blame<'b>(&self, brackets: &[Bracket<'b>]) -> Vec<Bracket<'b>> {
        let mut blamed = self.blame_leading(brackets.iter().copied(), true);
        blamed.extend(self.blame_leading(brackets.iter().rev().copied(), false));
        blamed.sort_by_key(|bracket| bracket.span);
        blamed
    }

    /// Close tags are blamed as open tags are, in a file that is read backwards.
    fn blame_leading<'b>(&self, brackets: impl Iterator<Item = Bracket<'b>>, opens: bool) -> Vec<Bracket<'b>> {
        // Each unfinished bracket, with the one that takes the blame if it stays so.
        let mut stacks: FxHashMap<&str, Vec<(Bracket, Bracket)>> = FxHashMap::default();
        let mut blamed = Vec::new();
        for bracket in brackets {
            let stack = stacks.entry(bracket.name).or_default();
            if bracket.opens == opens {
                stack.push((bracket, bracket));
            } else if bracket.is_matched {
                while let Some((_, culprit)) = stack.pop_if(|(leading, _)| !leading.is_matched) {
                    blamed.push(culprit);
                }
                let width = self.width(bracket);
                if let Some((_, culprit)) = stack.pop().filter(|&(partner, _)| self.width(partner) > width)
                    && let Some(outer) = stack.iter_mut().rev().take(MOST_IN_A_ROW).find(|it| self.width(it.0) <= width)
                {
                    outer.1 = culprit;
                }
            }
        }
        blamed.extend(stacks.into_values().flatten().filter(|(leading, _)| !leading.is_matched).map(|it| it.1));
        blamed
    }
}
