//! Builds the `Herb::AST` objects of a native tree.

use herb_syntax::{ErbTag, Kind, Node, NodeId, Position, Span, Text, Tree};
use magnus::prelude::*;
use magnus::{Error, RArray, RClass, RObject, RString, Ruby, Value};
use rustc_hash::FxHashMap;

use crate::convert::{self, constant, lint_error};
use crate::{guard, kinds};

/// Where a `Location` keeps the whitespace before it, when whitespace has no nodes. A node rebuilt with the location of
/// the one that it replaces so keeps its place in the tag. With no `@`, Ruby code cannot see it.
pub(crate) const LEADING_SPACE: &str = "leading_space";

/// Those of `ERBBeginNode.new`.
const MOST_ARGUMENTS: usize = 11;

/// `Native.parse`: the document node.
pub(crate) fn parse(ruby: &Ruby, source: RString, track_whitespace: bool) -> Result<Value, Error> {
    let bytes = convert::bytes(source);
    let refused = |refusal| lint_error(ruby, format!("cannot parse the source: {refusal}"));
    let text = Text::decode_anything(&bytes).map_err(refused)?;
    let tree = guard::run(ruby, bytes.len(), || Tree::parse(text.as_str()))?.map_err(refused)?;

    let mut errors = FxHashMap::<NodeId, Vec<_>>::default();
    for error in tree.errors() {
        let covering = tree.node_covering(error.span);
        let holder = if covering.kind() == Kind::Whitespace { covering.parent().unwrap_or(covering) } else { covering };
        errors.entry(holder.id()).or_default().push(error);
    }
    let class = |name| constant::<RClass>(ruby, &[], name);
    let builder = Builder {
        ruby,
        source,
        text: &text,
        tree: &tree,
        track_whitespace,
        built: ruby.ary_new_capa(tree.nodes().len() + 1),
        classes: ruby.ary_new(),
        position: class("Position")?,
        location: class("Location")?,
        range: class("Range")?,
        token: class("Token")?,
    };
    // Backwards, so that a node's children and later clauses are there before it, with no recursion.
    for node in tree.nodes().rev().chain([tree.root()]) {
        if track_whitespace || node.kind() != Kind::Whitespace {
            builder.build(node, errors.get(&node.id()).map_or(&[], Vec::as_slice))?;
        }
    }
    builder.built.entry(0)
}

struct Builder<'a> {
    ruby: &'a Ruby,
    source: RString,
    text: &'a Text<'a>,
    tree: &'a Tree<'a>,
    track_whitespace: bool,
    /// By node id. Ruby's arrays, since the GC would not see into a `Vec`.
    built: RArray,
    /// By kind.
    classes: RArray,
    position: RClass,
    location: RClass,
    range: RClass,
    token: RClass,
}

/// Pushes each value onto a Ruby array.
macro_rules! push {
    ($array:expr, $($value:expr),+) => {{ $($array.push($value)?;)+ }};
}

impl Builder<'_> {
    fn build(&self, node: Node, errors: &[&herb_syntax::ParseError]) -> Result<(), Error> {
        let (class_name, type_name) = kinds::names(node.kind());
        let arguments = self.ruby.ary_new_capa(MOST_ARGUMENTS);
        let in_ruby = self.ruby.ary_new();
        for error in errors {
            let class: RClass = constant(self.ruby, &["Errors"], "Error")?;
            in_ruby.push(class.new_instance((error.kind.code(), self.location(error.span)?, error.to_string()))?)?;
        }
        let location = self.spaced_location(node.span(), node.previous_sibling())?;
        push!(arguments, type_name, location, in_ruby);
        if node.kind().is_erb() { self.erb_fields(node, arguments) } else { self.html_fields(node, arguments) }?;

        let slot = node.kind() as isize;
        if self.classes.entry::<Option<RClass>>(slot)?.is_none() {
            self.classes.store(slot, constant::<RClass>(self.ruby, &["AST"], class_name)?)?;
        }
        let mut on_stack = [self.ruby.qnil().as_value(); MOST_ARGUMENTS];
        on_stack.iter_mut().zip(arguments).for_each(|(place, argument)| *place = argument);
        let object = self.classes.entry::<RClass>(slot)?.new_instance(&on_stack[..arguments.len()])?;
        self.built.store(node.id().0 as isize, object)
    }

    fn html_fields(&self, node: Node, fields: RArray) -> Result<(), Error> {
        let children = || self.list(node.children());
        let name = || {
            self.spaced_token(
                node.name_span(),
                "TOKEN_IDENTIFIER",
                node.children().take_while(|it| it.span().end() <= node.name_span().start()).last(),
            )
        };
        let closing = |type_name| {
            let last = node.children().last().filter(|it| it.span().end() > node.name_span().end());
            self.spaced_token(node.closing(), type_name, last)
        };
        let delimited = |opening, closing_name| -> Result<(), Error> {
            push!(fields, self.token(node.opening(), opening)?, children()?, closing(closing_name)?);
            Ok(())
        };
        let is_void = node
            .as_element()
            .is_some_and(|it| it.node().kind() == Kind::Element && it.close_tag().is_none() && !it.omits_close_tag());

        match node.kind() {
            Kind::Document => push!(fields, self.with_byte_order_mark(children()?)?),
            Kind::Text | Kind::Literal => push!(fields, self.string(node.span())),
            Kind::Whitespace => push!(
                fields,
                self.token(node.span(), if node.text() == "\n" { "TOKEN_NEWLINE" } else { "TOKEN_WHITESPACE" })?
            ),
            Kind::Element => {
                let open_tag = self.get(node.children().next())?;
                let name: Value = open_tag.funcall("tag_name", ())?;
                push!(fields, open_tag, name, self.list(node.body())?, self.get(node.closer())?, is_void, "HTML");
            }
            Kind::OpenTag => {
                let end = if node.closing().len() == 2 { "TOKEN_HTML_TAG_SELF_CLOSE" } else { "TOKEN_HTML_TAG_END" };
                push!(
                    fields,
                    self.token(node.opening(), "TOKEN_HTML_TAG_START")?,
                    name()?,
                    closing(end)?,
                    children()?,
                    is_void
                );
            }
            Kind::CloseTag => {
                let opening = self.token(node.opening(), "TOKEN_HTML_TAG_START_CLOSE")?;
                push!(fields, opening, name()?, children()?, closing("TOKEN_HTML_TAG_END")?);
            }
            Kind::Attribute => {
                let equals = self.token(node.equals().unwrap_or_default(), "TOKEN_EQUALS")?;
                push!(fields, self.get(node.children().next())?, equals, self.get(node.children().nth(1))?);
            }
            Kind::AttributeValue => {
                delimited("TOKEN_QUOTE", "TOKEN_QUOTE")?;
                push!(fields, !node.opening().is_empty());
            }
            Kind::Comment => delimited("TOKEN_HTML_COMMENT_START", "TOKEN_HTML_COMMENT_END")?,
            Kind::Doctype => delimited("TOKEN_HTML_DOCTYPE", "TOKEN_HTML_TAG_END")?,
            Kind::XmlDeclaration => delimited("TOKEN_XML_DECLARATION", "TOKEN_XML_DECLARATION_END")?,
            Kind::Cdata => delimited("TOKEN_CDATA_START", "TOKEN_CDATA_END")?,
            _ => push!(fields, children()?),
        }
        Ok(())
    }

    fn erb_fields(&self, node: Node, fields: RArray) -> Result<(), Error> {
        let part = |part: fn(ErbTag) -> Span| node.erb().map(part).unwrap_or_default();
        let code = node.erb().map(|tag| self.new_token(tag.code_span(), "TOKEN_ERB_CONTENT", None)).transpose()?;
        push!(fields, self.token(part(|tag| tag.opening_span()), "TOKEN_ERB_START")?, code);
        push!(fields, self.token(part(|tag| tag.closing_span()), "TOKEN_ERB_END")?);

        let then = || node.then_keyword().map(|span| self.location(span)).transpose();
        let body = || self.list(node.body());
        let clause = |kind| self.get(node.clauses().find(|clause| clause.kind() == kind));
        let next_clause = |kinds: &[Kind]| self.get(node.next_sibling().filter(|next| kinds.contains(&next.kind())));
        let end = self.get(node.closer())?;

        match node.kind() {
            Kind::Erb => {
                push!(fields, (), node.erb().is_some_and(|tag| tag.kind().is_ruby()), self.tree.errors().is_empty())
            }
            Kind::If => push!(fields, then()?, body()?, self.get(node.clauses().next())?, end),
            Kind::Elsif => push!(fields, then()?, body()?, next_clause(&[Kind::Elsif, Kind::Else])?, end),
            Kind::Unless => push!(fields, then()?, body()?, clause(Kind::Else)?, end),
            Kind::Case | Kind::CaseMatch => {
                let conditions = self.list(node.clauses().filter(|clause| clause.kind() != Kind::Else))?;
                push!(fields, body()?, conditions, clause(Kind::Else)?, end);
            }
            Kind::When | Kind::In => push!(fields, then()?, body()?),
            Kind::While | Kind::Until | Kind::For => push!(fields, body()?, end),
            Kind::Begin => {
                push!(fields, body()?, clause(Kind::Rescue)?, clause(Kind::Else)?, clause(Kind::Ensure)?, end)
            }
            Kind::Rescue => push!(fields, body()?, next_clause(&[Kind::Rescue])?),
            Kind::Block => {
                let is_chained = |it: &Node| {
                    it.kind() == Kind::Rescue && it.previous_sibling().is_some_and(|it| it.kind() == Kind::Rescue)
                };
                push!(fields, self.list(node.body().chain(node.clauses().filter(|it| !is_chained(it))))?, end);
            }
            Kind::Else | Kind::Ensure => push!(fields, body()?),
            _ => {}
        }
        Ok(())
    }

    fn get(&self, node: Option<Node>) -> Result<Value, Error> {
        node.map_or(Ok(self.ruby.qnil().as_value()), |node| self.built.entry(node.id().0 as isize))
    }

    fn list<'t>(&self, nodes: impl Iterator<Item = Node<'t>>) -> Result<RArray, Error> {
        let wanted = nodes.filter(|node| self.track_whitespace || node.kind() != Kind::Whitespace);
        self.ruby.ary_try_from_iter(wanted.map(|node| self.get(Some(node))))
    }

    /// The mark is no part of the text, so it gets a node that takes up no columns.
    fn with_byte_order_mark(&self, children: RArray) -> Result<RArray, Error> {
        let mark = &self.text.bytes()[..self.text.byte_offset(0)];
        if !mark.is_empty() {
            let (class, type_name) = kinds::names(Kind::Literal);
            let content = convert::string_like(self.ruby, self.source, mark);
            let arguments = (type_name, self.location(Span::empty(0))?, self.ruby.ary_new(), content);
            children.unshift(constant::<RClass>(self.ruby, &["AST"], class)?.new_instance(arguments)?)?;
        }
        Ok(children)
    }

    fn string(&self, span: Span) -> RString {
        let bytes = &self.text.bytes()[self.text.byte_offset(span.start())..self.text.byte_offset(span.end())];
        convert::string_like(self.ruby, self.source, bytes)
    }

    /// None for a delimiter that is not there.
    fn token(&self, span: Span, type_name: &str) -> Result<Option<Value>, Error> {
        self.spaced_token(span, type_name, None)
    }

    fn spaced_token(&self, span: Span, type_name: &str, previous: Option<Node>) -> Result<Option<Value>, Error> {
        let is_needed = !span.is_empty() || !self.track_whitespace && space_up_to(previous, span).is_some();
        is_needed.then(|| self.new_token(span, type_name, previous)).transpose()
    }

    fn new_token(&self, span: Span, type_name: &str, previous: Option<Node>) -> Result<Value, Error> {
        let range =
            self.range.new_instance((self.text.byte_offset(span.start()), self.text.byte_offset(span.end())))?;
        self.token.new_instance((self.string(span), range, self.spaced_location(span, previous)?, type_name))
    }

    fn spaced_location(&self, span: Span, previous: Option<Node>) -> Result<Value, Error> {
        let location = self.location(span)?;
        if let Some(space) = space_up_to(previous, span).filter(|_| !self.track_whitespace) {
            RObject::try_convert(location)?.ivar_set(LEADING_SPACE, self.string(space))?;
        }
        Ok(location)
    }

    fn location(&self, span: Span) -> Result<Value, Error> {
        let position = |Position { line, column }| self.position.new_instance((line, column));
        let (start, end) = (position(self.tree.position(span.start()))?, position(self.tree.position(span.end()))?);
        self.location.new_instance((start, end))
    }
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
