//! Where whitespace is content. Every whitespace rule and the formatter ask here.

use herb_syntax::html::Element;
use herb_syntax::ruby::RubyNode;
use herb_syntax::{Kind, Node, Span, Tree, prism};

use crate::action_view;
use crate::html::facts;

/// Why whitespace must stay as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verbatim {
    /// A Ruby string, heredoc, regular expression or `=begin` comment.
    RubyLiteral,
    /// Text that is shown or read as written: in `<pre>`, `<textarea>`, an element styled `white-space: pre`, CDATA, or
    /// a script that is not JavaScript or may hold a string of several lines.
    Preformatted,
    /// The value of an attribute, unless it is a list such as `class`.
    AttributeValue,
    /// Any other script or style sheet. Line breaks matter there, but the space around them does not.
    Code,
}

const REASONS: [Verbatim; 4] =
    [Verbatim::RubyLiteral, Verbatim::Preformatted, Verbatim::AttributeValue, Verbatim::Code];

impl Verbatim {
    /// What an element, or a helper's block, makes of the whitespace in its body.
    pub fn of(node: Node) -> Option<Self> {
        match node.kind() {
            Kind::Element | Kind::OpenTag => {
                let element = node.as_element()?;
                let value = |name| element.attribute(name)?.value_node().map(|it| &node.tree().source()[it.inner()]);
                of_element(node, element.name(), value).or_else(|| is_styled_pre(element).then_some(Self::Preformatted))
            }
            Kind::Block => {
                let call = node.ruby()?.parent()?.as_call()?;
                let value = |name| call.keyword(name).map(|it| it.literal().unwrap_or(it.text()));
                let name = action_view::element_around_block(node.ruby()?).unwrap_or_default();
                let is_styled = ["class", "style"].into_iter().filter_map(value).any(keeps_whitespace);
                of_element(node, name, value).or(is_styled.then_some(Self::Preformatted))
            }
            Kind::Cdata => Some(Self::Preformatted),
            _ => None,
        }
    }
}

fn of_element<'t>(node: Node, name: &str, value: impl Fn(&'static str) -> Option<&'t str>) -> Option<Verbatim> {
    match name {
        "listing" | "pre" | "textarea" | "xmp" => Some(Verbatim::Preformatted),
        "script" | "style" => {
            let is_code = value("type").is_none_or(|it| {
                ["script", "module", "json", "importmap", "css"].iter().any(|kind| it.ends_with(kind))
            });
            let may_have_long_string =
                node.kind() == Kind::OpenTag || node.text().contains('`') || node.text().contains("\\\n");
            Some(if is_code && !may_have_long_string { Verbatim::Code } else { Verbatim::Preformatted })
        }
        _ => None,
    }
}

/// Goes by the whole open tag, since a class may also come from `tag.attributes`.
fn is_styled_pre(element: Element) -> bool {
    let tag = element.open_tag().text();
    keeps_whitespace(tag) || tag.contains("xml:space")
}

/// Recognises the CSS declaration, and Tailwind's classes for it.
fn keeps_whitespace(class_or_style: &str) -> bool {
    memchr::memchr_iter(b'w', class_or_style.as_bytes()).any(|at| {
        let rest = &class_or_style[at..];
        let value = rest.strip_prefix("whitespace-").or_else(|| rest.strip_prefix("white-space"));
        let value = value.unwrap_or_default().trim_start_matches([' ', ':']);
        value.starts_with("pre") || value.starts_with("break-spaces")
    })
}

/// For each reason, the sorted and disjoint spans that it protects.
pub struct VerbatimRanges([Vec<Span>; REASONS.len()]);

pub trait HasVerbatim {
    /// Where whitespace is content.
    fn verbatim(&self) -> &VerbatimRanges;
}

impl HasVerbatim for Tree<'_> {
    fn verbatim(&self) -> &VerbatimRanges {
        self.remembered(VerbatimRanges::of)
    }
}

impl VerbatimRanges {
    fn of(tree: &Tree) -> Self {
        let mut ranges = Self(Default::default());
        for node in tree.nodes() {
            if let Some(attribute) = node.as_attribute() {
                let value = attribute.value_node().filter(|_| !attribute.name().is_some_and(facts::ignores_whitespace));
                ranges.0[Verbatim::AttributeValue as usize].extend(value.map(Node::inner));
            } else if node.kind() != Kind::OpenTag
                && let Some(reason) = Verbatim::of(node)
            {
                ranges.0[reason as usize].push(content_of(node));
            }
        }
        for split in tree.split_elements() {
            split.tags().find_map(Verbatim::of).inspect(|&reason| ranges.0[reason as usize].push(split.span()));
        }
        let documents = tree.ruby_comments().filter(|&comment| tree.source()[comment].starts_with('='));
        ranges.0[Verbatim::RubyLiteral as usize]
            .extend(tree.ruby_nodes().filter_map(|node| literal_content(node, tree.source())).chain(documents));

        ranges.0.iter_mut().for_each(merge);
        ranges
    }

    /// The strongest reason not to change `span`. An empty span, a place to insert at, counts at a range's edges too.
    pub fn reason(&self, span: Span) -> Option<Verbatim> {
        REASONS.into_iter().find(|&reason| self.covers(reason, span))
    }

    pub fn covers(&self, reason: Verbatim, span: Span) -> bool {
        let ranges = &self.0[reason as usize];
        let reach = usize::from(span.is_empty());
        let next = ranges.partition_point(|range| range.end() + reach <= span.start());
        ranges.get(next).is_some_and(|range| range.start() < span.end() + reach)
    }

    /// Whether changing the whitespace at the start or end of a line, here, could change the page or the Ruby.
    pub fn protects_line_edge(&self, span: Span) -> bool {
        self.reason(span).is_some_and(|reason| reason != Verbatim::Code)
    }
}

fn content_of(node: Node) -> Span {
    let start = match node.as_element() {
        Some(element) => element.open_tag().span().end(),
        None => node.erb().map_or(node.opening(), |tag| tag.span()).end(),
    };
    Span::new(start, node.closer().map_or(node.closing(), Node::span).start())
}

/// The inside of a literal. For a heredoc that is its lines and its terminator, which lie outside the node's own span.
fn literal_content(node: RubyNode, source: &str) -> Option<Span> {
    use prism::Node::*;
    let literal = node.prism();
    let (opening, closing) = match literal {
        StringNode { .. } => literal.as_string_node().map(|it| (it.opening_loc(), it.closing_loc()))?,
        InterpolatedStringNode { .. } => {
            literal.as_interpolated_string_node().map(|it| (it.opening_loc(), it.closing_loc()))?
        }
        XStringNode { .. } => literal.as_x_string_node().map(|it| (Some(it.opening_loc()), Some(it.closing_loc())))?,
        InterpolatedXStringNode { .. } => {
            literal.as_interpolated_x_string_node().map(|it| (Some(it.opening_loc()), Some(it.closing_loc())))?
        }
        SymbolNode { .. }
        | InterpolatedSymbolNode { .. }
        | RegularExpressionNode { .. }
        | InterpolatedRegularExpressionNode { .. }
        | MatchLastLineNode { .. }
        | InterpolatedMatchLastLineNode { .. } => {
            return Some(node.span()).filter(|_| node.text().contains(char::is_whitespace));
        }
        _ => return None,
    };
    let (Some(opening), Some(closing)) = (opening.map(Span::from), closing.map(Span::from)) else {
        // A word of `%w[]`, or a part of a longer literal. Only escaped whitespace in it is content.
        return Some(node.span()).filter(|_| literal.as_string_node().is_some() && node.text().contains('\\'));
    };
    if !node.text().starts_with("<<") {
        return Some(Span::new(opening.end(), closing.start()));
    }
    let content = match (literal.as_string_node(), literal.as_x_string_node()) {
        (Some(string), _) => Some(string.content_loc().into()),
        (_, Some(command)) => Some(command.content_loc().into()),
        _ => node.children().next().map(RubyNode::span),
    };
    // `<<~` leaves the first line's indentation out of the content.
    let start = source[..content.unwrap_or(closing).start()].trim_end_matches([' ', '\t']).len();
    Some(Span::empty(start).cover(closing))
}

fn merge(spans: &mut Vec<Span>) {
    spans.sort_unstable();
    spans.dedup_by(|next, kept| {
        let overlaps = next.start() <= kept.end();
        if overlaps {
            *kept = kept.cover(*next);
        }
        overlaps
    });
}
