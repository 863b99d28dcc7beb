//! Where whitespace is content. Every whitespace rule and the formatter ask here.

use std::cell::OnceCell;

use herb_syntax::html::Element;
use herb_syntax::ruby::RubyNode;
use herb_syntax::{ErbTag, Kind, Node, Span, Tree, prism};

use crate::action_view;
use crate::html::facts;
use crate::page::outlet::call_of_block;
use crate::page::style::{self, Style};
use crate::page::{Destination, non_prose, placeholders_in_text};

/// Why whitespace must stay as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verbatim {
    /// A Ruby string, heredoc, regular expression or `=begin` comment.
    RubyLiteral,
    /// The content of a class, element or helper that the project names under `preserve`.
    Preserved,
    /// Text that is not known to be HTML prose: a block or a whole template of JavaScript, CSS or bare paragraphs, or a
    /// block whose text may end up where its lines matter.
    Foreign,
    /// Text that is shown or read as written: in `<pre>`, `<textarea>`, an element styled `white-space: pre`, CDATA, a
    /// comment that a machine reads, a `{{ }}`, or a script that is not JavaScript or may hold a string of several lines.
    Preformatted,
    /// The value of an attribute, unless it is a list such as `class`.
    AttributeValue,
    /// Any other script or style sheet. Line breaks matter there, but the space around them does not.
    Code,
}

/// The strongest first.
const REASONS: [Verbatim; 6] = {
    use Verbatim::*;
    [RubyLiteral, Preserved, Foreign, Preformatted, AttributeValue, Code]
};

impl Verbatim {
    /// What the document, an element, a comment or a helper's block makes of the whitespace in its body.
    pub fn of(node: Node) -> Option<Self> {
        Self::by_itself(node).or_else(|| by_destination(node))
    }

    /// The same, wherever the text of a block goes from there.
    pub(super) fn by_itself(node: Node) -> Option<Self> {
        match node.kind() {
            Kind::Document => non_prose::is_non_prose_template(node.tree()).then_some(Self::Foreign),
            Kind::Element | Kind::OpenTag | Kind::Block if style::may_keep_whitespace(node.tree()) => {
                by_name_and_style(node, Style::of(node))
            }
            Kind::Element | Kind::OpenTag | Kind::Block => {
                debug_assert!(!Style::of(node).is_verbatim());
                by_name_and_style(node, Style::default())
            }
            Kind::Comment => non_prose::is_read_by_machine(node).then_some(Self::Preformatted),
            Kind::Cdata => Some(Self::Preformatted),
            _ => None,
        }
    }

    pub(crate) fn of_styled(node: Node, style: Style) -> Option<Self> {
        by_name_and_style(node, style).or_else(|| by_destination(node))
    }
}

fn by_name_and_style(node: Node, style: Style) -> Option<Verbatim> {
    if style.is_preserved {
        return Some(Verbatim::Preserved);
    }
    let own = match node.as_element() {
        Some(element) => of_element(node, element.name(), || element.attribute("type")?.written_value()),
        None => of_block(node),
    };
    own.or(style.keeps_whitespace.then_some(Verbatim::Preformatted))
}

fn by_destination(node: Node) -> Option<Verbatim> {
    non_prose::is_shown_as_written(node, call_of_block(node)?).then_some(Verbatim::Foreign)
}

fn of_block(block: Node) -> Option<Verbatim> {
    let call = block.ruby()?.parent()?.as_call()?;
    if Destination::of(block.tree()).conventions.preserved.helpers.iter().any(|helper| helper == call.name()) {
        return Some(Verbatim::Preserved);
    }
    match action_view::element_of_block(call) {
        Some(name) => of_element(block, name, || call.keyword("type").map(|it| it.literal().unwrap_or(it.text()))),
        None => non_prose::is_non_prose_block(block, call).then_some(Verbatim::Foreign),
    }
}

fn of_element<'t>(node: Node, name: &str, type_of: impl FnOnce() -> Option<&'t str>) -> Option<Verbatim> {
    match name {
        "listing" | "plaintext" | "pre" | "textarea" | "xmp" => Some(Verbatim::Preformatted),
        "script" | "style" => {
            let may_have_long_string =
                node.kind() == Kind::OpenTag || node.text().contains('`') || node.text().contains("\\\n");
            Some(if is_type_of_code(type_of()) && !may_have_long_string {
                Verbatim::Code
            } else {
                Verbatim::Preformatted
            })
        }
        _ => None,
    }
}

/// Whether it is an element of JavaScript, JSON or CSS, at whose end whitespace means nothing.
pub fn holds_code(node: Node) -> bool {
    let is_code = |element: Element| is_type_of_code(element.attribute("type").and_then(|it| it.written_value()));
    let is_script = node.kind() == Kind::Element && matches!(node.name(), "script" | "style");
    is_script && node.as_element().is_some_and(is_code) && !Style::of(node).is_preserved
}

/// Whether each line of its code could have any indentation. That may show after `-%>`, or in a helper's block.
pub fn has_free_margins(script: Node) -> bool {
    let pins_a_line = |node: Node| {
        node.erb().is_some_and(ErbTag::trims_newline) || node.kind() == Kind::Block && !non_prose::iterates(node)
    };
    Verbatim::of(script) == Some(Verbatim::Code) && holds_code(script) && !script.descendants().any(pins_a_line)
}

fn is_type_of_code(written: Option<&str>) -> bool {
    written.is_none_or(|it| ["script", "module", "json", "importmap", "css"].iter().any(|kind| it.ends_with(kind)))
}

/// Where a template's whitespace is content. Each kind of place is looked for when it is first asked about.
#[derive(Clone, Copy)]
pub struct VerbatimRanges<'t>(&'t Tree<'t>);

pub trait HasVerbatim {
    fn verbatim(&self) -> VerbatimRanges<'_>;
}

impl HasVerbatim for Tree<'_> {
    fn verbatim(&self) -> VerbatimRanges<'_> {
        VerbatimRanges(self)
    }
}

impl<'t> VerbatimRanges<'t> {
    /// The strongest reason not to change `span`. An empty span, a place to insert at, counts at a range's edges too.
    pub fn reason(self, span: Span) -> Option<Verbatim> {
        REASONS.into_iter().find(|&reason| self.covers(reason, span))
    }

    pub fn covers(self, reason: Verbatim, span: Span) -> bool {
        let ranges = self.ranges(reason);
        let reach = usize::from(span.is_empty());
        let next = ranges.partition_point(|range| range.end() + reach <= span.start());
        ranges.get(next).is_some_and(|range| range.start() < span.end() + reach)
    }

    /// Whether changing the whitespace at the start or end of a line, here, could change the page or the Ruby.
    pub fn protects_line_edge(self, span: Span) -> bool {
        self.reason(span).is_some_and(|reason| reason != Verbatim::Code)
    }

    /// Sorted and disjoint.
    fn ranges(self, reason: Verbatim) -> &'t [Span] {
        #[derive(Default)]
        struct Found([OnceCell<Vec<Span>>; REASONS.len()]);

        let Self(tree) = self;
        tree.remembered(|_| Found::default()).0[reason as usize].get_or_init(|| {
            merged(match reason {
                Verbatim::RubyLiteral => ruby_literals(tree),
                Verbatim::Preserved if Destination::of(tree).conventions.preserved.is_empty() => Vec::new(),
                Verbatim::Foreign => foreign_text(tree),
                Verbatim::Preformatted => {
                    let placeholders = placeholders_in_text(tree).iter().copied();
                    bodies(tree, reason).chain(touching_edges(tree)).chain(placeholders).collect()
                }
                Verbatim::AttributeValue => attribute_values(tree),
                Verbatim::Preserved | Verbatim::Code => bodies(tree, reason).collect(),
            })
        })
    }
}

fn ruby_literals(tree: &Tree) -> Vec<Span> {
    let documents = tree.ruby_comments().filter(|&comment| tree.source()[comment].starts_with('='));
    tree.ruby_nodes().filter_map(|node| literal_content(node, tree.source())).chain(documents).collect()
}

fn foreign_text(tree: &Tree) -> Vec<Span> {
    let scopes = [tree.root()].into_iter().chain(tree.nodes().filter(|node| node.kind() == Kind::Block));
    scopes.filter(|&scope| Verbatim::of(scope) == Some(Verbatim::Foreign)).map(content_of).collect()
}

fn attribute_values(tree: &Tree) -> Vec<Span> {
    let attributes = tree.nodes().filter_map(Node::as_attribute);
    let exact = attributes.filter(|attribute| !attribute.name().is_some_and(facts::ignores_whitespace));
    exact.filter_map(|attribute| attribute.value_node()).map(Node::inner).collect()
}

/// The content of the elements, comments and blocks that are verbatim for this reason.
fn bodies(tree: &Tree, reason: Verbatim) -> impl Iterator<Item = Span> {
    struct Bodies(Vec<(Verbatim, Span)>);

    let Bodies(all) = tree.remembered(|tree| {
        let whole = tree.nodes().filter(|node| node.kind() != Kind::OpenTag);
        let whole = whole.filter_map(|node| Some((Verbatim::of(node)?, content_of(node))));
        let split =
            tree.split_elements().filter_map(|split| Some((split.tags().find_map(Verbatim::of)?, split.span())));
        Bodies(whole.chain(split).collect())
    });
    all.iter().filter(move |(own, _)| *own == reason).map(|&(_, span)| span)
}

/// The whitespace at either end of a partial, where its caller has something right next to it.
fn touching_edges(tree: &Tree) -> impl Iterator<Item = Span> {
    let (source, surroundings) = (tree.source(), Destination::of(tree).surroundings);
    let start = Span::new(0, source.len() - source.trim_ascii_start().len());
    let end = Span::new(source.trim_ascii_end().len(), source.len());
    [surroundings.touches_before.then_some(start), surroundings.touches_after.then_some(end)].into_iter().flatten()
}

/// What stands between the tags of a node that is verbatim. The whitespace at the end of a template is no part of it,
/// unless every byte counts.
pub(crate) fn content_of(node: Node) -> Span {
    if node.kind() == Kind::Document && !Destination::of(node.tree()).is_exact() {
        return Span::new(0, node.text().trim_ascii_end().len());
    }
    let start = match node.as_element() {
        Some(element) => element.open_tag().span().end(),
        None => node.keyword_tag().map_or(node.opening(), |tag| tag.span()).end(),
    };
    Span::new(start, node.closer().map_or(node.closing(), Node::span).start().max(start))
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

fn merged(mut spans: Vec<Span>) -> Vec<Span> {
    spans.sort_unstable();
    spans.dedup_by(|next, kept| {
        let overlaps = next.start() <= kept.end();
        if overlaps {
            *kept = kept.cover(*next);
        }
        overlaps
    });
    spans
}
