//! What a name leads to.

use herb_syntax::Span;

use crate::routes::Route;
use crate::ruby::{Body, Member, Parameters};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Definition<'i> {
    /// Ruby's or Rails' own.
    BuiltIn,
    /// A local that a caller passes.
    Local,
    /// In a file of the project or of a gem. A method has its parameters, unless a macro makes it.
    Source {
        path: &'i str,
        span: Span,
        parameters: Option<&'i Parameters>,
    },
    Route(&'i Route),
}

impl<'i> Definition<'i> {
    pub(super) fn at(path: &'i str, span: Span) -> Self {
        Self::Source { path, span, parameters: None }
    }

    pub(super) fn of((body, member): (&'i Body, &'i Member)) -> Self {
        Self::Source { path: &body.path, span: member.span, parameters: member.parameters.as_ref() }
    }
}
