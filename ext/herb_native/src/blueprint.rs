//! What the `Herb::AST` objects of a native tree are made of. No Ruby is needed for it, so any thread can draw one.

use std::ops::Range;

use herb_syntax::html::Element;
use herb_syntax::{ErbTag, Kind, Node, NodeId, ParseError, Position, Span, Text, Tree};
use rustc_hash::FxHashMap;

use crate::kinds;

pub(crate) struct Blueprint {
    /// By node id: its kind, and which of `fields` are its own.
    nodes: Vec<(Kind, Range<usize>)>,
    fields: Vec<Field>,
    /// What the lists hold.
    items: Vec<NodeId>,
    /// How many bytes the byte-order mark has.
    pub(crate) mark: usize,
}

/// An argument of a node's constructor.
pub(crate) enum Field {
    Nil,
    Switch(bool),
    Word(&'static str),
    /// Bytes of the source.
    Text(Range<u32>),
    Token(Range<u32>, Location, &'static str),
    Location(Location),
    Node(NodeId),
    List(Range<usize>),
    /// Each with its type and its message.
    Errors(Vec<(&'static str, Location, String)>),
}

#[derive(Clone, Default)]
pub(crate) struct Location {
    pub(crate) start: Position,
    pub(crate) end: Position,
    /// The bytes of the whitespace before it, where that has no node.
    pub(crate) leading_space: Range<u32>,
}

impl Blueprint {
    pub(crate) fn of(text: &Text, tree: &Tree, track_whitespace: bool) -> Self {
        let mut errors = FxHashMap::<NodeId, Vec<_>>::default();
        for error in tree.errors() {
            let covering = tree.node_covering(error.span);
            let holder = covering.parent().filter(|_| covering.kind() == Kind::Whitespace).unwrap_or(covering);
            errors.entry(holder.id()).or_default().push(error);
        }
        let count = tree.nodes().len() + 1;
        let (nodes, fields, items) =
            (Vec::with_capacity(count), Vec::with_capacity(count * 6), Vec::with_capacity(count));
        let blueprint = Self { nodes, fields, items, mark: text.byte_offset(0) };
        let mut drawer = Drawer { text, tree, track_whitespace, blueprint };
        for node in [tree.root()].into_iter().chain(tree.nodes()) {
            drawer.draw(node, errors.get(&node.id()).map_or(&[], Vec::as_slice));
        }
        drawer.blueprint
    }

    /// A node comes before its children and its later clauses.
    pub(crate) fn ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (0..self.nodes.len() as u32).map(NodeId)
    }

    pub(crate) fn kind(&self, node: NodeId) -> Kind {
        self.nodes[node.0 as usize].0
    }

    /// None at all for whitespace that is not tracked.
    pub(crate) fn fields(&self, node: NodeId) -> &[Field] {
        self.nodes.get(node.0 as usize).map_or(&[], |(_, fields)| &self.fields[fields.clone()])
    }

    pub(crate) fn items(&self, list: &Range<usize>) -> &[NodeId] {
        &self.items[list.clone()]
    }

    /// The nodes below `node` that are wanted and lie in no other such, in the order in which a visitor meets them.
    pub(crate) fn nearest(&self, node: NodeId, is_wanted: impl Fn(Kind) -> bool) -> Vec<NodeId> {
        let (mut found, mut pending) = (Vec::new(), Vec::from_iter(self.children(node).rev()));
        while let Some(node) = pending.pop() {
            match is_wanted(self.kind(node)) {
                true => found.push(node),
                false => pending.extend(self.children(node).rev()),
            }
        }
        found
    }

    fn children(&self, node: NodeId) -> impl DoubleEndedIterator<Item = NodeId> {
        let lists = self.fields(node).iter().map(|field| match field {
            Field::Node(child) => std::slice::from_ref(child),
            Field::List(list) => self.items(list),
            _ => &[],
        });
        lists.flatten().copied()
    }
}

struct Drawer<'a> {
    text: &'a Text<'a>,
    tree: &'a Tree<'a>,
    track_whitespace: bool,
    blueprint: Blueprint,
}

/// Adds fields to the node that is being drawn.
macro_rules! add {
    ($drawer:expr, $($field:expr),+) => {{ $(let field = $field; $drawer.blueprint.fields.push(field);)+ }};
}

impl Drawer<'_> {
    fn draw(&mut self, node: Node, errors: &[&ParseError]) {
        let first = self.blueprint.fields.len();
        if self.has_object(node) {
            let errors =
                errors.iter().map(|it| (it.kind.code(), self.location(it.span, None), it.to_string())).collect();
            let location = self.location(node.span(), node.previous_sibling().filter(|_| !self.track_whitespace));
            add!(self, Field::Word(kinds::names(node.kind()).1), Field::Location(location), Field::Errors(errors));
            if node.kind().is_erb() { self.erb_fields(node) } else { self.html_fields(node) }
        }
        self.blueprint.nodes.push((node.kind(), first..self.blueprint.fields.len()));
    }

    fn html_fields(&mut self, node: Node) {
        let is_void = || {
            let is_void =
                |it: Element| it.node().kind() == Kind::Element && it.close_tag().is_none() && !it.omits_close_tag();
            Field::Switch(node.as_element().is_some_and(is_void))
        };
        match node.kind() {
            Kind::Text | Kind::Literal => add!(self, Field::Text(self.bytes(node.span()))),
            Kind::Whitespace => {
                add!(
                    self,
                    self.token(node.span(), if node.text() == "\n" { "TOKEN_NEWLINE" } else { "TOKEN_WHITESPACE" })
                )
            }
            Kind::Element => {
                let open_tag = node.children().next();
                add!(self, one(open_tag), open_tag.map_or(Field::Nil, |it| self.name(it)), self.list(node.body()));
                add!(self, one(node.closer()), is_void(), Field::Word("HTML"));
            }
            Kind::OpenTag => {
                let end = if node.closing().len() == 2 { "TOKEN_HTML_TAG_SELF_CLOSE" } else { "TOKEN_HTML_TAG_END" };
                add!(
                    self,
                    self.token(node.opening(), "TOKEN_HTML_TAG_START"),
                    self.name(node),
                    self.closing(node, end)
                );
                add!(self, self.list(node.children()), is_void());
            }
            Kind::CloseTag => {
                add!(self, self.token(node.opening(), "TOKEN_HTML_TAG_START_CLOSE"), self.name(node));
                add!(self, self.list(node.children()), self.closing(node, "TOKEN_HTML_TAG_END"));
            }
            Kind::Attribute => {
                let equals = self.token(node.equals().unwrap_or_default(), "TOKEN_EQUALS");
                add!(self, one(node.children().next()), equals, one(node.children().nth(1)));
            }
            Kind::AttributeValue => {
                self.delimited(node, "TOKEN_QUOTE", "TOKEN_QUOTE");
                add!(self, Field::Switch(!node.opening().is_empty()));
            }
            Kind::Comment => self.delimited(node, "TOKEN_HTML_COMMENT_START", "TOKEN_HTML_COMMENT_END"),
            Kind::Doctype => self.delimited(node, "TOKEN_HTML_DOCTYPE", "TOKEN_HTML_TAG_END"),
            Kind::XmlDeclaration => self.delimited(node, "TOKEN_XML_DECLARATION", "TOKEN_XML_DECLARATION_END"),
            Kind::Cdata => self.delimited(node, "TOKEN_CDATA_START", "TOKEN_CDATA_END"),
            _ => add!(self, self.list(node.children())),
        }
    }

    fn erb_fields(&mut self, node: Node) {
        let part = |part: fn(ErbTag) -> Span| node.erb().map(part).unwrap_or_default();
        let code = node.erb().map_or(Field::Nil, |tag| self.new_token(tag.code_span(), "TOKEN_ERB_CONTENT", None));
        add!(self, self.token(part(|tag| tag.opening_span()), "TOKEN_ERB_START"), code);
        add!(self, self.token(part(|tag| tag.closing_span()), "TOKEN_ERB_END"));

        let then = node.then_keyword().map_or(Field::Nil, |span| Field::Location(self.location(span, None)));
        let clause = |kind| one(node.clauses().find(|clause| clause.kind() == kind));
        let next_clause = |kinds: &[Kind]| one(node.next_sibling().filter(|next| kinds.contains(&next.kind())));
        let (body, end) = (node.body(), one(node.closer()));

        match node.kind() {
            Kind::Erb => {
                let is_parsed = node.erb().is_some_and(|tag| tag.kind().is_ruby());
                add!(self, Field::Nil, Field::Switch(is_parsed), Field::Switch(self.tree.errors().is_empty()));
            }
            Kind::If => add!(self, then, self.list(body), one(node.clauses().next()), end),
            Kind::Elsif => add!(self, then, self.list(body), next_clause(&[Kind::Elsif, Kind::Else]), end),
            Kind::Unless => add!(self, then, self.list(body), clause(Kind::Else), end),
            Kind::Case | Kind::CaseMatch => {
                let conditions = node.clauses().filter(|clause| clause.kind() != Kind::Else);
                add!(self, self.list(body), self.list(conditions), clause(Kind::Else), end);
            }
            Kind::When | Kind::In => add!(self, then, self.list(body)),
            Kind::While | Kind::Until | Kind::For => add!(self, self.list(body), end),
            Kind::Begin => {
                add!(self, self.list(body), clause(Kind::Rescue), clause(Kind::Else), clause(Kind::Ensure), end)
            }
            Kind::Rescue => add!(self, self.list(body), next_clause(&[Kind::Rescue])),
            Kind::Block => {
                let is_chained = |it: &Node| {
                    it.kind() == Kind::Rescue && it.previous_sibling().is_some_and(|it| it.kind() == Kind::Rescue)
                };
                add!(self, self.list(body.chain(node.clauses().filter(|it| !is_chained(it)))), end);
            }
            Kind::Else | Kind::Ensure => add!(self, self.list(body)),
            _ => {}
        }
    }

    fn delimited(&mut self, node: Node, opening: &'static str, closing: &'static str) {
        add!(self, self.token(node.opening(), opening), self.list(node.children()), self.closing(node, closing));
    }

    fn has_object(&self, node: Node) -> bool {
        self.track_whitespace || node.kind() != Kind::Whitespace
    }

    fn list<'t>(&mut self, nodes: impl Iterator<Item = Node<'t>>) -> Field {
        let first = self.blueprint.items.len();
        for node in nodes {
            if self.has_object(node) {
                self.blueprint.items.push(node.id());
            }
        }
        Field::List(first..self.blueprint.items.len())
    }

    fn name(&self, tag: Node) -> Field {
        let before = tag.children().take_while(|it| it.span().end() <= tag.name_span().start());
        self.spaced_token(tag.name_span(), "TOKEN_IDENTIFIER", before)
    }

    fn closing(&self, node: Node, type_name: &'static str) -> Field {
        self.spaced_token(
            node.closing(),
            type_name,
            node.children().filter(|it| it.span().end() > node.name_span().end()),
        )
    }

    /// Nil for a delimiter that is not there.
    fn token(&self, span: Span, type_name: &'static str) -> Field {
        self.spaced_token(span, type_name, std::iter::empty())
    }

    fn spaced_token<'t>(&self, span: Span, type_name: &'static str, before: impl Iterator<Item = Node<'t>>) -> Field {
        let previous = if self.track_whitespace { None } else { before.last() };
        let is_needed = !span.is_empty() || space_up_to(previous, span).is_some();
        if is_needed { self.new_token(span, type_name, previous) } else { Field::Nil }
    }

    fn new_token(&self, span: Span, type_name: &'static str, previous: Option<Node>) -> Field {
        Field::Token(self.bytes(span), self.location(span, previous), type_name)
    }

    /// It keeps the whitespace that ends with `previous`.
    fn location(&self, span: Span, previous: Option<Node>) -> Location {
        let leading_space = space_up_to(previous, span).map(|space| self.bytes(space)).unwrap_or_default();
        Location { start: self.tree.position(span.start()), end: self.tree.position(span.end()), leading_space }
    }

    fn bytes(&self, span: Span) -> Range<u32> {
        self.text.byte_offset(span.start()) as u32..self.text.byte_offset(span.end()) as u32
    }
}

fn one(node: Option<Node>) -> Field {
    node.map_or(Field::Nil, |node| Field::Node(node.id()))
}

/// The `Whitespace` nodes that end with `previous`, or if that is a clause, with its last child.
fn space_up_to(previous: Option<Node>, next: Span) -> Option<Span> {
    let last = previous.and_then(|it| if it.kind().is_clause() { it.children().last() } else { Some(it) });
    let adjoining = std::iter::successors(last, |it| {
        it.previous_sibling().filter(|before| before.span().end() == it.span().start())
    });
    let first = adjoining.take_while(|it| it.kind() == Kind::Whitespace).last()?;
    Some(Span::new(first.span().start(), next.start()))
}
