//! Just enough of JavaScript to tell whether output stands inside a string.

use herb_syntax::prism::Node::{EmbeddedStatementsNode, InterpolatedStringNode};
use herb_syntax::ruby::RubyNode;
use herb_syntax::{ErbTag, Kind, Node};

/// Each output tag below `script`, which is an element's content or an attribute's value, and whether it is in quotes.
pub fn outputs<'t>(script: impl Iterator<Item = Node<'t>>) -> impl Iterator<Item = (ErbTag<'t>, bool)> {
    let mut place = Place::Code;
    script.flat_map(|node| [node].into_iter().chain(node.descendants())).filter_map(move |node| {
        let is_in_attribute = node.parent().is_some_and(|parent| parent.kind() == Kind::AttributeValue);
        if node.kind() == Kind::Literal && is_in_attribute && node.text().contains('&') {
            place = place.after(&node.text().replace("&quot;", "\"").replace("&#39;", "'"));
        } else if node.kind() == Kind::Literal {
            place = place.after(node.text());
        }
        node.erb().filter(|tag| tag.is_output()).map(|tag| (tag, matches!(place, Place::String(_))))
    })
}

/// The same for each value that a Ruby string interpolates.
pub fn interpolations(string: RubyNode<'_>) -> impl Iterator<Item = (RubyNode<'_>, bool)> {
    let mut place = Place::Code;
    let parts = string.children().filter(move |_| matches!(string.prism(), InterpolatedStringNode { .. }));
    parts.filter_map(move |part| {
        if !matches!(part.prism(), EmbeddedStatementsNode { .. }) {
            place = place.after(&part.text().replace("\\\"", "\""));
            return None;
        }
        let value = part.subtree().find(|node| node.is_statement())?;
        Some((value, matches!(place, Place::String(_))))
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Code,
    /// With its quote.
    String(u8),
    /// In the `${…}` of a template string.
    Substitution,
    LineComment,
    BlockComment,
}

impl Place {
    fn after(mut self, text: &str) -> Self {
        let mut rest = text.as_bytes();
        while !rest.is_empty() {
            (self, rest) = match (self, rest) {
                (Self::Code, [quote @ (b'"' | b'\'' | b'`'), rest @ ..]) => (Self::String(*quote), rest),
                (Self::Code, [b'/', b'/', rest @ ..]) => (Self::LineComment, rest),
                (Self::Code, [b'/', b'*', rest @ ..]) => (Self::BlockComment, rest),
                (Self::Code | Self::String(_), [b'\\', _, rest @ ..]) => (self, rest),
                (Self::String(b'`'), [b'$', b'{', rest @ ..]) => (Self::Substitution, rest),
                (Self::String(quote), [next, rest @ ..]) if *next == quote => (Self::Code, rest),
                // A quote in a regular expression misleads only up to the end of its line.
                (Self::String(b'"' | b'\'') | Self::LineComment, [b'\n', rest @ ..]) => (Self::Code, rest),
                (Self::Substitution, [b'}', rest @ ..]) => (Self::String(b'`'), rest),
                (Self::BlockComment, [b'*', b'/', rest @ ..]) => (Self::Code, rest),
                _ => (self, &rest[1..]),
            };
        }
        self
    }
}
