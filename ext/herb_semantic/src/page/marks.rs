//! What a template writes on an element that a style could hang on, in HTML or in Ruby.

use herb_syntax::html::Element;
use herb_syntax::ruby::{Call, RubyNode};
use herb_syntax::{Kind, Node};
use rustc_hash::FxHashSet;

use super::held_values::{values_behind, variable_read_by};
use super::selector::Name;
use crate::action_view::{self, Helper};

#[derive(Clone, Copy)]
pub(super) enum Mark<'t> {
    /// The value is as it is written, ERB included.
    Attribute { name: &'t str, value: &'t str },
    /// Code that gives attributes. Any word in it may be a class, an id or a declaration.
    Ruby(&'t str),
    /// Code that gives the element's name.
    ComputedName(&'t str),
}

/// An element, a bare tag, or the call of a helper.
#[derive(Clone, Copy)]
pub(super) struct Marked<'t> {
    pub(super) node: Node<'t>,
    /// None if a helper is not known to render one, and empty if ERB computes it.
    pub(super) element: Option<&'t str>,
    call: Option<Call<'t>>,
}

impl<'t> Marked<'t> {
    pub(super) fn of(node: Node<'t>) -> Self {
        if node.kind() == Kind::Block {
            let call = node.ruby().and_then(RubyNode::parent).and_then(RubyNode::as_call);
            return Self { node, element: call.and_then(action_view::element_of_block), call };
        }
        let is_computed = node.as_element().is_some_and(Element::has_dynamic_name);
        Self { node, element: Some(if is_computed { "" } else { node.name() }), call: None }
    }

    /// `node` holds the call.
    pub(super) fn of_call(node: Node<'t>, call: Call<'t>) -> Self {
        Self { node, element: Helper::of(call).and_then(|helper| helper.element_name(call)), call: Some(call) }
    }

    pub(super) fn each_mark(self, mut take: impl FnMut(Mark<'t>)) {
        match (self.call, self.node.as_element()) {
            (Some(call), _) => self.marks_of_call(call, &mut take),
            (None, Some(element)) => self.marks_of_element(element, &mut take),
            (None, None) => {}
        }
    }

    /// All by which a selector may find it.
    pub(super) fn names(self) -> FxHashSet<Name> {
        let mut names = FxHashSet::from_iter(self.element.map(|name| Name::Element(name.replace('_', "-"))));
        self.each_mark(|mark| match mark {
            Mark::Attribute { name, value } => {
                names.insert(Name::Attribute(name.to_owned()));
                match name {
                    "class" => names.extend(names_in(value).map(Name::Class)),
                    "id" => names.extend(names_in(value).map(Name::Id)),
                    _ => {}
                }
            }
            Mark::Ruby(code) => {
                names.extend(names_in(code).flat_map(|word| [Name::Class(word.clone()), Name::Id(word)]))
            }
            Mark::ComputedName(_) => {}
        });
        names
    }

    fn marks_of_element(self, element: Element<'t>, take: &mut impl FnMut(Mark<'t>)) {
        for part in element.open_tag().descendants() {
            if let Some(attribute) = part.as_attribute() {
                let (name, value) = (attribute.name(), attribute.written_value());
                take(Mark::Attribute { name: name.unwrap_or_default(), value: value.unwrap_or_default() });
            } else if let Some(tag) = part.erb() {
                let attribute = part.holders().take(2).find_map(Node::as_attribute);
                if attribute.is_none() {
                    take(Mark::Ruby(tag.code()));
                }
                if tag.is_output() && attribute.is_none_or(|it| matches!(it.name(), Some("class" | "id" | "style"))) {
                    values_behind(self.node.tree(), tag.ruby_nodes()).into_iter().map(Mark::Ruby).for_each(&mut *take);
                }
            }
        }
        if element.has_dynamic_name() {
            take(Mark::ComputedName(&self.node.tree().source()[element.written_name()]));
        }
    }

    fn marks_of_call(self, call: Call<'t>, take: &mut impl FnMut(Mark<'t>)) {
        for options in call.arguments().filter(|&argument| argument.is_hash() || variable_read_by(argument).is_some()) {
            if options.is_hash() {
                take(Mark::Ruby(options.text()));
            }
            values_behind(self.node.tree(), options.subtree()).into_iter().map(Mark::Ruby).for_each(&mut *take);
        }
        if Helper::of(call) == Some(Helper::TurboFrameTag) {
            let id = call.arguments().next().and_then(RubyNode::literal);
            id.into_iter().for_each(|value| take(Mark::Attribute { name: "id", value }));
        }
        if call.name() == "content_tag" {
            call.arguments().take(1).for_each(|name| take(Mark::ComputedName(name.text())));
        }
    }
}

/// The words of a class list that may have Ruby in it.
pub(super) fn words_in(list: &str) -> impl Iterator<Item = &str> {
    let ends_word = |it: char| it.is_ascii_whitespace() || matches!(it, '"' | '\'' | ',' | '<' | '>' | '(' | ')');
    list.split(ends_word).filter(|word| !word.is_empty())
}

/// The same without what Ruby puts around a symbol, a key or a list of words.
fn names_in(list: &str) -> impl Iterator<Item = String> {
    words_in(list).map(|word| word.trim_start_matches("%w[").trim_matches([':', ']']).to_owned())
}
