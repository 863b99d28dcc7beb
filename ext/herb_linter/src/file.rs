use herb_index::Index;

use crate::RuleSet;

/// A template to lint.
#[derive(Clone, Copy)]
pub struct File<'a> {
    /// Some rules go by the name, to tell a partial or an XML file.
    pub path: &'a str,
    pub bytes: &'a [u8],
    pub rules: &'a RuleSet,
    /// The application that it is part of, with `path` from its root. Without one, no rule looks at other files.
    pub index: Option<&'a Index>,
}
