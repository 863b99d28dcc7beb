//! The variables that a template has before its first line.

use ruby_prism::{self as prism, Options, ParseOptions, ParseResult, Scope, ScopeForwardingFlag};

#[derive(Clone, Default)]
pub(crate) struct Locals {
    names: Vec<Vec<u8>>,
    /// After a bare `**`, a call may hand the rest on.
    forwards_keywords: bool,
    /// Whether Rails refuses the signature: it is no Ruby, or has other parameters than keywords.
    pub(crate) are_invalid: bool,
}

impl Locals {
    pub(super) fn declared_by(parameters: &str) -> Self {
        let method = format!("def template({parameters}\n) end");
        let result = prism::parse(method.as_bytes());
        let first = result.node().as_program_node().and_then(|program| program.statements().body().iter().next());
        let Some(method) = first.and_then(|node| node.as_def_node()).filter(|_| result.is_success()) else {
            return Self { are_invalid: true, ..Self::default() };
        };
        let parameters = method.parameters();
        let rest = parameters.as_ref().and_then(|it| it.keyword_rest()?.as_keyword_rest_parameter_node());
        Self {
            names: method.locals().iter().map(|name| name.as_slice().to_vec()).collect(),
            forwards_keywords: rest.is_some_and(|rest| rest.name().is_none()),
            are_invalid: parameters
                .is_some_and(|it| it.rest().is_some() || it.requireds().len() + it.optionals().len() > 0),
        }
    }

    /// Without a signature any local may be passed, so one that a pattern pins (`in ^wanted`) is taken to be.
    pub(super) fn pinned_in(result: &ParseResult) -> Self {
        let names = result.errors().filter_map(|error| unknown_local(error.message()).map(<[u8]>::to_vec));
        Self { names: names.collect(), ..Self::default() }
    }

    /// A template is the body of a method, so `yield` is in order, and its encoding is not a Ruby comment's to set.
    pub(super) fn options(&self) -> ParseOptions {
        let options = Options::default().partial_script(true).encoding_locked(true);
        if self.names.is_empty() && !self.forwards_keywords {
            return options.build();
        }
        let forwarding = self.forwards_keywords.then_some(ScopeForwardingFlag::Keywords).into_iter().collect();
        options.scope(Scope::default().locals(self.names.clone()).forwarding(forwarding)).build()
    }
}

/// The name in Prism's complaint about a pin.
pub(crate) fn unknown_local(message: &[u8]) -> Option<&[u8]> {
    message.strip_suffix(b": no such local variable")
}
