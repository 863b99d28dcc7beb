//! Changes one value in a YAML file and leaves every other byte, comments included, as it was.

use herb_syntax::{Lines, Position, Span, Text};

use super::{Entry, Node, Value};

/// The file with `value` under `keys`. `None` if that cannot be done without changing something else as well, as
/// when the value is shared through an anchor.
pub(crate) fn set(bytes: &[u8], keys: &[&str], value: &str) -> Option<Vec<u8>> {
    let text = Text::decode(bytes).ok()?;
    let mut tree = Node::parse(text.as_str()).ok()?;
    let (span, replacement) = Editor { text: text.as_str(), lines: Lines::new(text.as_str()), value }.root(&tree, keys);
    let edited = text.splice([(span, replacement.as_str())]);

    tree.merge(Node::parse(&format!("{{ {} }}", inline(keys, value))).ok()?, &[]);
    (Node::parse(Text::decode(&edited).ok()?.as_str()).ok()? == tree).then_some(edited)
}

fn inline(keys: &[&str], value: &str) -> String {
    match keys {
        [] => value.to_owned(),
        [key] => format!("{key}: {value}"),
        [key, rest @ ..] => format!("{key}: {{ {} }}", inline(rest, value)),
    }
}

/// Lines that each begin with a line break.
fn block(keys: &[&str], value: &str, indent: usize) -> String {
    let lines = keys.iter().enumerate().map(|(depth, key)| format!("\n{}{key}:", " ".repeat(indent + 2 * depth)));
    format!("{} {value}", lines.collect::<String>())
}

struct Editor<'t> {
    text: &'t str,
    lines: Lines,
    value: &'t str,
}

impl Editor<'_> {
    fn root(&self, root: &Node, keys: &[&str]) -> (Span, String) {
        if let Some(entry) = root.entry(&keys[..1]) {
            return self.entry(entry, &keys[1..], self.is_inline(root));
        }
        if self.is_inline(root) {
            return self.after_brace(root, keys);
        }
        let end = self.text.trim_end_matches('\n').len();
        let lines = block(keys, self.value, root.start.column as usize);
        (Span::new(end, self.text.len()), format!("{}\n", if end == 0 { &lines[1..] } else { &lines }))
    }

    /// Sets what `keys` lead to from the value of `entry`.
    fn entry(&self, entry: &Entry, keys: &[&str], within_braces: bool) -> (Span, String) {
        let node = &entry.node;
        let added = inline(keys, self.value);
        let is_empty = node.is_null() || matches!(&node.value, Value::Map(entries) if entries.is_empty());

        if is_empty && !within_braces && !node.is_alias {
            // What says that it is empty gives way, and a comment after that stays on its line.
            let line = Span::new(self.offset(entry.start), self.lines.span(entry.start.line).end());
            let colon = line.start() + self.text[line].find(':').map_or(0, |at| at + 1);
            let rest = Span::new(colon, line.end());
            let comment = self.text[rest].find(" #").map_or("", |at| &self.text[rest][at..]);
            return match keys {
                [] => (rest, format!(" {added}{comment}")),
                _ => (rest, format!("{comment}{}", block(keys, self.value, entry.start.column as usize + 2))),
            };
        }
        if keys.is_empty() {
            return (self.token(node), added);
        }
        if node.is_alias {
            return (self.token(node), format!("{{ <<: {}, {added} }}", &self.text[self.token(node)]));
        }
        // What `<<` brings in stands further up, where it is not ours to change.
        match node.entry(&keys[..1]).filter(|child| child.start > entry.start) {
            Some(child) => self.entry(child, &keys[1..], self.is_inline(node)),
            None if self.is_inline(node) => self.after_brace(node, keys),
            None if node.is_null() => (self.token(node), format!("{{ {added} }}")),
            None => {
                let line_end = self.lines.span(entry.start.line).end();
                (Span::empty(line_end), block(keys, self.value, node.start.column as usize))
            }
        }
    }

    fn after_brace(&self, map: &Node, keys: &[&str]) -> (Span, String) {
        let separator = if map.entries().is_empty() { " " } else { "," };
        (Span::empty(self.offset(map.start) + 1), format!(" {}{separator}", inline(keys, self.value)))
    }

    fn is_inline(&self, node: &Node) -> bool {
        self.text[self.offset(node.start)..].starts_with('{')
    }

    /// The parser counts what follows a closing quote, up to the end of the line, as part of the scalar.
    fn token(&self, node: &Node) -> Span {
        let start = self.offset(node.start);
        let text = &self.text[start..self.offset(node.end).max(start)];
        let closing_quote = text.chars().next().filter(|c| matches!(c, '"' | '\'')).and_then(|c| text[1..].find(c));
        Span::at(start, closing_quote.map_or(text.len(), |at| at + 2))
    }

    fn offset(&self, position: Position) -> usize {
        self.lines.offset(self.text, position)
    }
}
