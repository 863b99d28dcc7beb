//! YAML as a tree that knows where everything stands, so that errors name their line and edits keep comments.

mod edit;
mod parser;
mod reader;
mod writer;

use herb_syntax::Position;

pub(crate) use self::edit::set;
pub(crate) use self::reader::read;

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
}
