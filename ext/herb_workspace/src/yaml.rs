//! YAML as a tree that knows where everything stands, so that errors name their line and edits keep comments.

mod edit;
mod reader;
mod writer;

use herb_syntax::Position;
use rustc_hash::{FxHashMap, FxHashSet};
use saphyr_parser::{Event, Marker, Parser, ScalarStyle, StrInput};

pub(crate) use self::edit::set;
pub(crate) use self::reader::read;

/// How many bytes anchors and aliases may copy in all. A few lines of them can otherwise fill the memory.
const MAX_COPIED: usize = 4 * 1024 * 1024;
const MAX_DEPTH: usize = 32;

#[derive(Clone, Debug, Default)]
pub(crate) struct Node {
    pub(crate) value: Value,
    pub(crate) start: Position,
    /// Of its first token: all of a scalar or an alias, the bracket of a collection.
    end: Position,
    is_alias: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Value {
    #[default]
    Null,
    /// Its type is up to the reader, so that `version: 0.10` is not the number 0.1.
    Scalar(String),
    List(Vec<Node>),
    Map(Vec<Entry>),
}

#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub(crate) key: String,
    pub(crate) start: Position,
    pub(crate) node: Node,
}

/// Something wrong with a file, or worth a warning.
#[derive(Debug, Default, thiserror::Error)]
#[error("{message}")]
pub(crate) struct Problem {
    pub(crate) line: Option<u32>,
    /// The keys that lead to it, joined by dots.
    pub(crate) key: String,
    pub(crate) message: String,
}

impl Problem {
    fn at(position: Position, message: impl Into<String>) -> Self {
        Self { line: Some(position.line), key: String::new(), message: message.into() }
    }

    pub(crate) fn describe(&self, file: &str) -> String {
        let line = self.line.map(|line| format!(":{line}")).unwrap_or_default();
        let key = if self.key.is_empty() { String::new() } else { format!(" {}:", self.key) };
        format!("{file}{line}:{key} {}", self.message)
    }
}

impl PartialEq for Node {
    /// The same data, however it is written.
    fn eq(&self, other: &Self) -> bool {
        match (&self.value, &other.value) {
            (Value::Map(ours), Value::Map(theirs)) => {
                ours.len() == theirs.len() && ours.iter().all(|entry| theirs.contains(entry))
            }
            (ours, theirs) => ours == theirs,
        }
    }
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key && self.node == other.node
    }
}

impl Node {
    pub(crate) fn parse(text: &str) -> Result<Self, Problem> {
        let mut builder = Builder { parser: Parser::new_from_str(text), anchors: FxHashMap::default(), copied: 0 };
        let mut documents = Vec::new();
        loop {
            match builder.event()? {
                (Event::DocumentStart(_), ..) => documents.extend(builder.node(0)?.filter(|it| !it.is_null())),
                (Event::StreamEnd, ..) => break,
                _ => {}
            }
        }
        match documents.get(1) {
            Some(second) => Err(Problem::at(second.start, "a second YAML document begins here; there can be only one")),
            None => Ok(documents.pop().unwrap_or_default()),
        }
    }

    pub(crate) fn entries(&self) -> &[Entry] {
        if let Value::Map(entries) = &self.value { entries } else { &[] }
    }

    pub(crate) fn entry(&self, keys: &[&str]) -> Option<&Entry> {
        let (first, rest) = keys.split_first()?;
        let entry = self.entries().iter().find(|entry| entry.key == *first)?;
        if rest.is_empty() { Some(entry) } else { entry.node.entry(rest) }
    }

    pub(crate) fn get(&self, keys: &[&str]) -> Option<&Self> {
        self.entry(keys).map(|entry| &entry.node).filter(|node| !node.is_null())
    }

    pub(crate) fn as_text(&self) -> Option<&str> {
        if let Value::Scalar(text) = &self.value { Some(text) } else { None }
    }

    /// Those of a list. Anything else is a list of one.
    pub(crate) fn items(&self) -> &[Self] {
        if let Value::List(items) = &self.value { items } else { std::slice::from_ref(self) }
    }

    /// Lays `other` on top. Maps are merged, lists under the `additive` keys are joined, and all else is replaced.
    pub(crate) fn merge(&mut self, other: Self, additive: &[&str]) {
        match (&mut self.value, other.value) {
            (_, Value::Null) => {}
            (Value::Map(entries), Value::Map(others)) => {
                for other in others {
                    let Some(entry) = entries.iter_mut().find(|entry| entry.key == other.key) else {
                        entries.push(other);
                        continue;
                    };
                    match (&mut entry.node.value, &other.node.value) {
                        (Value::List(items), Value::List(more)) if additive.contains(&other.key.as_str()) => {
                            items.extend_from_slice(more);
                        }
                        _ => entry.node.merge(other.node, additive),
                    }
                }
            }
            (value, other) => *value = other,
        }
    }

    fn is_null(&self) -> bool {
        matches!(self.value, Value::Null)
    }

    /// Roughly the memory that it takes.
    fn weight(&self) -> usize {
        size_of::<Entry>()
            + match &self.value {
                Value::Null => 0,
                Value::Scalar(text) => text.len(),
                Value::List(items) => items.iter().map(Self::weight).sum(),
                Value::Map(entries) => entries.iter().map(|entry| entry.key.len() + entry.node.weight()).sum(),
            }
    }
}

struct Builder<'t> {
    parser: Parser<'t, StrInput<'t>>,
    anchors: FxHashMap<usize, Node>,
    copied: usize,
}

impl<'t> Builder<'t> {
    fn event(&mut self) -> Result<(Event<'t>, Position, Position), Problem> {
        let position = |marker: &Marker| Position { line: marker.line() as u32, column: marker.col() as u32 };
        match self.parser.next() {
            Some(Ok((event, span))) => Ok((event, position(&span.start), position(&span.end))),
            Some(Err(error)) => Err(Problem::at(position(error.marker()), format!("invalid YAML: {}", error.info()))),
            None => Ok((Event::StreamEnd, Position::default(), Position::default())),
        }
    }

    /// `None` at the end of the enclosing collection.
    fn node(&mut self, depth: usize) -> Result<Option<Node>, Problem> {
        let (event, start, end) = self.event()?;
        if depth > MAX_DEPTH {
            return Err(Problem::at(start, format!("it is nested more than {MAX_DEPTH} levels deep")));
        }
        let is_alias = matches!(event, Event::Alias(_));
        let (value, anchor) = match event {
            Event::Scalar(text, ScalarStyle::Plain, anchor, _) if matches!(&*text, "" | "~" | "null") => {
                (Value::Null, anchor)
            }
            Event::Scalar(text, _, anchor, _) => (Value::Scalar(text.into_owned()), anchor),
            Event::SequenceStart(anchor, _) => (self.list(depth + 1)?, anchor),
            Event::MappingStart(anchor, _) => (self.map(depth + 1)?, anchor),
            Event::Alias(anchor) => {
                let node = self.anchors.get(&anchor).ok_or_else(|| Problem::at(start, "an alias contains itself"))?;
                (node.value.clone(), 0)
            }
            _ => return Ok(None),
        };
        let node = Node { value, start, end, is_alias };
        if is_alias || anchor != 0 {
            self.copied += node.weight();
            if self.copied > MAX_COPIED {
                return Err(Problem::at(start, "its aliases expand to more than 4 MiB"));
            }
        }
        if anchor != 0 {
            self.anchors.insert(anchor, node.clone());
        }
        Ok(Some(node))
    }

    fn list(&mut self, depth: usize) -> Result<Value, Problem> {
        std::iter::from_fn(|| self.node(depth).transpose()).collect::<Result<_, _>>().map(Value::List)
    }

    fn map(&mut self, depth: usize) -> Result<Value, Problem> {
        let (mut entries, mut inherited, mut keys) = (Vec::new(), Vec::new(), FxHashSet::default());
        while let Some(Node { value, start, .. }) = self.node(depth)? {
            let Value::Scalar(key) = value else { return Err(Problem::at(start, "a key must be a name")) };
            let node = self.node(depth)?.unwrap_or_default();
            match (key.as_str(), &node.value) {
                ("<<", Value::Map(base)) => inherited.extend_from_slice(base),
                ("<<", Value::List(bases)) => inherited.extend(bases.iter().flat_map(Node::entries).cloned()),
                _ if keys.insert(key.clone()) => entries.push(Entry { key, start, node }),
                _ => return Err(Problem::at(start, format!("the key `{key}` is given twice"))),
            }
        }
        entries.extend(inherited.into_iter().filter(|entry| keys.insert(entry.key.clone())));
        Ok(Value::Map(entries))
    }
}
