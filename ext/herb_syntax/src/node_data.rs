//! What is stored of each token and node.

use crate::source::Source;
use crate::{Kind, Span};

/// Stands for "no such index".
pub(crate) const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(crate) struct NodeData {
    pub(crate) kind: Kind,
    /// The lengths of the delimiters at either end: `<` and `/>`, the quotes of a value, `<!--` and `-->`.
    pub(crate) opening: u8,
    pub(crate) closing: u8,
    pub(crate) span: Span,
    /// The name of an element, a tag or an attribute. Empty for an attribute that has ERB in its name.
    pub(crate) name: Span,
    /// Rules ask for names so often that it pays to look only once.
    pub(crate) name_has_capitals: bool,
    pub(crate) parent: u32,
    pub(crate) holder: u32,
    /// The index after its last descendant.
    pub(crate) end: u32,
    /// Its close tag or `End`.
    pub(crate) closer: u32,
    pub(crate) tag: u32,
    pub(crate) keyword: u32,
}

impl NodeData {
    pub(crate) fn set_name(&mut self, name: Span, source: &Source) {
        self.name = name;
        self.name_has_capitals = source.has_capitals(name);
    }

    pub(crate) fn lowercase_name<'a>(&self, source: &'a Source) -> &'a str {
        if self.name_has_capitals { source.lowercase(self.name) } else { &source.text[self.name] }
    }

    pub(crate) fn new(kind: Kind, span: Span) -> Self {
        let name = Span::default();
        Self {
            kind,
            opening: 0,
            closing: 0,
            span,
            name,
            name_has_capitals: false,
            parent: NONE,
            holder: NONE,
            end: NONE,
            closer: NONE,
            tag: NONE,
            keyword: NONE,
        }
    }
}
