//! A CSS selector, reduced to the names that a template can be searched for.

use cssparser::{Parser, Token};

use crate::css;

/// What one element must have. Its state is left out, so it matches more rather than less.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Compound {
    pub(super) names: Vec<Name>,
    /// Whether it has `:empty`, negated or not.
    pub(super) asks_if_empty: bool,
    /// Whether it selects no element but a part of one, as `::before` does.
    pub(super) is_pseudo_element: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Name {
    Element(String),
    Attribute(String),
    Class(String),
    Id(String),
}

impl Name {
    pub(super) fn text(&self) -> &str {
        let (Self::Element(text) | Self::Attribute(text) | Self::Class(text) | Self::Id(text)) = self;
        text
    }

    /// Whether the application made it up, so that it means much the same wherever it stands.
    pub(super) fn is_own(&self) -> bool {
        matches!(self, Self::Class(_) | Self::Id(_))
    }
}

/// The compounds from the outermost element to the one that is selected.
pub(super) type Selector = Vec<Compound>;

/// A list such as `:is(a, b) :is(c, d)` multiplies, and so does nesting.
pub(super) const MAX_SELECTORS: usize = 256;

/// Those of a list. Within `:has()`, each that asks whether something is empty counts as one more.
pub(super) fn parse(list: &str) -> Vec<Selector> {
    let mut parser = Parser::new(list);
    parser.set_nested_block_limit(css::MAX_DEPTH);
    read_list(&mut parser)
}

fn read_list(parser: &mut Parser) -> Vec<Selector> {
    let (mut done, mut open) = (Vec::new(), vec![vec![Compound::default()]]);
    let (mut previous, mut starts_compound) = (Token::Comma, false);
    while let Ok(token) = parser.next_including_whitespace().cloned() {
        match &token {
            Token::Comma => done.append(&mut std::mem::replace(&mut open, vec![vec![Compound::default()]])),
            Token::WhiteSpace(_) | Token::Delim('>' | '+' | '~') => starts_compound = true,
            _ => {
                if std::mem::take(&mut starts_compound) {
                    open.iter_mut().for_each(|selector| selector.push(Compound::default()));
                }
                let choices = read_simple(parser, &previous, &token, &mut done);
                let combined = open.iter().flat_map(|selector| choices.iter().map(|choice| with(selector, choice)));
                open = combined.take(MAX_SELECTORS).collect();
            }
        }
        previous = token;
    }
    done.append(&mut open);
    done
}

/// What `token` asks of an element: one of these.
fn read_simple(parser: &mut Parser, previous: &Token, token: &Token, others: &mut Vec<Selector>) -> Vec<Compound> {
    let mut compound = Compound::default();
    match (previous, token) {
        (Token::Colon, Token::Colon) => compound.is_pseudo_element = true,
        (Token::Colon, Token::Ident(state)) => {
            compound.asks_if_empty = state.eq_ignore_ascii_case("empty");
            compound.is_pseudo_element = matches!(&**state, "after" | "before");
        }
        (Token::Delim('.'), Token::Ident(class)) => compound.names.push(Name::Class(class.to_string())),
        (_, Token::Ident(element)) => compound.names.push(Name::Element(element.to_ascii_lowercase())),
        (_, Token::IDHash(id)) => compound.names.push(Name::Id(id.to_string())),
        (_, Token::SquareBracketBlock) => {
            let name = css::within_block(parser, |inner| inner.expect_ident().ok().map(|it| it.to_ascii_lowercase()));
            compound.names.extend(name.map(Name::Attribute));
        }
        (_, Token::Function(function)) => {
            let arguments = css::within_block(parser, read_list);
            let asks = |selector: &Selector| selector.iter().any(|it| it.asks_if_empty);
            match &**function {
                "is" | "where" if !arguments.is_empty() => {
                    return arguments.into_iter().filter_map(|mut selector| selector.pop()).collect();
                }
                "has" => others.extend(arguments.into_iter().filter(asks).map(only_for_emptiness)),
                _ => compound.asks_if_empty = arguments.iter().any(asks),
            }
        }
        _ => {}
    }
    vec![compound]
}

/// The rule's declarations are for another element.
fn only_for_emptiness(mut selector: Selector) -> Selector {
    selector.push(Compound { is_pseudo_element: true, ..Compound::default() });
    selector
}

fn with(selector: &Selector, more: &Compound) -> Selector {
    let mut selector = selector.clone();
    if let Some(last) = selector.last_mut() {
        last.names.extend_from_slice(&more.names);
        last.asks_if_empty |= more.asks_if_empty;
        last.is_pseudo_element |= more.is_pseudo_element;
    }
    selector
}
