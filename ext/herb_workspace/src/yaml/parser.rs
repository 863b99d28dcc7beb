//! Builds the tree from the events of `saphyr-parser`, with aliases and `<<` resolved.

use std::path::Path;

use herb_syntax::{Position, Text};
use rustc_hash::{FxHashMap, FxHashSet};
use saphyr_parser::{Event, Marker, Parser, ScalarStyle, StrInput};

use super::{Entry, Node, Problem, Value};
use crate::Error;

/// How many bytes anchors and aliases may copy in all. A few lines of them can otherwise fill the memory.
const MAX_COPIED: usize = 4 * 1024 * 1024;
const MAX_DEPTH: usize = 32;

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

    /// The same for the bytes of a file, which errors name.
    pub(crate) fn parse_file(path: &Path, bytes: &[u8]) -> Result<Self, Error> {
        let text = Text::decode(bytes).map_err(|refusal| Error::file(path, refusal))?;
        Self::parse(text.as_str()).map_err(|problem| Error::Config(problem.describe(&path.to_string_lossy())))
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

impl Problem {
    fn at(position: Position, message: impl Into<String>) -> Self {
        Self { line: Some(position.line), key: String::new(), message: message.into() }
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
