//! How a definition is written, and what its author says of it.

use herb_syntax::Span;
use herb_syntax::ruby::{Call, RubyFile};

use super::{Definition, Names};
use crate::Index;
use crate::files::{FilePath, Files};

#[derive(Clone, Debug, PartialEq)]
pub struct Declaration {
    /// The line that it starts on, and that line's number.
    pub code: String,
    pub line: usize,
    /// The lines of comment right above, without their `#`.
    pub comment: String,
    /// Each as it is written. None unless it is a method's `def`.
    pub parameters: Option<Vec<String>>,
}

impl Declaration {
    fn read(files: &Files, path: &str, span: Span) -> Option<Self> {
        let text = files.read(path).ok()?;
        let start = text.get(..span.start())?.rfind('\n').map_or(0, |newline| newline + 1);
        let is_ruby = FilePath(path).is_ruby();
        let above = text[..start].lines().rev().map_while(|line| line.trim_start().strip_prefix('#'));
        let is_for_people = |line: &&str| !["rubocop:", "frozen_string_literal:"].iter().any(|it| line.contains(it));
        let mut comment: Vec<_> = above.filter(is_for_people).map(|it| it.strip_prefix(' ').unwrap_or(it)).collect();
        comment.reverse();
        Some(Self {
            code: text[start..].lines().next().unwrap_or_default().trim().to_owned(),
            line: text[..start].lines().count() + 1,
            comment: if is_ruby { comment.join("\n") } else { String::new() },
            parameters: is_ruby.then(|| parameters_at(text.clone(), span)).flatten(),
        })
    }
}

fn parameters_at(text: String, name: Span) -> Option<Vec<String>> {
    let ruby = RubyFile::parse(text)?;
    let mut methods = ruby.nodes().filter_map(|node| Some((node, node.prism().as_def_node()?)));
    let (node, method) = methods.find(|(_, method)| Span::from(method.name_loc()) == name)?;
    let list = method.parameters().map(|it| Span::from(it.location())).unwrap_or_default();
    let parameters = node.children().filter(|child| list.contains(child.span()));
    Some(parameters.map(|it| it.text().split_whitespace().collect::<Vec<_>>().join(" ")).collect())
}

impl Index {
    /// None for what stands in no file.
    pub fn declaration(&self, definition: Definition) -> Option<Declaration> {
        let (path, span) = definition.place()?;
        Declaration::read(&self.files, path, span)
    }
}

impl<'t> Names<'_, '_, 't> {
    /// That of the method that a call comes to, or of the `initialize` behind a `new`.
    pub fn callee(&self, call: Call<'t>) -> Option<Declaration> {
        let (path, span) = self.definitions_of_call(call).first()?.place()?;
        Declaration::read(self.resolver.parts.files, path, span).filter(|it| it.parameters.is_some())
    }
}

impl<'i> Definition<'i> {
    /// Its file, and where it stands there.
    pub fn place(self) -> Option<(&'i str, Span)> {
        match self {
            Self::Source { path, span, .. } => Some((path, span)),
            Self::Route(route) if !route.file.is_empty() => Some((&route.file, route.span)),
            _ => None,
        }
    }
}
