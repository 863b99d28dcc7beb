//! Walks a tree and lists its pieces, its gaps and the links between gaps.

use herb_syntax::{ErbKind, ErbTag, Kind, Node, Span, Tree};

use super::gap::{self, Link};
use super::{Display, Gap, Page, Piece, Preserved, Role, sits_in_text};
use crate::action_view;
use crate::erubi;
use crate::html::facts;

pub(super) fn read<'t>(tree: &'t Tree<'t>) -> Page {
    let nodes = tree.nodes().len() + 1;
    let page = Page {
        pieces: Vec::with_capacity(nodes),
        gaps: Vec::with_capacity(nodes),
        piece_of_node: vec![0; nodes],
        preserved: Vec::new(),
    };
    let mut reader = Reader {
        source: tree.source(),
        page,
        links: Vec::with_capacity(nodes / 2),
        next_gap: Gap::default(),
        previous_tag: None,
        block_comment: None,
        offset: 0,
        is_in_text_element: false,
    };
    reader.nodes(tree.root().children());
    reader.close_gap(tree.source().len(), None);
    gap::find_bonds(&mut reader.page.gaps, &reader.links);
    reader.page
}

struct Reader<'t> {
    source: &'t str,
    page: Page,
    links: Vec<Link>,
    /// What is known so far of the gap after the last piece.
    next_gap: Gap,
    /// The last piece, if it is an ERB tag.
    previous_tag: Option<ErbTag<'t>>,
    /// The gap before a `=begin` that is still open, and the offset of its end. The markup in between is never output.
    block_comment: Option<(usize, usize)>,
    offset: usize,
    is_in_text_element: bool,
}

impl<'t> Reader<'t> {
    fn nodes(&mut self, nodes: impl Iterator<Item = Node<'t>>) {
        nodes.filter(|node| !node.is_blank()).for_each(|node| self.node(node));
    }

    fn node(&mut self, node: Node<'t>) {
        let start = self.start_of(node);
        match node.kind() {
            Kind::Text | Kind::Literal => {
                let text = node.text();
                let words = Span::at(node.span().end() - text.trim_ascii_start().len(), text.trim_ascii().len());
                self.piece(Role::Words, words);
                self.visible(start);
            }
            Kind::Element => self.element(node),
            Kind::OpenTag | Kind::CloseTag => {
                self.html_tag(node);
                // Which side is the inside depends on the branch taken, so only a block is trusted to end the line.
                if Display::of(node.name()) != Display::Block {
                    self.visible(start);
                }
            }
            Kind::Attribute => self.attribute(node),
            Kind::Comment => {
                self.content(node, node.span(), Role::Remark);
                self.link(start);
            }
            Kind::Doctype | Kind::XmlDeclaration => self.content(node, node.span(), Role::Words),
            Kind::Cdata => {
                self.content(node, node.span(), Role::Exact);
                self.visible(start);
            }
            kind if kind.is_control_flow() => self.control_flow(node),
            _ => {
                self.keyword(node);
                let is_silent = |tag: ErbTag| matches!(tag.kind(), ErbKind::Statement | ErbKind::Comment);
                if node.erb().is_some_and(is_silent) { self.link(start) } else { self.visible(start) }
            }
        }
    }

    fn element(&mut self, node: Node<'t>) {
        let (start, open_tag) = (self.here(), node.children().next().expect("an element starts with its open tag"));
        let (display, preserved) = (Display::of(node.name()), Preserved::of(node));
        // Preserved content keeps the spaces at its edges to itself.
        let is_transparent = display == Display::Inline && preserved.is_none();
        let is_empty = node.body().all(Node::is_blank);
        let has_own_lines = !matches!(display, Display::Inline | Display::Replaced);

        self.start_of(open_tag);
        self.html_tag(open_tag);
        if is_transparent {
            self.link(start);
        }
        self.next_gap.follows_visible = !is_transparent && !has_own_lines;
        self.next_gap.is_padding = node.closer().is_some() || !is_empty;
        if let Some(preserved) = preserved {
            self.preserved(node, preserved, open_tag.span().end());
        } else {
            let outer = std::mem::replace(&mut self.is_in_text_element, sits_in_text(node.name()));
            self.nodes(node.body());
            self.is_in_text_element = outer;
        }

        if let Some(close_tag) = node.closer() {
            let end = self.start_of(close_tag);
            self.next_gap.is_padding = true;
            self.next_gap.precedes_visible = !is_transparent && !has_own_lines;
            self.html_tag(close_tag);
            if is_transparent {
                self.link(end);
            }
        }
        // An empty inline element is likely an icon.
        if !is_transparent || is_empty {
            self.seen_from_outside(start, display);
        }
    }

    fn seen_from_outside(&mut self, start: usize, display: Display) {
        match display {
            Display::None => self.link(start),
            Display::Block => {}
            _ => self.visible(start),
        }
    }

    fn html_tag(&mut self, tag: Node<'t>) {
        let role = if tag.kind() == Kind::OpenTag { Role::OpenTagName } else { Role::CloseTagName };
        self.close_gap(tag.span().start(), None);
        self.push(role, tag.name_span());
        self.next_gap.follows_visible = true;

        let outer = std::mem::replace(&mut self.is_in_text_element, false);
        self.nodes(tag.children());
        self.is_in_text_element = outer;
        self.piece(Role::Boundary, tag.closing());
    }

    fn attribute(&mut self, node: Node<'t>) {
        let (start, attribute) = (self.here(), node.as_attribute().expect("the kind was checked"));
        self.content(attribute.name_node(), attribute.name_node().span(), Role::AttributeName);
        let Some(value) = attribute.value_node() else { return self.visible(start) };

        self.offset = value.inner().start();
        if attribute.name().is_some_and(facts::ignores_whitespace) {
            self.nodes(value.children());
        } else {
            self.content(value, value.inner(), Role::Exact);
        }
        self.piece(Role::Boundary, Span::empty(value.inner().end()));
        self.offset = value.span().end();
        self.page.gaps[start].precedes_visible = true;
        self.next_gap.follows_visible = attribute.quote().is_none();
    }

    fn control_flow(&mut self, node: Node<'t>) {
        let entry = self.here();
        self.keyword(node);
        if let (Some(preserved), Some(tag)) = (Preserved::of(node), node.keyword_tag()) {
            self.preserved(node, preserved, tag.span().end());
            self.end(node);
            let element = node.ruby().and_then(action_view::element_around_block);
            return self.seen_from_outside(entry, element.map_or(Display::Inline, Display::of));
        }

        // Exits are linked last, to keep the links in order.
        let mut exits = Vec::new();
        let is_case = matches!(node.kind(), Kind::Case | Kind::CaseMatch);
        for branch in [node].into_iter().chain(node.clauses()) {
            if branch != node {
                self.start_of(branch);
                self.keyword(branch);
            }
            let top = self.here();
            self.next_gap.is_padding = self.is_in_text_element;
            if is_case && branch == node {
                self.nodes(branch.body());
                self.page.gaps[top..].iter_mut().for_each(|gap| gap.awaits_clause = true);
                self.next_gap.awaits_clause = true;
                continue;
            }
            self.link(entry);
            // A helper may put anything before its block, and `do -%>` asks for no space after that.
            self.next_gap.follows_visible = branch.erb().is_some_and(ErbTag::trims_newline);
            if let Some(&exit) = exits.last().filter(|_| !node.kind().is_conditional()) {
                // A `rescue` or `ensure` goes on from where the branch before it stopped.
                self.link(exit);
            }
            self.nodes(branch.body());
            self.next_gap.is_padding = self.is_in_text_element;
            exits.push(self.here());
            if repeats(branch) {
                self.links.push((self.here(), top));
            }
        }

        self.end(node);
        if may_be_skipped(node) {
            self.link(entry);
        }
        exits.into_iter().for_each(|exit| self.link(exit));
    }

    fn end(&mut self, control_flow: Node<'t>) {
        if let Some(end) = control_flow.closer() {
            self.start_of(end);
            self.keyword(end);
        }
    }

    fn preserved(&mut self, node: Node<'t>, preserved: Preserved, start: usize) {
        self.page.preserved.push((node.id(), preserved));
        let end = node.closer().map_or(node.span().end(), |closer| closer.span().start());
        let role = if preserved == Preserved::Exactly { Role::Exact } else { Role::Lines };
        self.content(node, Span::new(start, end.max(start)), role);
    }

    /// Reads `span`, a part of `node`, as text and ERB tags with no gaps.
    fn content(&mut self, node: Node<'t>, span: Span, role: Role) {
        let mut start = span.start();
        for tag in erubi::tags_within(node.tree(), span) {
            self.text_before(Some(tag), role, Span::new(start, tag.span().start()));
            self.erb(tag);
            start = tag.span().end();
        }
        let end_tag = node.closer().and_then(Node::erb);
        self.text_before(end_tag, role, Span::new(start, span.end()));
    }

    fn text_before(&mut self, next: Option<ErbTag<'t>>, role: Role, span: Span) {
        let previous = self.previous_tag.filter(|tag| tag.span().end() == span.start());
        self.close_gap(span.start(), None);
        self.push(role, erubi::output_of(span, previous, next));
        self.offset = span.end();
    }

    /// Reads the ERB tag that `node` starts with. It has none if it shares the one before it.
    fn keyword(&mut self, node: Node<'t>) {
        let Some(tag) = node.erb() else {
            let span = Span::empty(self.offset);
            self.page.gaps.push(Gap { span, is_within_tag: true, ..std::mem::take(&mut self.next_gap) });
            return self.page.pieces.push(Piece { role: Role::Boundary, span });
        };
        self.erb(tag);
    }

    fn erb(&mut self, tag: ErbTag<'t>) {
        let start = self.here();
        self.close_gap(tag.span().start(), Some(tag));
        self.push(Role::Erb, tag.span());
        self.previous_tag = Some(tag);

        if let Some((start, _)) = self.block_comment.take_if(|&mut (_, end)| end <= tag.span().end()) {
            self.link(start);
        }
        if let Some(comment) = tag.ruby_comments().find(|comment| comment.end() > tag.span().end()) {
            self.block_comment = Some((start, comment.end()));
        }
    }

    fn piece(&mut self, role: Role, span: Span) {
        self.close_gap(span.start(), None);
        self.push(role, span);
    }

    fn push(&mut self, role: Role, span: Span) {
        self.page.pieces.push(Piece { role, span });
        self.offset = span.end();
    }

    fn close_gap(&mut self, end: usize, next: Option<ErbTag<'t>>) {
        let (span, previous) = (Span::new(self.offset, end), self.previous_tag.take());
        debug_assert!(self.source[span].trim_ascii().is_empty(), "{:?} is no gap", &self.source[span]);
        self.page.gaps.push(Gap {
            span,
            is_output: !erubi::output_of(span, previous, next).is_empty(),
            follows_trimming_tag: previous.is_some_and(erubi::may_trim_newline),
            precedes_trimming_tag: next.is_some_and(erubi::may_trim_line),
            ..std::mem::take(&mut self.next_gap)
        });
    }

    /// The index of the gap after the last piece.
    fn here(&self) -> usize {
        self.page.gaps.len()
    }

    fn start_of(&mut self, node: Node) -> usize {
        self.page.piece_of_node[node.id().0 as usize] = self.here() as u32;
        self.here()
    }

    /// Nothing shows between the gap `start` and here.
    fn link(&mut self, start: usize) {
        self.links.push((start, self.here()));
    }

    /// What stands between the gap `start` and here shows as one thing.
    fn visible(&mut self, start: usize) {
        self.page.gaps[start].precedes_visible = true;
        self.next_gap.follows_visible = true;
    }
}

/// A block whose result is not output is an iteration or a capture. Its body may meet itself, or anything else.
fn repeats(branch: Node) -> bool {
    match branch.kind() {
        Kind::While | Kind::Until | Kind::For => true,
        Kind::Block => !branch.keyword_tag().is_some_and(ErbTag::is_output),
        _ => false,
    }
}

fn may_be_skipped(node: Node) -> bool {
    repeats(node) || node.kind().is_conditional() && node.clauses().all(|clause| clause.kind() != Kind::Else)
}
