//! A tree back to its text.

use crate::{ErbTag, Kind, Node, Tree};

impl Tree<'_> {
    /// The tree's tokens, one after the other. They always add up to the source.
    pub fn print(&self) -> String {
        let mut printed = String::with_capacity(self.source().len());
        print(self.root(), &mut printed);
        printed
    }
}

fn print(node: Node, printed: &mut String) {
    let source = node.tree().source();
    if matches!(node.kind(), Kind::Text | Kind::Literal | Kind::Whitespace) {
        return printed.push_str(node.text());
    }
    printed.push_str(node.erb().map_or(&source[node.opening()], ErbTag::text));
    let is_tag = matches!(node.kind(), Kind::OpenTag | Kind::CloseTag);
    let mut inner_token = node.equals().or(is_tag.then(|| node.name_span()));
    for child in node.children() {
        printed.extend(inner_token.take_if(|token| token.end() <= child.span().start()).map(|token| &source[token]));
        print(child, printed);
    }
    printed.extend(inner_token.map(|token| &source[token]));
    printed.push_str(&source[node.closing()]);
}
