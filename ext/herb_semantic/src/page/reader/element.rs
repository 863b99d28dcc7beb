//! Elements, their tags and their attributes.

use herb_syntax::{Node, Span};

use super::{Reader, shows};
use crate::action_view::{self, OutputFormat};
use crate::html::occurrence::Occurrence;
use crate::html::{Display, facts};
use crate::page::gap::Neighbour;
use crate::page::style::Style;
use crate::page::{Destination, Verbatim, verbatim};
use crate::page::{Role, sits_in_text};

impl<'t> Reader<'t> {
    pub(super) fn element(&mut self, node: Node<'t>) {
        let (start, open_tag) = (self.here(), node.children().next().expect("an element starts with its open tag"));
        let style = Style::of(node);
        // Its spaces collapse, but code is easier to read with the lines that it was given.
        let preserved = Verbatim::of_styled(node, style).or((node.name() == "code").then_some(Verbatim::Code));
        // Preserved content keeps the spaces at its edges to itself.
        let is_transparent = style.may_be(Display::Inline) && preserved.is_none();
        let is_empty = node.body().all(Node::is_blank);
        // Whitespace alone would keep `:empty` from matching, so there it counts as if it showed.
        let may_match_empty = style.asks_if_empty && !node.always_renders(&shows);
        let wall =
            if style.may_be(Display::Replaced) || may_match_empty { Neighbour::Visible } else { Neighbour::Nothing };

        self.start_of(open_tag);
        self.html_tag(open_tag);
        if is_transparent {
            self.edge(start);
        }
        self.next_gap.left.include(wall);
        self.next_gap.is_padding = node.closer().is_some() || !is_empty;
        if let Some(reason) = preserved {
            self.preserved(node, reason, verbatim::content_of(node));
        } else {
            let outer = std::mem::replace(&mut self.is_in_text_element, sits_in_text(node.name()));
            self.nodes(node.body());
            self.is_in_text_element = outer;
        }

        if let Some(close_tag) = node.closer() {
            let end = self.start_of(close_tag);
            self.next_gap.is_padding = true;
            self.next_gap.right.include(wall);
            self.html_tag(close_tag);
            if is_transparent {
                self.edge(end);
            }
        }
        // An empty inline element is likely an icon.
        self.seen_from_outside(start, style, !is_transparent || is_empty);
    }

    /// Which side is the inside depends on the branch taken, so only a block is trusted to end the line.
    pub(super) fn bare_tag(&mut self, tag: Node<'t>) {
        let start = self.here();
        self.html_tag(tag);
        if !Style::of(tag).is_always(Display::Block) {
            self.visible(start);
        }
    }

    pub(super) fn html_tag(&mut self, tag: Node<'t>) {
        let is_xml = Destination::of(self.tree).format == OutputFormat::Xml;
        self.piece(Role::Exact, tag.opening());
        let inside = self.here();
        self.offset = tag.name_span().start();
        self.piece(if is_xml { Role::Exact } else { Role::Name }, tag.name_span());
        self.next_gap.left = Neighbour::Visible;

        let outer = std::mem::replace(&mut self.is_in_text_element, false);
        self.nodes(tag.children());
        self.is_in_text_element = outer;
        let slash_counts = tag.closing().len() == "/>".len() && (is_xml || !facts::is_void(tag.name()));
        self.piece(if slash_counts { Role::Exact } else { Role::Boundary }, tag.closing());
        self.page.gaps[inside..].iter_mut().for_each(|gap| gap.is_in_html_tag = true);
    }

    pub(super) fn attribute(&mut self, node: Node<'t>) {
        let (start, attribute) = (self.here(), node.as_attribute().expect("the kind was checked"));
        self.content(attribute.name_node().span(), Role::Name);
        let Some(value) = attribute.value_node() else { return self.visible(start) };

        self.offset = value.span().start();
        self.piece(
            if action_view::needs_its_quotes(attribute) { Role::Exact } else { Role::Boundary },
            value.opening(),
        );
        if attribute.name().is_some_and(facts::ignores_whitespace) {
            self.class_branch = (attribute.name() == Some("class")).then_some((0, 0));
            self.nodes(value.children());
            self.class_branch = None;
        } else {
            self.content(value.inner(), Role::Exact);
        }
        self.piece(Role::Boundary, Span::new(value.inner().end(), value.span().end()));
        self.page.gaps[start].right.include(Neighbour::Visible);
        self.next_gap.left = if attribute.quote().is_none() { Neighbour::Visible } else { Neighbour::Nothing };
    }
}
