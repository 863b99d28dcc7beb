//! A `data-` attribute, in HTML or in any Ruby hash, and the words of its value.

use herb_syntax::html::Attribute;
use herb_syntax::prism::Node::{InterpolatedStringNode, NilNode};
use herb_syntax::ruby::RubyNode;
use herb_syntax::{Kind, Node, Span, Tree};

use super::Written;
use crate::action_view::render::alternatives;

pub(super) struct DataAttribute<'t> {
    /// What follows `data-`, in lowercase. None if it is computed.
    pub(super) key: Option<Written>,
    pub(super) origin: Origin<'t>,
}

#[derive(Clone, Copy)]
pub(super) enum Origin<'t> {
    Html(Attribute<'t>),
    /// With the value of its pair.
    Ruby(&'t Tree<'t>, RubyNode<'t>),
}

impl<'t> DataAttribute<'t> {
    pub(super) fn all_in(tree: &'t Tree<'t>) -> impl Iterator<Item = Self> {
        let in_ruby = tree.ruby_nodes().flat_map(|hash| Self::in_hash(tree, hash));
        tree.nodes().filter_map(Self::of_html).chain(in_ruby)
    }

    pub(super) fn of_html(node: Node<'t>) -> Option<Self> {
        let attribute = node.as_attribute()?;
        let key = match attribute.name() {
            Some(name) => Some(after_data(name, attribute.name_node().span())?),
            // `data-<%= name %>-target` is surely no `data-controller`.
            None if attribute.name_node().text().ends_with(['>', 'r']) => None,
            None => return None,
        };
        Some(Self { key, origin: Origin::Html(attribute) })
    }

    pub(super) fn in_hash(tree: &'t Tree<'t>, hash: RubyNode<'t>) -> impl Iterator<Item = Self> {
        hash.pairs().filter_map(move |(key, value)| {
            let (name, span) = key.literal().zip(key.literal_span())?;
            let key = match key_of(with_its_changes(hash)) {
                Some("data") => Written { name: name.replace('_', "-").to_ascii_lowercase(), span },
                _ => after_data(name, span)?,
            };
            Some(Self { key: Some(key), origin: Origin::Ruby(tree, value) })
        })
    }

    /// A `*` stands for what is computed.
    pub(super) fn words(&self) -> Vec<Written> {
        let mut words = Words::default();
        match self.origin {
            Origin::Html(attribute) => {
                attribute.value_node().into_iter().flat_map(Node::children).for_each(|part| words.add_markup(part))
            }
            Origin::Ruby(_, value) => words.add_ruby(value),
        }
        words.all
    }

    /// Those that it may attach.
    pub(super) fn controllers(&self) -> Vec<String> {
        match &self.key {
            Some(key) if key.name == "controller" => self.words().into_iter().map(|word| word.name).collect(),
            Some(_) => Vec::new(),
            None => vec!["*".to_owned()],
        }
    }

    /// Those that its own tag or hash attaches.
    pub(super) fn controllers_beside(&self) -> Vec<String> {
        let siblings: Vec<_> = match self.origin {
            Origin::Html(attribute) => {
                attribute.node().holder().into_iter().flat_map(Node::descendants).filter_map(Self::of_html).collect()
            }
            Origin::Ruby(tree, value) => {
                value.ancestors().skip(1).take(1).flat_map(|it| Self::in_hash(tree, it)).collect()
            }
        };
        siblings.iter().flat_map(Self::controllers).collect()
    }
}

fn after_data(name: &str, span: Span) -> Option<Written> {
    let key = name.strip_prefix("data-")?;
    Some(Written { name: key.to_ascii_lowercase(), span: Span::new(span.end() - key.len(), span.end()) })
}

/// The whole of `{ … }.compact` or `defaults.merge(…)`.
fn with_its_changes(hash: RubyNode<'_>) -> RubyNode<'_> {
    let keeps_pairs = |node: &RubyNode| {
        node.as_call().is_some_and(|it| it.name().starts_with("compact") || it.name().ends_with("merge"))
    };
    hash.ancestors().take_while(keeps_pairs).last().unwrap_or(hash)
}

/// The key under which a value stands in a hash.
pub(super) fn key_of(value: RubyNode<'_>) -> Option<&str> {
    let pair = value.parent().filter(|pair| pair.prism().as_assoc_node().is_some())?;
    pair.children().next().filter(|key| *key != value)?.literal()
}

#[derive(Default)]
struct Words {
    all: Vec<Written>,
    /// Whether no space has come since the last word.
    touches: bool,
}

impl Words {
    fn add_markup(&mut self, part: Node) {
        let output = part.erb().filter(|tag| tag.is_output());
        match (part.kind(), output) {
            (Kind::Literal, _) => self.add_text(part.text(), part.span().start()),
            (_, Some(tag)) => match tag.expression() {
                Some(value) => self.add_ruby(value),
                None => self.add_word("*", part.span()),
            },
            _ => self.add_branches(part.branches(), |words, it| it.body().for_each(|part| words.add_markup(part))),
        }
    }

    fn add_ruby(&mut self, value: RubyNode) {
        self.add_branches(alternatives(value).into_iter(), |words, value| {
            match (value.literal().zip(value.literal_span()), value.prism()) {
                (Some((text, span)), _) => words.add_text(text, span.start()),
                (_, InterpolatedStringNode { .. }) => value.children().for_each(|part| words.add_ruby(part)),
                (_, NilNode { .. }) => {}
                _ => words.add_word("*", value.span()),
            }
        });
    }

    /// Each starts where the first does.
    fn add_branches<T>(&mut self, branches: impl Iterator<Item = T>, add: impl Fn(&mut Self, T)) {
        let (before, mut after) = (self.touches, None);
        for branch in branches {
            self.touches = before;
            add(self, branch);
            after = Some(self.touches || after == Some(true));
        }
        self.touches = after.unwrap_or(before);
    }

    fn add_text(&mut self, text: &str, mut start: usize) {
        for (index, word) in text.split(|it: char| it.is_ascii_whitespace()).enumerate() {
            self.touches &= index == 0;
            if !word.is_empty() {
                self.add_word(word, Span::at(start, word.len()));
            }
            start += word.len() + 1;
        }
    }

    /// Of a word in several parts only the start is kept, since any other part may be left out.
    fn add_word(&mut self, word: &str, span: Span) {
        match self.all.last_mut().filter(|_| self.touches) {
            Some(last) if last.name.ends_with('*') => {}
            Some(last) => last.name.push('*'),
            None => self.all.push(Written { name: word.to_owned(), span }),
        }
        self.touches = true;
    }
}
