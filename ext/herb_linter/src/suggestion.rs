//! What a misspelt name was meant to be.

pub use herb_index::spelling::nearest;
use herb_syntax::{Span, Tree};

use crate::Edit;

/// The answer to a message's "Did you mean". An editor offers it; a command writes it only if it is a fix too.
#[derive(Clone, Debug, PartialEq)]
pub struct Suggestion {
    pub name: String,
    pub edit: Edit,
}

impl Suggestion {
    pub const DESCRIPTION: &str = "Write the likely name";

    /// In place of a name, or of what a literal says. Where `title:` leaves its value out, that is the value.
    pub(crate) fn name(tree: &Tree, span: Span, name: &str) -> Self {
        let before = tree.source()[..span.start()].strip_suffix(':');
        let is_a_symbol = before.is_some_and(|it| !it.ends_with(':')) && tree.erb_tag_at(span.start()).is_some();
        match () {
            () if leaves_its_value_out(tree, span) => Self::new(name, Span::empty(span.end() + 1), format!(" {name}")),
            () if is_a_symbol && name.contains(['-', '.', '/']) => Self::new(name, span, format!("\"{name}\"")),
            () => Self::new(name, span, name.to_owned()),
        }
    }

    /// In place of the key of a hash, whose value stays.
    pub(crate) fn key(tree: &Tree, span: Span, name: &str) -> Self {
        match leaves_its_value_out(tree, span) {
            true => {
                Self::new(name, Span::at(span.start(), span.len() + 1), format!("{name}: {}", &tree.source()[span]))
            }
            false => Self::new(name, span, name.to_owned()),
        }
    }

    fn new(name: &str, span: Span, text: String) -> Self {
        Self { name: name.to_owned(), edit: Edit { span, text: text.into() } }
    }
}

fn leaves_its_value_out(tree: &Tree, key: Span) -> bool {
    let mut nodes = tree.erb_tag_at(key.start()).into_iter().flat_map(|tag| tag.ruby_nodes());
    nodes.any(|node| node.span().start() == key.start() && node.prism().as_implicit_node().is_some())
}

/// The end of a message about an unknown name. Empty if nothing is near.
pub fn did_you_mean<'a>(name: &str, valid: impl IntoIterator<Item = &'a str>) -> String {
    nearest(name, valid).map(|it| format!("; did you mean `{it}`?")).unwrap_or_default()
}
