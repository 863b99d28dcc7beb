//! One place where a class or a module is opened, and what it adds there.

use std::sync::Arc;

use herb_syntax::Span;

use super::assignment::Assignment;
use super::code::{Call, Code};
use super::inflector::flattened;
use super::member::Member;
use crate::files::FilePath;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Opening {
    Class,
    Module,
    /// From outside, as by `Tea.class_eval` or a load hook. A file's top level is one for `Object`.
    #[default]
    Patch,
}

#[derive(Default)]
pub(crate) struct Body {
    /// In full.
    pub(crate) name: String,
    pub(crate) opening: Opening,
    pub(crate) path: Arc<str>,
    /// Of its name.
    pub(crate) span: Span,
    /// Where constants are looked for inside it, the innermost first.
    pub(crate) nesting: Vec<String>,
    pub(crate) superclass: Option<Code>,
    pub(crate) members: Vec<Member>,
    /// The calls by which it declares something, without their blocks.
    pub(crate) macros: Vec<Call>,
    /// The literals in the calls of macros that are not Ruby's or Rails', each with the macro's name.
    pub(crate) unfamiliar_macros: Vec<(String, Vec<String>)>,
    /// Each without its scope.
    pub(crate) constants: Vec<(String, Span)>,
    /// Those of them that are lists of literals, with their values.
    pub(crate) lists: Vec<(String, Code)>,
    pub(crate) assignments: Vec<Assignment>,
    /// The folders that it adds to those in which Action View looks. A `*` stands for what is computed.
    pub(crate) view_folders: Vec<String>,
}

impl Body {
    pub(crate) fn macros_called<'b>(&'b self, name: &str) -> impl Iterator<Item = &'b Call> {
        self.macros.iter().filter(move |call| call.name == name)
    }

    /// An instance method.
    pub(crate) fn member(&self, name: &str) -> Option<&Member> {
        self.members.iter().rfind(|member| !member.is_singleton && member.name == name)
    }

    /// The patterns of the methods that it makes at run time.
    pub(crate) fn computed_names(&self) -> impl Iterator<Item = &str> {
        self.members.iter().map(|member| member.name.as_str()).filter(|name| name.contains('*'))
    }

    /// Whether Zeitwerk would load it from there, which makes it the project's own rather than a gem's.
    pub(crate) fn is_in_its_own_file(&self) -> bool {
        let (path, name) = (flattened(FilePath(&self.path).stem()), flattened(&self.name));
        self.opening != Opening::Patch
            && path.strip_suffix(&name).is_some_and(|root| root.is_empty() || root.ends_with('/'))
    }

    pub(crate) fn is_a_class(&self) -> bool {
        self.opening == Opening::Class
    }

    pub(crate) fn is_a_module(&self) -> bool {
        self.opening == Opening::Module
    }
}
