//! Walks a tree and lists its pieces, its gaps and the links between gaps.

mod control_flow;
mod element;

use herb_syntax::{ErbKind, ErbTag, Kind, Node, Span, Tree};

use super::gap::{self, Link, Neighbour};
use super::{Gap, Page, Piece, Role};
use crate::action_view::{self, erubi};
use crate::html::Display;
use crate::page::style::Style;
use crate::page::{Destination, Verbatim, verbatim};

pub(super) fn read<'t>(tree: &'t Tree<'t>) -> Page {
    let (root, nodes, surroundings) = (tree.root(), tree.nodes().len() + 1, Destination::of(tree).surroundings);
    let page = Page {
        pieces: Vec::with_capacity(nodes),
        gaps: Vec::with_capacity(nodes),
        piece_of_node: vec![0; nodes],
        preserved: Vec::new(),
    };
    let mut reader = Reader {
        tree,
        page,
        links: Vec::with_capacity(nodes / 2),
        edges: Vec::new(),
        next_gap: Gap::default(),
        previous_tag: None,
        block_comment: None,
        offset: 0,
        is_in_text_element: false,
        has_free_margins: false,
        class_branch: None,
    };
    let neighbour = |touches| if touches { Neighbour::Visible } else { Neighbour::Nothing };
    reader.next_gap.left = neighbour(surroundings.touches_before);
    match Verbatim::of(root) {
        Some(reason) => {
            reader.preserved(root, reason, verbatim::content_of(root));
            reader.visible(0);
        }
        None => reader.nodes(root.children()),
    }
    reader.next_gap.right.include(neighbour(surroundings.touches_after));
    reader.close_gap(tree.source().len(), None);
    gap::find_bonds(&mut reader.page.gaps, &reader.links, &reader.edges);
    reader.page
}

struct Reader<'t> {
    tree: &'t Tree<'t>,
    page: Page,
    links: Vec<Link>,
    edges: Vec<Link>,
    /// What is known so far of the gap after the last piece.
    next_gap: Gap,
    /// The last piece, if it is an ERB tag.
    previous_tag: Option<ErbTag<'t>>,
    /// The gap before a `=begin` that is still open, and the offset of its end. The markup in between is never output.
    block_comment: Option<(usize, usize)>,
    offset: usize,
    is_in_text_element: bool,
    /// Whether this is a script in which indentation means nothing, even after a line that Erubi trims.
    has_free_margins: bool,
    /// Within a class list: the number of the present branch, and how many there have been.
    class_branch: Option<(u32, u32)>,
}

impl<'t> Reader<'t> {
    fn nodes(&mut self, nodes: impl Iterator<Item = Node<'t>>) {
        nodes.filter(|node| !node.is_blank()).for_each(|node| self.node(node));
    }

    fn node(&mut self, node: Node<'t>) {
        let start = self.start_of(node);
        match node.kind() {
            Kind::Text | Kind::Literal => self.text(node),
            Kind::Element => self.element(node),
            Kind::OpenTag | Kind::CloseTag => self.bare_tag(node),
            Kind::Attribute => self.attribute(node),
            Kind::Comment => {
                self.comment(node);
                self.link(start);
            }
            Kind::Doctype | Kind::XmlDeclaration => self.content(node.span(), Role::Words),
            Kind::Cdata => {
                self.content(node.span(), Role::Exact);
                self.visible(start);
            }
            kind if kind.is_control_flow() => self.control_flow(node),
            _ => {
                self.keyword(node);
                if node.erb().is_some_and(outputs_nothing) { self.link(start) } else { self.visible(start) }
            }
        }
    }

    fn text(&mut self, node: Node<'t>) {
        let words = node.text().trim_ascii();
        let span = Span::at(node.span().end() - node.text().trim_ascii_start().len(), words.len());
        self.next_gap.right.include(Neighbour::at_start_of(words));
        self.piece(self.class_branch.map_or(Role::Words, |(branch, _)| Role::Classes { branch }), span);
        self.next_gap.left = Neighbour::at_end_of(words);
    }

    fn comment(&mut self, comment: Node<'t>) {
        if Verbatim::of(comment).is_none() {
            return self.content(comment.span(), Role::Remark);
        }
        let start = self.here();
        self.content(comment.span(), Role::Exact);
        // Tells it from the same words in a comment that no machine would find.
        self.piece(Role::Boundary, Span::empty(self.offset));
        // Something may be put in its place.
        self.visible(start);
    }

    /// Reads `span`, the content of a node that keeps its whitespace.
    fn preserved(&mut self, node: Node<'t>, reason: Verbatim, span: Span) {
        self.page.preserved.push((node.id(), reason));
        let role = if reason == Verbatim::Code { Role::Lines } else { Role::Exact };
        let mut start = span.start();
        // In `<pre>` a tag is still a tag, and so may be spelled another way.
        if matches!(reason, Verbatim::Code | Verbatim::Preformatted) {
            let is_inner_tag =
                |it: &Node| matches!(it.kind(), Kind::OpenTag | Kind::CloseTag) && span.contains(it.span());
            for tag in node.descendants().filter(is_inner_tag) {
                self.content(Span::new(start, tag.span().start()), role);
                self.html_tag(tag);
                start = tag.span().end();
            }
        }
        if verbatim::holds_code(node) {
            let end = start + self.tree.source()[start..span.end()].trim_ascii_end().len();
            self.has_free_margins = verbatim::has_free_margins(node);
            self.content(Span::new(start, end), role);
            self.has_free_margins = false;
            return self.content(Span::new(end, span.end()), Role::Remark);
        }
        self.content(Span::new(start, span.end()), role);
    }

    /// Reads `span` as text and ERB tags with no gaps.
    fn content(&mut self, span: Span, role: Role) {
        let mut start = span.start();
        for tag in erubi::tags_within(self.tree, span) {
            self.text_before(Some(tag), role, Span::new(start, tag.span().start()));
            self.erb(tag);
            start = tag.span().end();
        }
        let next = self.tree.erb_tag_at(span.end()).filter(|_| start < span.end());
        self.text_before(next, role, Span::new(start, span.end()));
    }

    fn text_before(&mut self, next: Option<ErbTag<'t>>, role: Role, span: Span) {
        let previous = self.previous_tag.filter(|tag| tag.span().end() == span.start());
        self.close_gap(span.start(), None);
        let mut output = erubi::output_of(span, previous, next);
        if self.has_free_margins && previous.is_some_and(|tag| tag.trimmed_line().is_some()) {
            output = Span::new(
                output.end() - self.tree.source()[output].trim_start_matches([' ', '\t']).len(),
                output.end(),
            );
        }
        self.push(role, output);
        self.offset = span.end();
    }

    /// Reads the ERB tag that `node` starts with. It has none if it shares the one before it.
    fn keyword(&mut self, node: Node<'t>) {
        let Some(tag) = node.erb() else {
            let span = Span::empty(self.offset);
            self.page.gaps.push(Gap { span, output: span, is_within_tag: true, ..std::mem::take(&mut self.next_gap) });
            return self.page.pieces.push(Piece { role: Role::Boundary, span });
        };
        let start = self.here();
        self.erb(tag);
        if !tag.is_output() && action_view::writes_to_buffer(tag) {
            self.visible(start);
        }
    }

    fn erb(&mut self, tag: ErbTag<'t>) {
        let start = self.here();
        self.close_gap(tag.span().start(), Some(tag));
        self.push(if erubi::does_nothing(tag) { Role::Inert } else { Role::Erb }, tag.span());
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
        debug_assert!(self.tree.source()[span].trim_ascii().is_empty(), "{:?} is no gap", &self.tree.source()[span]);
        self.page.gaps.push(Gap {
            span,
            output: erubi::output_of(span, previous, next),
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

    /// The same, and an inline element starts or ends in between.
    fn edge(&mut self, start: usize) {
        self.link(start);
        self.edges.push((start, self.here()));
    }

    /// What stands between the gap `start` and here shows as one thing.
    fn visible(&mut self, start: usize) {
        self.enclose(start, Neighbour::Visible);
    }

    fn enclose(&mut self, start: usize, neighbour: Neighbour) {
        self.page.gaps[start].right.include(neighbour);
        self.next_gap.left.include(neighbour);
    }

    /// Tells the gap `start` and the one here of the element between them, unless it only holds part of their line.
    fn seen_from_outside(&mut self, start: usize, style: Style, is_opaque: bool) {
        if style.may_be(Display::None) {
            self.link(start);
        }
        if style.may_be_atomic() || is_opaque && style.may_be(Display::Inline) {
            self.visible(start);
        }
    }
}

fn shows(node: Node) -> bool {
    node.kind() == Kind::Element || node.kind() == Kind::Text && !node.is_blank()
}

fn outputs_nothing(tag: ErbTag) -> bool {
    matches!(tag.kind(), ErbKind::Statement | ErbKind::Comment) || erubi::does_nothing(tag)
}
