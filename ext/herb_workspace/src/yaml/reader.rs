//! Reads typed values from the tree, in words that make sense to someone who is editing the file.

use std::cell::RefCell;
use std::fmt::Display;

use herb_linter::suggestion;
use serde::de::value::{MapDeserializer, SeqDeserializer};
use serde::de::{self, DeserializeOwned, Deserializer, Error as _, IntoDeserializer, Visitor};

use super::{Entry, Node, Problem, Value};

/// A key that the type has no field for. It is passed over, and the caller decides how bad that is.
pub(crate) struct UnknownKey {
    pub(crate) problem: Problem,
    pub(crate) looks_misspelt: bool,
}

pub(crate) fn read<T: DeserializeOwned>(node: &Node) -> Result<(T, Vec<UnknownKey>), Problem> {
    let unknown = RefCell::default();
    let value = T::deserialize(Reader { node, key: String::new(), unknown: &unknown })?;
    Ok((value, unknown.into_inner()))
}

impl de::Error for Problem {
    fn custom<T: Display>(message: T) -> Self {
        Self { message: message.to_string(), ..Self::default() }
    }

    fn unknown_variant(name: &str, valid: &'static [&'static str]) -> Self {
        let suggestion = suggestion::did_you_mean(name, valid.iter().copied());
        Self::custom(format_args!("`{name}` is not one of {}{suggestion}", valid.join(", ")))
    }
}

struct Reader<'a> {
    node: &'a Node,
    key: String,
    unknown: &'a RefCell<Vec<UnknownKey>>,
}

impl<'a> Reader<'a> {
    fn child(&self, entry: &'a Entry) -> Self {
        let key = if self.key.is_empty() { entry.key.clone() } else { format!("{}.{}", self.key, entry.key) };
        Self { node: &entry.node, key, unknown: self.unknown }
    }

    /// The innermost reader that an error passes gives it its place.
    fn placed<T>(&self, result: Result<T, Problem>) -> Result<T, Problem> {
        result.map_err(|problem| match problem.line {
            Some(_) => problem,
            None => Problem { line: Some(self.node.start.line), key: self.key.clone(), ..problem },
        })
    }

    fn expected<T>(&self, what: &str) -> Result<T, Problem> {
        let found = match &self.node.value {
            Value::Null => "nothing".to_owned(),
            Value::Scalar(text) => format!("`{text}`"),
            Value::List(_) => "a list".to_owned(),
            Value::Map(_) => "keys and values".to_owned(),
        };
        self.placed(Err(Problem::custom(format_args!("expected {what}, found {found}"))))
    }

    fn scalar<T>(&self, what: &str, parse: impl FnOnce(&'a str) -> Option<T>) -> Result<T, Problem> {
        let parsed = if let Value::Scalar(text) = &self.node.value { parse(text) } else { None };
        parsed.map_or_else(|| self.expected(what), Ok)
    }

    fn map<V: Visitor<'a>>(&self, visitor: V, keep: impl Fn(&Entry) -> bool) -> Result<V::Value, Problem> {
        if !matches!(self.node.value, Value::Map(_) | Value::Null) {
            return self.expected("keys and values");
        }
        let entries = self.node.entries().iter().filter(|entry| keep(entry));
        self.placed(visitor.visit_map(MapDeserializer::new(entries.map(|it| (it.key.as_str(), self.child(it))))))
    }
}

/// With the words of YAML 1.1, which is what Ruby reads.
fn boolean(text: &str) -> Option<bool> {
    match text.to_ascii_lowercase().as_str() {
        "true" | "yes" | "on" => Some(true),
        "false" | "no" | "off" => Some(false),
        _ => None,
    }
}

impl<'a> IntoDeserializer<'a, Problem> for Reader<'a> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

impl<'a> Deserializer<'a> for Reader<'a> {
    type Error = Problem;

    fn deserialize_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Problem> {
        match &self.node.value {
            Value::Scalar(text) if boolean(text).is_some() => self.deserialize_bool(visitor),
            Value::Scalar(_) => self.deserialize_string(visitor),
            Value::List(_) => self.deserialize_seq(visitor),
            Value::Map(_) | Value::Null => self.deserialize_map(visitor),
        }
    }

    fn deserialize_bool<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Problem> {
        self.placed(visitor.visit_bool(self.scalar("true or false", boolean)?))
    }

    fn deserialize_u64<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Problem> {
        self.placed(visitor.visit_u64(self.scalar("a whole number", |text| text.parse().ok())?))
    }

    fn deserialize_f64<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Problem> {
        self.placed(visitor.visit_f64(self.scalar("a number", |text| text.parse().ok())?))
    }

    fn deserialize_string<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Problem> {
        self.placed(visitor.visit_str(self.scalar("text", Some)?))
    }

    fn deserialize_option<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Problem> {
        self.placed(visitor.visit_some(Self { key: self.key.clone(), ..self }))
    }

    fn deserialize_seq<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Problem> {
        let Value::List(items) = &self.node.value else { return self.expected("a list") };
        let items = items.iter().map(|node| Self { node, key: self.key.clone(), unknown: self.unknown });
        self.placed(visitor.visit_seq(SeqDeserializer::new(items)))
    }

    fn deserialize_map<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Problem> {
        self.map(visitor, |_| true)
    }

    fn deserialize_struct<V: Visitor<'a>>(
        self,
        _name: &str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Problem> {
        let is_known = |entry: &Entry| fields.contains(&entry.key.as_str());
        for entry in self.node.entries().iter().filter(|entry| !is_known(entry)) {
            let suggestion = suggestion::did_you_mean(&entry.key, fields.iter().copied());
            let message = format!("unknown key{suggestion}");
            let problem = Problem { line: Some(entry.start.line), key: self.child(entry).key, message };
            self.unknown.borrow_mut().push(UnknownKey { problem, looks_misspelt: !suggestion.is_empty() });
        }
        // A key with nothing after it, as when all its lines are commented out, keeps its default.
        self.map(visitor, |entry| is_known(entry) && !entry.node.is_null())
    }

    fn deserialize_enum<V: Visitor<'a>>(
        self,
        _name: &str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Problem> {
        let name = self.scalar(&format!("one of {}", variants.join(", ")), Some)?;
        self.placed(visitor.visit_enum(name.into_deserializer()))
    }

    serde::forward_to_deserialize_any! {
        <W: Visitor<'a>>
        i8 i16 i32 i64 u8 u16 u32 f32 char str bytes byte_buf unit unit_struct newtype_struct tuple tuple_struct
        identifier ignored_any
    }
}
