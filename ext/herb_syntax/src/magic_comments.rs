//! What Rails takes out of a template before it compiles it. It finds both by patterns of its own, which know nothing
//! of tags. From `ActionView::Template` and its ERB handler.

use std::sync::LazyLock;

use memchr::memmem::Finder;

use crate::Span;

/// `# locals: (…)`, which Rails makes the parameters of the template's method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LocalsComment {
    /// From the `#` to the `)`.
    pub span: Span,
    /// What stands between the parentheses.
    pub parameters: Span,
}

static LOCALS: LazyLock<Finder> = LazyLock::new(|| Finder::new("locals:"));

impl LocalsComment {
    /// Rails 8.1 reads up to the first `)` that ends a tag or a line. Earlier versions read to the line's last one.
    pub fn find(text: &str) -> Option<Self> {
        let (start, first) = LOCALS.find_iter(text.as_bytes()).find_map(|label| {
            let hash = trim_some_end(&text[..label])?.strip_suffix('#')?.len();
            let parameters = trim_some_start(&text[label + "locals:".len()..])?.strip_prefix('(')?;
            Some((hash, text.len() - parameters.len()))
        })?;
        let mut brackets = text[first..].match_indices(')').map(|(at, _)| first + at);
        let last =
            brackets.find(|&at| ends_tag_or_line(&text[at + 1..])).or_else(|| last_bracket_of_line(text, first))?;
        Some(Self { span: Span::new(start, last + 1), parameters: Span::new(first, last) })
    }

    /// A later `)` on its line, up to which Rails before 8.1 reads.
    pub(crate) fn overrun(self, text: &str) -> Option<usize> {
        last_bracket_of_line(text, self.parameters.start()).filter(|&last| last > self.parameters.end())
    }
}

fn ends_tag_or_line(rest: &str) -> bool {
    let next = rest.trim_start_matches([' ', '\t']);
    next.is_empty() || ["\n", "%>", "-%>"].iter().any(|ending| next.starts_with(ending))
}

fn last_bracket_of_line(text: &str, from: usize) -> Option<usize> {
    text[from..].lines().next()?.rfind(')').map(|at| from + at)
}

fn trim_some_start(text: &str) -> Option<&str> {
    Some(text.trim_ascii_start()).filter(|trimmed| trimmed.len() < text.len())
}

fn trim_some_end(text: &str) -> Option<&str> {
    Some(text.trim_ascii_end()).filter(|trimmed| trimmed.len() < text.len())
}

/// A comment at the very start of a file whose first line has `coding:` and one more word before a `%>`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EncodingComment {
    pub span: Span,
    pub name: Span,
}

/// No encoding has a longer name. Keeps the search linear.
const LONGEST_NAME: usize = 256;

impl EncodingComment {
    pub(crate) fn find(text: &str) -> Option<Self> {
        let line = text.lines().next().filter(|line| line.starts_with("<%#"))?;
        line.rmatch_indices("coding").find_map(|(at, label)| {
            let rest = text[at + label.len()..].strip_prefix([':', '='])?.trim_ascii_start();
            let start = text.len() - rest.len();
            let word = rest.bytes().take(LONGEST_NAME).take_while(|byte| !byte.is_ascii_whitespace()).count();
            (1..=word).rev().filter(|&length| rest.is_char_boundary(length)).find_map(|length| {
                let closing = rest[length..].trim_start_matches([' ', '\t']);
                let after = closing.strip_prefix("%>").or_else(|| closing.strip_prefix("-%>"))?;
                Some(Self { span: Span::new(0, text.len() - after.len()), name: Span::at(start, length) })
            })
        })
    }
}

#[test]
fn finds_the_signature_as_rails_does() {
    for (text, parameters) in [
        ("<%# locals: (a:, b: f(1)) -%>", Some("a:, b: f(1)")),
        ("<p>\n<%#\n  locals:\n  (a:,\n b:)\n%>", Some("a:,\n b:")),
        ("<% # locals: (a:) %>", Some("a:")),
        ("<%# locals: (a:) only %>", Some("a:")),
        ("<%#locals: (a:) %><%# locals:(a:) %><%= render locals: (a) %>", None),
    ] {
        assert_eq!(LocalsComment::find(text).map(|found| &text[found.parameters]), parameters, "{text}");
    }
}

#[test]
fn finds_the_encoding_as_rails_does() {
    for (text, name) in [
        ("<%# encoding: utf-8 %>a", Some("utf-8")),
        ("<%# TODO hardcoding=later%>", Some("later")),
        ("<%# a %><%= b coding: c -%>", Some("c")),
        ("<%# coding: two words %>", None),
        (" <%# coding: utf-8 %>", None),
        ("<%#\n coding: utf-8 %>", None),
    ] {
        assert_eq!(EncodingComment::find(text).map(|found| &text[found.name]), name, "{text}");
    }
}
