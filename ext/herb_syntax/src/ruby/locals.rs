//! The variables that a template has before its first line.

use ruby_prism::{self as prism, Options, ParseOptions, ParseResult, Scope, ScopeForwardingFlag};

use crate::erb_tags::{self, TagData};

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

    /// Only those that change how the Ruby is read. The others stay calls, as in a template whose callers are not known.
    pub(super) fn passed(names: &[String], text: &str, tags: &[TagData]) -> Self {
        let ambiguous = if names.is_empty() { Vec::new() } else { ambiguous_in(text, tags) };
        let matter = names.iter().filter(|name| ambiguous.binary_search(&name.as_str()).is_ok());
        Self { names: matter.map(|name| name.as_bytes().to_vec()).collect(), ..Self::default() }
    }

    /// Without a signature any local may be passed, so one that a pattern pins (`in ^wanted`) is taken to be.
    pub(super) fn add_pinned_in(&mut self, result: &ParseResult) {
        self.names.extend(result.errors().filter_map(|error| unknown_local(error.message()).map(<[u8]>::to_vec)));
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().filter_map(|name| str::from_utf8(name).ok())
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

/// The names that mean one thing as a local and another as a method: `width /2` divides, or starts a pattern. Sorted.
pub fn ambiguous_names(template: &str) -> Vec<&str> {
    ambiguous_in(template, &erb_tags::scan(template, &mut Vec::new()))
}

fn ambiguous_in<'t>(text: &'t str, tags: &[TagData]) -> Vec<&'t str> {
    let is_an_operator = |byte: &u8| matches!(byte, b'/' | b'%' | b'?' | b'<' | b'+' | b'-' | b'*' | b'&' | b'[');

    let mut names = Vec::new();
    for code in tags.iter().filter(|tag| tag.has_ruby()).map(|tag| &text[tag.code]) {
        for (at, _) in code.bytes().enumerate().filter(|(_, byte)| is_an_operator(byte)) {
            let (before, after) = (&code[..at], &code[at + 1..]);
            let is_lopsided = before.ends_with([' ', '\t']) && !after.starts_with([' ', '\t', '\n', '=', '&']);
            let word = || before.trim_end().rsplit(|it: char| !it.is_alphanumeric() && it != '_').next();
            names.extend(is_lopsided.then(word).flatten().filter(|name| !name.is_empty()));
        }
    }
    names.sort_unstable();
    names.dedup();
    names
}

#[test]
fn a_passed_local_takes_an_operator() {
    let template = "<%= width /2 %> a /b <%= height / 2 %><%= rows [0] %>";
    let tree = crate::Tree::parse_with_locals(template, &["width".to_owned()]).unwrap();

    assert_eq!(ambiguous_names(template), ["rows", "width"]);
    assert!(tree.errors().is_empty() && tree.compile_errors().is_empty());
    assert!(!crate::Tree::parse("<%= width /2 %>").unwrap().errors().is_empty());
}
