//! A tree as block-style YAML.

use std::fmt::Write;

use herb_syntax::Position;

use super::{Entry, Node, Value};

impl Node {
    pub(crate) fn text(text: impl ToString) -> Self {
        Self { value: Value::Scalar(text.to_string()), ..Self::default() }
    }

    pub(crate) fn list(items: impl IntoIterator<Item = Self>) -> Self {
        Self { value: Value::List(items.into_iter().collect()), ..Self::default() }
    }

    /// Adds the maps that lead to the value.
    pub(crate) fn put(&mut self, keys: &[&str], node: Self) {
        let nest = |node, key: &&str| {
            let entry = Entry { key: (*key).to_owned(), start: Position::default(), node };
            Self { value: Value::Map(vec![entry]), ..Self::default() }
        };
        self.merge(keys.iter().rev().fold(node, nest), &[]);
    }

    pub(crate) fn to_yaml(&self) -> String {
        let mut yaml = String::new();
        write_map(self.entries(), "", "", &mut yaml);
        yaml
    }
}

/// `lead` stands before the first key, in place of the indentation.
fn write_map(entries: &[Entry], lead: &str, indentation: &str, yaml: &mut String) {
    for (index, entry) in entries.iter().enumerate() {
        _ = write!(yaml, "{}{}:", if index == 0 { lead } else { indentation }, scalar(&entry.key));
        write_value(&entry.node, &format!("{indentation}  "), yaml);
    }
}

/// Goes on with a line that ends in a colon or a dash.
fn write_value(node: &Node, indentation: &str, yaml: &mut String) {
    match &node.value {
        Value::Null => *yaml += " ~\n",
        Value::Scalar(text) => _ = writeln!(yaml, " {}", scalar(text)),
        Value::List(items) if items.is_empty() => *yaml += " []\n",
        Value::Map(entries) if entries.is_empty() => *yaml += " {}\n",
        Value::Map(entries) => write_map(entries, &format!("\n{indentation}"), indentation, yaml),
        Value::List(items) => {
            *yaml += "\n";
            let inner = format!("{indentation}  ");
            for item in items {
                _ = write!(yaml, "{indentation}-");
                match item.entries() {
                    [] => write_value(item, &inner, yaml),
                    entries => write_map(entries, " ", &inner, yaml),
                }
            }
        }
    }
}

/// Words, numbers and plain paths stay bare, and so keep their type. A JSON string is a YAML string too.
fn scalar(text: &str) -> String {
    let is_plain = text.starts_with(|it: char| it.is_ascii_alphanumeric() || it == '.')
        && text.chars().all(|it| it.is_ascii_alphanumeric() || "_-./".contains(it));
    if is_plain && text != "null" { text.to_owned() } else { serde_json::Value::from(text).to_string() }
}
