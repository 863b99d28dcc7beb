//! Builds the `Herb::AST` objects of a [`Blueprint`]: all at once, or each when Ruby first asks for it.

use std::ops::Range;

use herb_syntax::{Kind, NodeId, Position, Text, Tree};
use magnus::encoding::{EncodingCapable, Index};
use magnus::prelude::*;
use magnus::typed_data::Obj;
use magnus::value::LazyId;
use magnus::{Error, RArray, RClass, RObject, RString, Ruby, Value};

use crate::blueprint::{Blueprint, Field, Location};
use crate::convert::{self, constant, lint_error};
use crate::{guard, kinds};

/// Where a `Location` keeps the whitespace before it, when whitespace has no nodes. A node rebuilt with the location of
/// the one that it replaces so keeps its place in the tag. With no `@`, Ruby code cannot see it.
pub(crate) const LEADING_SPACE: &str = "leading_space";

/// Those of `ERBBeginNode.new`.
const MOST_ARGUMENTS: usize = 11;

/// Of a [`LazyTree`]: its nodes so far, and their classes.
static BUILT: LazyId = LazyId::new("built");
static CLASSES: LazyId = LazyId::new("classes");
/// Of a node that has not read all its fields.
static TREE: LazyId = LazyId::new("@tree");
static ID: LazyId = LazyId::new("@id");

/// `Native.parse`: the document node.
pub(crate) fn parse(ruby: &Ruby, source: RString, track_whitespace: bool) -> Result<Value, Error> {
    let bytes = convert::bytes(source);
    let draw = || {
        let text = Text::decode_anything(&bytes)?;
        Tree::parse(text.as_str()).map(|tree| Blueprint::of(&text, &tree, track_whitespace))
    };
    let blueprint = guard::run(ruby, bytes.len(), draw)?
        .map_err(|refusal| lint_error(ruby, format!("cannot parse the source: {refusal}")))?;

    let (built, classes) = (ruby.ary_new(), ruby.ary_new());
    let builder =
        Builder { ruby, blueprint: &blueprint, bytes: &bytes, encoding: source.enc_get(), built, classes, lazy: None };
    // Backwards, so that a node's children and later clauses are there before it, with no recursion.
    blueprint.ids().rev().try_for_each(|id| builder.construct(id))?;
    built.entry(0)
}

/// The tree that rules written in Ruby get. Most look at few of its nodes, and at few fields of those.
#[magnus::wrap(class = "Herb::Lint::Native::LazyTree", free_immediately, size)]
pub(crate) struct LazyTree {
    blueprint: Blueprint,
    bytes: Vec<u8>,
}

impl LazyTree {
    pub(crate) fn new(text: &Text, tree: &Tree) -> Self {
        Self { blueprint: Blueprint::of(text, tree, true), bytes: text.bytes().to_vec() }
    }

    /// Its source, and itself as an object.
    pub(crate) fn into_ruby(self, ruby: &Ruby) -> Result<(RString, Obj<Self>), Error> {
        let (source, this) = (convert::utf8(ruby, &self.bytes), ruby.obj_wrap(self));
        magnus::Object::ivar_set(this, *BUILT, ruby.ary_new())?;
        magnus::Object::ivar_set(this, *CLASSES, ruby.ary_new())?;
        Ok((source, this))
    }

    pub(crate) fn root(ruby: &Ruby, this: Obj<Self>) -> Result<Value, Error> {
        Self::builder(ruby, &this)?.node(NodeId(0))
    }

    /// The argument at `index` of a node's constructor.
    pub(crate) fn field(ruby: &Ruby, this: Obj<Self>, id: u32, index: usize) -> Result<Value, Error> {
        let field = this.blueprint.fields(NodeId(id)).get(index).unwrap_or(&Field::Nil);
        Self::builder(ruby, &this)?.value(NodeId(id), field)
    }

    /// See [`Blueprint::nearest`]. `kinds` comes from [`kinds::mask`].
    pub(crate) fn nearest(ruby: &Ruby, this: Obj<Self>, id: u32, kinds: u64) -> Result<RArray, Error> {
        let builder = Self::builder(ruby, &this)?;
        let found = this.blueprint.nearest(NodeId(id), |kind| kinds::is_in(kinds, kind));
        ruby.ary_try_from_iter(found.into_iter().map(|id| builder.node(id)))
    }

    fn builder<'a>(ruby: &'a Ruby, this: &'a Obj<Self>) -> Result<Builder<'a>, Error> {
        Ok(Builder {
            ruby,
            blueprint: &this.blueprint,
            bytes: &this.bytes,
            encoding: ruby.utf8_encindex(),
            built: magnus::Object::ivar_get(*this, *BUILT)?,
            classes: magnus::Object::ivar_get(*this, *CLASSES)?,
            lazy: Some(*this),
        })
    }
}

struct Builder<'a> {
    ruby: &'a Ruby,
    blueprint: &'a Blueprint,
    bytes: &'a [u8],
    encoding: Index,
    /// By node id. Ruby's arrays, since the GC would not see into a `Vec`.
    built: RArray,
    /// By kind, and then by [`Part`].
    classes: RArray,
    lazy: Option<Obj<LazyTree>>,
}

/// The classes of what a node's fields hold.
#[derive(Clone, Copy)]
enum Part {
    Position,
    Location,
    Range,
    Token,
}

impl Builder<'_> {
    fn construct(&self, id: NodeId) -> Result<(), Error> {
        let fields = self.blueprint.fields(id);
        if fields.is_empty() {
            return Ok(());
        }
        let mut arguments = [self.ruby.qnil().as_value(); MOST_ARGUMENTS];
        for (argument, field) in arguments.iter_mut().zip(fields) {
            *argument = self.value(id, field)?;
        }
        let class = self.node_class(self.blueprint.kind(id))?;
        self.built.store(id.0 as isize, class.new_instance(&arguments[..fields.len()])?)
    }

    fn node(&self, id: NodeId) -> Result<Value, Error> {
        let known: Value = self.built.entry(id.0 as isize)?;
        let Some(tree) = self.lazy.filter(|_| known.is_nil()) else { return Ok(known) };
        let node = RObject::try_convert(self.node_class(self.blueprint.kind(id))?.obj_alloc()?)?;
        node.ivar_set(*TREE, tree)?;
        node.ivar_set(*ID, id.0)?;
        self.built.store(id.0 as isize, node).map(|()| node.as_value())
    }

    fn value(&self, owner: NodeId, field: &Field) -> Result<Value, Error> {
        let ruby = self.ruby;
        Ok(match field {
            Field::Nil => ruby.qnil().as_value(),
            Field::Switch(is_on) => ruby.into_value(*is_on),
            Field::Word(word) => ruby.into_value(*word),
            Field::Text(bytes) => self.string(bytes).as_value(),
            Field::Location(location) => self.location(location)?,
            Field::Node(id) => self.node(*id)?,
            Field::Token(bytes, location, type_name) => {
                let range = self.class(Part::Range)?.new_instance((bytes.start, bytes.end))?;
                self.class(Part::Token)?.new_instance((
                    self.string(bytes),
                    range,
                    self.location(location)?,
                    *type_name,
                ))?
            }
            Field::List(list) => {
                let nodes = ruby.ary_try_from_iter(self.blueprint.items(list).iter().map(|&id| self.node(id)))?;
                if self.blueprint.kind(owner) == Kind::Document && self.blueprint.mark > 0 {
                    nodes.unshift(self.byte_order_mark()?)?;
                }
                nodes.as_value()
            }
            Field::Errors(errors) => {
                let error = |(code, location, message): &(&str, Location, String)| {
                    let class: RClass = constant(ruby, &["Errors"], "Error")?;
                    class.new_instance((*code, self.location(location)?, message.as_str()))
                };
                ruby.ary_try_from_iter(errors.iter().map(error))?.as_value()
            }
        })
    }

    /// The mark is no part of the text, so it gets a node that takes up no columns.
    fn byte_order_mark(&self) -> Result<Value, Error> {
        let start = Position { line: 1, column: 0 };
        let location = self.location(&Location { start, end: start, ..Location::default() })?;
        let content = self.string(&(0..self.blueprint.mark as u32));
        self.node_class(Kind::Literal)?.new_instance((
            kinds::names(Kind::Literal).1,
            location,
            self.ruby.ary_new(),
            content,
        ))
    }

    fn location(&self, location: &Location) -> Result<Value, Error> {
        let position = |Position { line, column }| self.class(Part::Position)?.new_instance((line, column));
        let object = self.class(Part::Location)?.new_instance((position(location.start)?, position(location.end)?))?;
        if !location.leading_space.is_empty() {
            RObject::try_convert(object)?.ivar_set(LEADING_SPACE, self.string(&location.leading_space))?;
        }
        Ok(object)
    }

    fn string(&self, bytes: &Range<u32>) -> RString {
        self.ruby.enc_str_new(&self.bytes[bytes.start as usize..bytes.end as usize], self.encoding)
    }

    fn node_class(&self, kind: Kind) -> Result<RClass, Error> {
        self.remembered(kind as usize, || constant(self.ruby, &["AST"], kinds::names(kind).0))
    }

    fn class(&self, part: Part) -> Result<RClass, Error> {
        let name = ["Position", "Location", "Range", "Token"][part as usize];
        self.remembered(Kind::COUNT + part as usize, || constant(self.ruby, &[], name))
    }

    fn remembered(&self, slot: usize, find: impl FnOnce() -> Result<RClass, Error>) -> Result<RClass, Error> {
        match self.classes.entry(slot as isize)? {
            Some(class) => Ok(class),
            None => find().and_then(|class| self.classes.store(slot as isize, class).map(|()| class)),
        }
    }
}
