//! Attribute values that are lists with spaces between their items, as `class` is.

use herb_semantic::page::{Bond, Gap};
use herb_syntax::{ErbTag, Kind, Node, Span};

use super::Builder;
use crate::ir::{Break, Flat};
use crate::text::words_in;
use crate::width;

/// A wrapped class list stops this many columns short of the limit, counted from the attribute's indentation.
const CLASS_MARGIN: usize = 6;

/// A class list of this length keeps to one line, however deep it stands.
const SHORT_CLASS_LIST: usize = 60;

/// A word or an ERB tag in a value that is a list.
#[derive(Clone, Copy)]
struct Token<'t> {
    gap: Gap,
    span: Span,
    erb: Option<ErbTag<'t>>,
}

impl<'t> Builder<'t, '_> {
    pub(super) fn class_list(&mut self, value: Node<'t>) {
        let Some(breaks) = self.class_breaks(value) else { return self.tokens(value, &[]) };
        let group = self.document.start_group();
        self.document.indent();
        self.document.line(Break::Newline, false);
        self.tokens(value, &breaks);
        self.document.dedent();
        self.document.line(Break::Newline, false);
        self.document.end_group(group, Flat::Never);
    }

    /// The offsets of the classes that start a new line, or none if the list stays beside its name. A long list keeps the
    /// lines that its author gave it.
    pub(super) fn class_breaks(&self, value: Node<'t>) -> Option<Vec<usize>> {
        let limit = self.options.max_line_length;
        let room = limit.saturating_sub(self.document.indentation() + CLASS_MARGIN);
        if value.inner().len() <= room.max(SHORT_CLASS_LIST) {
            return None;
        }
        let tokens = self.tokens_in(value);
        let width = |token: &Token| width::of(&self.source[token.span]);
        let spaces = tokens.iter().skip(1).filter(|token| !token.gap.span.is_empty()).count();
        let starts_line = |token: &&Token| self.newlines_in(token.gap) > 0 && token.gap.bond != Bond::Glued;
        let written: Vec<usize> = tokens.iter().skip(1).filter(starts_line).map(|it| it.span.start()).collect();
        let length = tokens.iter().map(width).sum::<usize>() + spaces;
        if length > limit && !written.is_empty() {
            return Some(written);
        }
        if length <= SHORT_CLASS_LIST || tokens.iter().any(|token| token.erb.is_some()) {
            let is_broken = !written.is_empty() || tokens.first().is_some_and(|first| starts_line(&first));
            let overflows = self.document.indentation() + "class=\"\"".len() + length > limit;
            return (is_broken && overflows).then_some(written);
        }

        let (mut breaks, mut taken) = (Vec::new(), 0);
        for token in &tokens {
            if taken > 0 && taken + width(token) > room {
                breaks.push(token.span.start());
                taken = 0;
            }
            taken += width(token) + 1;
        }
        (!breaks.is_empty()).then_some(breaks)
    }

    /// Lays out a list with single spaces, and with a new line before each token that starts at one of `breaks`.
    pub(super) fn tokens(&mut self, value: Node<'t>, breaks: &[usize]) {
        if breaks.is_empty() && is_tidy_list(value) {
            return self.document.text(&self.source[value.inner()]);
        }
        let tokens = self.tokens_in(value);
        let is_keyword = |token: Token| token.erb.is_some_and(|tag| tag.keyword_count() > 0);
        let has_keyword = tokens.iter().copied().any(is_keyword);
        let kind = |token: Token| token.erb.map_or(Kind::Literal, |tag| tag.node().kind());
        let opens_branch = |token| kind(token).is_conditional() || kind(token).is_clause();
        let closes_branch = |token| kind(token).is_clause() || token.erb.is_some_and(ends_conditional);
        // Control flow that completes a word is not padded at all, rather than on one side.
        let pads =
            !tokens.windows(2).any(|pair| pair[1].gap.bond == Bond::Glued && pair.iter().copied().any(is_keyword));
        let mut previous = None;
        for token in tokens {
            if let Some(previous) = previous.replace(token).filter(|_| !token.gap.awaits_clause) {
                let space = !token.gap.span.is_empty() || pads && (opens_branch(previous) || closes_branch(token));
                if breaks.binary_search(&token.span.start()).is_ok() {
                    self.line(token.gap, space);
                } else if space && token.gap.bond != Bond::Glued {
                    // Around control flow, spaces stay as they were typed.
                    let written = &self.source[token.gap.span];
                    let is_kept = has_keyword && written.starts_with(' ') && written.trim_start_matches(' ').is_empty();
                    self.document.text(if is_kept { written } else { " " });
                }
            }
            match token.erb {
                Some(tag) => self.erb(tag),
                None => self.document.text(&self.source[token.span]),
            }
        }
    }

    fn tokens_in(&self, value: Node<'t>) -> Vec<Token<'t>> {
        let mut tokens = Vec::new();
        for node in value.descendants().filter(|node| !node.is_blank()) {
            let gap = self.page.gap_before(node);
            if let Some(tag) = node.erb() {
                tokens.push(Token { gap, span: tag.span(), erb: Some(tag) });
            } else if node.kind() == Kind::Literal {
                let mut previous_end = None;
                for span in words_in(self.source, node.span()) {
                    let gap =
                        previous_end.map_or(gap, |end| Gap::between_words(self.source, Span::new(end, span.start())));
                    tokens.push(Token { gap, span, erb: None });
                    previous_end = Some(span.end());
                }
            }
        }
        tokens
    }
}

fn ends_conditional(tag: ErbTag) -> bool {
    tag.node().kind() == Kind::End && tag.node().parent().is_some_and(|parent| parent.kind().is_conditional())
}

fn is_tidy_list(value: Node) -> bool {
    let text = &value.tree().source()[value.inner()];
    let is_word = |word: &[u8]| !word.is_empty() && word.iter().all(|&byte| byte > b' ');
    value.children().all(|part| part.kind() == Kind::Literal)
        && text.as_bytes().split(|&byte| byte == b' ').all(is_word)
}
