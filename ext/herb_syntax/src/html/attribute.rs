use std::borrow::Cow;

use crate::{ErbKind, ErbTag, Kind, Node, Span};

/// An attribute in an open tag.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Attribute<'t>(Node<'t>);

impl<'t> Node<'t> {
    pub fn as_attribute(self) -> Option<Attribute<'t>> {
        (self.kind() == Kind::Attribute).then_some(Attribute(self))
    }

    /// The `=` of an `Attribute`, with any whitespace around it.
    pub fn equals(self) -> Option<Span> {
        let mut parts = self.as_attribute()?.node().children().map(Node::span);
        let equals = Span::new(parts.next()?.end(), parts.next().map_or(self.span().end(), Span::start));
        (!equals.is_empty()).then_some(equals)
    }
}

impl<'t> Attribute<'t> {
    pub fn node(self) -> Node<'t> {
        self.0
    }

    /// Whether it stands under control flow within its tag.
    pub fn is_conditional(self) -> bool {
        self.0.parent().is_some_and(|parent| parent.kind() != Kind::OpenTag)
    }

    /// Whether it is the one of its name that counts: under no control flow, and after no other such.
    pub fn is_decisive(self) -> bool {
        let mut before = std::iter::successors(self.0.previous_sibling(), |node| node.previous_sibling());
        !self.is_conditional() && !before.any(|node| node.as_attribute().is_some_and(|it| it.name() == self.name()))
    }

    pub fn name_node(self) -> Node<'t> {
        self.0.children().next().expect("every attribute has a name")
    }

    /// The name in lowercase. None if there is ERB in it.
    pub fn name(self) -> Option<&'t str> {
        Some(self.0.data().lowercase_name(&self.0.tree.source)).filter(|name| !name.is_empty())
    }

    /// The `AttributeValue` node, which includes the quotes.
    pub fn value_node(self) -> Option<Node<'t>> {
        self.0.children().nth(1)
    }

    /// What stands between the quotes. None if there is no value, or ERB in it.
    pub fn static_value(self) -> Option<&'t str> {
        self.value_node().filter(|&value| is_static(value)).map(|value| &value.tree().source()[value.inner()])
    }

    /// The same, but with ERB that outputs nothing and holds no markup left out.
    pub fn known_value(self) -> Option<Cow<'t, str>> {
        self.static_value().map(Cow::from).or_else(|| {
            let parts = self.value_node()?.children();
            let is_silent = |tag: ErbTag| matches!(tag.kind(), ErbKind::Statement | ErbKind::Comment);
            let mut erb = parts.clone().filter(|part| part.kind() != Kind::Literal);
            let is_known = erb.all(|part| part.kind() == Kind::Erb && part.erb().is_some_and(is_silent));
            is_known.then(|| parts.filter(|part| part.kind() == Kind::Literal).map(Node::text).collect())
        })
    }

    /// The known value, by HTML's rules for parsing integers: what follows the digits is ignored.
    pub fn integer(self) -> Option<i64> {
        let value = self.known_value()?;
        let number = value.trim_ascii_start();
        let sign = usize::from(number.starts_with(['+', '-']));
        number[..sign + number[sign..].bytes().take_while(u8::is_ascii_digit).count()].parse().ok()
    }

    /// What stands between the quotes, ERB included.
    pub fn written_value(self) -> Option<&'t str> {
        self.value_node().map(|value| &value.tree().source()[value.inner()])
    }

    /// The quote around the value, if there is one.
    pub fn quote(self) -> Option<char> {
        let value = self.value_node()?;
        value.tree().source().as_bytes()[value.opening().range()].first().copied().map(char::from)
    }
}

fn is_static(node: Node) -> bool {
    node.children().all(|part| part.kind() == Kind::Literal)
}
