//! Attributes: their quotes, and the values that are lists.

use herb_semantic::action_view::needs_its_quotes;
use herb_semantic::page::{Bond, Gap};
use herb_syntax::html::Attribute;
use herb_syntax::{ErbTag, Kind, Node, Span};

use super::Builder;
use super::siblings::words_in;
use crate::ir::{Break, Flat};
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
    pub(super) fn attribute(&mut self, node: Node<'t>) {
        let attribute = node.as_attribute().expect("the kind was checked");
        self.copy(attribute.name_node().span());
        let Some(value) = attribute.value_node() else { return };

        let quote = if needs_its_quotes(attribute) { &self.source[value.opening()] } else { "\"" };
        self.document.text("=");
        self.document.text(quote);
        match attribute.name().filter(|_| can_be_respaced(value)) {
            Some("class") => self.class_list(value),
            Some("sizes" | "srcset") => self.tokens(value, &[]),
            Some("data-action" | "data-controller") if value.children().any(|it| it.kind().is_control_flow()) => {
                self.tokens(value, &[]);
            }
            _ => self.copy(value.inner()),
        }
        self.document.text(quote);
    }

    /// Whether this is a class list that would keep to one line at the present indentation.
    pub(super) fn is_unwrapped_class(&self, node: Node<'t>) -> bool {
        let class = node.as_attribute().filter(|attribute| attribute.name() == Some("class"));
        class.and_then(Attribute::value_node).is_some_and(|it| can_be_respaced(it) && self.class_breaks(it).is_empty())
    }

    fn class_list(&mut self, value: Node<'t>) {
        let breaks = self.class_breaks(value);
        if breaks.is_empty() {
            return self.tokens(value, &[]);
        }
        let group = self.document.start_group();
        self.document.indent();
        self.document.line(Break::Newline, false);
        self.tokens(value, &breaks);
        self.document.dedent();
        self.document.line(Break::Newline, false);
        self.document.end_group(group, Flat::Never);
    }

    /// The offsets of the classes that start a new line. A long list keeps the lines that its author gave it.
    fn class_breaks(&self, value: Node<'t>) -> Vec<usize> {
        let limit = self.options.max_line_length;
        let room = limit.saturating_sub(self.document.indentation() + CLASS_MARGIN);
        if value.inner().len() <= room.max(SHORT_CLASS_LIST) {
            return Vec::new();
        }
        let tokens = self.tokens_in(value);
        let width = |token: &Token| width::of(&self.source[token.span]);
        let spaces = tokens.iter().skip(1).filter(|token| !token.gap.span.is_empty()).count();
        let starts_line = |token: &&Token| self.newlines_in(token.gap) > 0 && token.gap.bond != Bond::Glued;
        let written: Vec<usize> = tokens.iter().skip(1).filter(starts_line).map(|it| it.span.start()).collect();
        let length = tokens.iter().map(width).sum::<usize>() + spaces;
        if length > limit && !written.is_empty() {
            return written;
        }
        if length <= SHORT_CLASS_LIST || tokens.iter().any(|token| token.erb.is_some()) {
            return Vec::new();
        }

        let mut taken = 0;
        let overflowing = tokens.iter().filter(|token| {
            let overflows = taken > 0 && taken + width(token) > room;
            taken = if overflows { 0 } else { taken } + width(token) + 1;
            overflows
        });
        overflowing.map(|token| token.span.start()).collect()
    }

    /// Lays out a list with single spaces, and with a new line before each token that starts at one of `breaks`.
    fn tokens(&mut self, value: Node<'t>, breaks: &[usize]) {
        if breaks.is_empty() && is_tidy_list(value) {
            return self.document.text(&self.source[value.inner()]);
        }
        let tokens = self.tokens_in(value);
        let is_keyword = |token: Token| token.erb.is_some_and(|tag| tag.keyword_count() > 0);
        // Control flow that completes a word is not padded at all, rather than on one side.
        let pads =
            !tokens.windows(2).any(|pair| pair[1].gap.bond == Bond::Glued && pair.iter().copied().any(is_keyword));
        let mut previous = None;
        for token in tokens {
            if let Some(previous) = previous.replace(token).filter(|_| !token.gap.awaits_clause) {
                let space = !token.gap.span.is_empty() || pads && (is_keyword(previous) || is_keyword(token));
                if breaks.binary_search(&token.span.start()).is_ok() {
                    self.line(token.gap, space);
                } else if space && token.gap.bond != Bond::Glued {
                    self.document.text(" ");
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

fn is_tidy_list(value: Node) -> bool {
    let text = &value.tree().source()[value.inner()];
    value.children().all(|part| part.kind() == Kind::Literal)
        && text
            .as_bytes()
            .split(|&byte| byte == b' ')
            .all(|word| !word.is_empty() && word.iter().all(|&byte| byte > b' '))
}

/// A space would end a value that has no quotes, and a tag that ends in a comment must keep the lines around it.
fn can_be_respaced(value: Node) -> bool {
    !value.opening().is_empty() && !value.descendants().filter_map(Node::erb).any(super::ends_in_comment)
}
