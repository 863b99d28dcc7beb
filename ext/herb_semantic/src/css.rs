//! A style sheet as rules within rules. It takes plain CSS, and SCSS and Less as far as they look like it.

use std::borrow::Cow;

use cssparser::{ParseError, Parser, Token};

/// A longer style sheet is not read.
pub const MAX_SIZE: usize = 4 << 20;

/// Nor is a block that lies within this many others.
pub const MAX_DEPTH: u8 = 32;

/// A rule, an at-rule or a declaration.
#[derive(Debug)]
pub struct Statement<'s> {
    /// All before its block or its semicolon.
    pub head: &'s str,
    pub block: Option<Vec<Self>>,
}

impl<'s> Statement<'s> {
    /// The name without its `@`, and what follows it.
    pub fn as_at_rule(&self) -> Option<(&'s str, &'s str)> {
        let rest = self.head.strip_prefix('@')?;
        let (name, prelude) = rest.split_at(rest.find(|it: char| !is_in_name(it)).unwrap_or(rest.len()));
        Some((name, prelude.trim()))
    }

    /// The property and its value.
    pub fn as_declaration(&self) -> Option<(&'s str, &'s str)> {
        let (property, value) = self.head.split_once(':')?;
        (self.block.is_none() && !property.starts_with('@')).then(|| (property.trim(), value.trim()))
    }

    pub fn children(&self) -> &[Self] {
        self.block.as_deref().unwrap_or_default()
    }
}

pub fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '-' | '_')
}

/// What cannot be made sense of is passed over, as a browser does.
pub fn parse(css: &str) -> Vec<Statement<'_>> {
    let mut parser = Parser::new(if css.len() <= MAX_SIZE { css.trim_start_matches('\u{FEFF}') } else { "" });
    parser.set_nested_block_limit(MAX_DEPTH);
    statements(&mut parser)
}

fn statements<'s>(parser: &mut Parser<'s>) -> Vec<Statement<'s>> {
    let mut statements = Vec::new();
    while !parser.is_exhausted() {
        statements.extend(Some(statement(parser)).filter(|it| !it.head.is_empty()));
    }
    statements
}

fn statement<'s>(parser: &mut Parser<'s>) -> Statement<'s> {
    parser.skip_whitespace();
    let start = parser.position();
    loop {
        parser.skip_whitespace();
        let head = parser.slice_from(start);
        match parser.next() {
            // That is Sass's `#{name}` or Less's `@{name}`.
            Ok(Token::CurlyBracketBlock) if head.ends_with(['#', '@']) => {}
            Ok(Token::CurlyBracketBlock) => {
                let block = within_block(parser, statements);
                return Statement { head: head.trim_end(), block: Some(block) };
            }
            Ok(Token::Semicolon) | Err(_) => return Statement { head: head.trim_end(), block: None },
            Ok(_) => {}
        }
    }
}

/// Reads the block that the last token opened.
pub(crate) fn within_block<'s, T: Default>(parser: &mut Parser<'s>, read: impl FnOnce(&mut Parser<'s>) -> T) -> T {
    let read_to_end = |inner: &mut Parser<'s>| {
        let value = read(inner);
        while inner.next().is_ok() {}
        Ok::<_, ParseError<()>>(value)
    };
    parser.parse_nested_block(read_to_end).unwrap_or_default()
}

/// The style sheet at `path` in a form that [`parse`] takes.
pub fn from_source<'s>(path: &str, source: &'s str) -> Cow<'s, str> {
    match path.trim_end_matches(".erb").rsplit('.').next() {
        Some("less" | "scss") => source.lines().flat_map(|line| [without_line_comment(line), "\n"]).collect(),
        Some("sass") => with_braces(source).into(),
        _ => source.into(),
    }
}

fn without_line_comment(line: &str) -> &str {
    let follows_code = |at: &usize| *at == 0 || line[..*at].ends_with([' ', '\t', ';', '{', '}']);
    let start = line.match_indices("//").map(|(at, _)| at).find(follows_code);
    // The slashes may stand in a string, or in a comment that ends on this line.
    let is_enclosed = |at: &usize| line[..*at].matches('"').count() % 2 == 1 || line[*at..].contains("*/");
    start.filter(|at| !is_enclosed(at)).map_or(line, |at| &line[..at])
}

/// Sass's indented syntax as SCSS.
fn with_braces(source: &str) -> String {
    let (mut scss, mut margins) = (String::new(), vec![0]);
    for line in source.lines().map(without_line_comment).filter(|line| !line.trim().is_empty()) {
        let margin = line.len() - line.trim_start().len();
        if margins.last().is_some_and(|&outer| margin > outer) {
            margins.push(margin);
            scss.push('{');
        } else if !scss.ends_with(',') {
            scss.push(';');
        }
        while margins.pop_if(|outer| margin < *outer).is_some() {
            scss.push('}');
        }
        // A comment needs no end there.
        scss.push_str(if line.trim_start().starts_with("/*") { "@comment" } else { line.trim() });
    }
    scss
}

#[cfg(test)]
mod tests {
    use super::*;

    fn outline(statements: &[Statement]) -> String {
        let of_one = |it: &Statement| match &it.block {
            Some(block) => format!("{}[{}]", it.head, outline(block)),
            None => it.head.to_owned(),
        };
        statements.iter().map(of_one).collect::<Vec<_>>().join("|")
    }

    #[test]
    fn reads_rules_within_rules() {
        let css = "/* { */ @import 'a;b'; a:not(b) { c: url(d;e); &:hover { f: '}' } }";
        assert_eq!(outline(&parse(css)), "@import 'a;b'|a:not(b)[c: url(d;e)|&:hover[f: '}']]");
    }

    #[test]
    fn reads_the_preprocessors() {
        let scss = from_source("a.scss", "// it's {\n.a-#{$b} { c: url(//d); } // e");
        assert_eq!(outline(&parse(&scss)), ".a-#{$b}[c: url(//d)]");
        let sass = from_source("a.sass", ".a,\n.b\n  c: d\n  .e\n    f: g\n.h\n  i: j");
        assert_eq!(outline(&parse(&sass)), ".a,.b[c: d|.e[f: g]]|.h[i: j]");
    }

    #[test]
    fn stops_at_its_limits() {
        let deep = format!("{}{} b {{}}", "a {".repeat(100_000), "}".repeat(100_000));
        assert_eq!(parse(&deep).len(), 2);
        assert!(parse(&"a;".repeat(MAX_SIZE)).is_empty());
    }
}
