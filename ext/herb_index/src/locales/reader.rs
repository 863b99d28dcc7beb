//! Reads locale files as Psych and I18n do. The parser is a port of Psych's own, libyaml, which forgives more than the
//! standard does.

use std::io::{Chain, Read};
use std::panic::catch_unwind;
use std::sync::Arc;

use herb_syntax::ruby::{RubyFile, RubyNode};
use herb_syntax::{Lines, Position};
use libyaml_safer::{EventData as Event, Parser, ScalarStyle};
use rustc_hash::FxHashMap;

use super::entry::Translation;

/// How many entries a file's aliases may stand for. A few lines of them can otherwise stand for billions.
const MAX_ALIASED: usize = 500_000;
const MAX_DEPTH: usize = 64;

/// The bytes that YAML's 1,024 characters of a plain key can take. Each alias of a longer one would cost a copy of it.
const MAX_KEY: usize = 4096;

/// What is wrong with a file, and on which line.
#[derive(Clone)]
pub(super) struct Problem(pub(super) Option<u32>, pub(super) String);

/// The file's locales, as the entries of one translation.
pub(super) fn read(path: &str, text: &str) -> Result<Arc<Translation>, Problem> {
    if path.ends_with(".rb") {
        return read_ruby(path.into(), text);
    }
    // The parser panics at a few things that libyaml takes, such as `[!a, b]`. That must not cost a template its check.
    catch_unwind(|| read_yaml(path, text)).unwrap_or_else(|_| Err(Problem(None, "its YAML cannot be read".to_owned())))
}

fn read_yaml(path: &str, text: &str) -> Result<Arc<Translation>, Problem> {
    let mut parser = Parser::new();
    // It needs a line end after a text in the style of `|`.
    let line_end = if text.ends_with('\n') { "" } else { "\n" };
    parser.set_input(text.trim_start_matches('\u{FEFF}').as_bytes().chain(line_end.as_bytes()));
    let mut reader = Reader { parser, path: path.into(), anchors: FxHashMap::default(), size: 0, aliased: 0 };
    loop {
        match reader.event()?.0 {
            Event::DocumentStart { .. } => return reader.next_value(Position::default(), 0),
            Event::StreamEnd => return Ok(Arc::default()),
            _ => {}
        }
    }
}

struct Reader<'t> {
    parser: Parser<Chain<&'t [u8], &'t [u8]>>,
    path: Arc<str>,
    /// Each with the number of entries that it stands for.
    anchors: FxHashMap<String, (Arc<Translation>, usize)>,
    /// How many entries there are so far, and how many of them come from aliases.
    size: usize,
    aliased: usize,
}

impl Reader<'_> {
    fn event(&mut self) -> Result<(Event, Position), Problem> {
        let event = self.parser.parse().map_err(|error| {
            Problem(error.problem_mark().map(|mark| mark.line as u32 + 1), format!("invalid YAML: {}", error.problem()))
        })?;
        Ok((event.data, Position { line: event.start_mark.line as u32 + 1, column: event.start_mark.column as u32 }))
    }

    fn next_value(&mut self, key: Position, depth: usize) -> Result<Arc<Translation>, Problem> {
        let (event, _) = self.event()?;
        self.value(event, key, depth)
    }

    fn value(&mut self, event: Event, key: Position, depth: usize) -> Result<Arc<Translation>, Problem> {
        if depth > MAX_DEPTH {
            return Err(Problem(Some(key.line), format!("it is nested more than {MAX_DEPTH} levels deep")));
        }
        let size_before = self.size;
        self.size += 1;
        let blank = Translation { path: self.path.clone(), position: key, ..Translation::default() };
        let (value, anchor) = match event {
            Event::Alias { anchor } => return self.alias(&anchor, key),
            Event::Scalar { value, style: ScalarStyle::Plain, anchor, .. }
                if matches!(&*value, "" | "~" | "null" | "Null" | "NULL") =>
            {
                (Translation { is_nil: true, ..blank }, anchor)
            }
            Event::Scalar { value, style, anchor, .. } => {
                let is_link = style == ScalarStyle::Plain && value.starts_with(':');
                (Translation { text: Some(value), is_opaque: is_link, ..blank }, anchor)
            }
            Event::SequenceStart { anchor, .. } => {
                self.items(depth)?;
                (Translation { is_opaque: true, ..blank }, anchor)
            }
            Event::MappingStart { anchor, .. } => (self.map(blank, depth)?, anchor),
            _ => (blank, None),
        };
        let value = Arc::new(value);
        if let Some(anchor) = anchor {
            self.anchors.insert(anchor, (value.clone(), self.size - size_before));
        }
        Ok(value)
    }

    fn alias(&mut self, anchor: &str, key: Position) -> Result<Arc<Translation>, Problem> {
        let problem = |message: &str| Problem(Some(key.line), message.to_owned());
        let (value, size) =
            self.anchors.get(anchor).cloned().ok_or_else(|| problem("an alias has no anchor before it"))?;
        self.size += size;
        self.aliased += size;
        if self.aliased > MAX_ALIASED {
            Err(problem("its aliases stand for more than 500,000 keys"))
        } else {
            Ok(value)
        }
    }

    fn items(&mut self, depth: usize) -> Result<Vec<Arc<Translation>>, Problem> {
        let mut items = Vec::new();
        loop {
            match self.event()? {
                (Event::SequenceEnd, _) => return Ok(items),
                (event, position) => items.push(self.value(event, position, depth + 1)?),
            }
        }
    }

    fn map(&mut self, mut map: Translation, depth: usize) -> Result<Translation, Problem> {
        loop {
            let (key, position) = match self.event()? {
                (Event::MappingEnd, _) => return Ok(map),
                (Event::Scalar { value: key, style: ScalarStyle::Plain, anchor: None, .. }, position) if depth > 0 => {
                    (plain_key(&key).to_owned(), position)
                }
                (event, position) => {
                    let key = self.value(event, position, depth + 1)?;
                    let text = key.text.as_deref().unwrap_or_default().trim_start_matches(':');
                    (text[..text.floor_char_boundary(MAX_KEY)].to_owned(), position)
                }
            };
            if key == "<<" {
                let bases = match self.event()? {
                    (Event::SequenceStart { .. }, _) => self.items(depth)?,
                    (event, _) => vec![self.value(event, position, depth + 1)?],
                };
                bases.iter().rev().for_each(|base| map.entries.extend(base.entries.clone()));
                continue;
            }
            map.entries.insert(key, self.next_value(position, depth + 1)?);
        }
    }
}

/// Psych reads YAML 1.1, in which a bare `yes` is a boolean even as a key.
fn plain_key(key: &str) -> &str {
    let is_among = |words: [&str; 3]| words.iter().any(|word| key.eq_ignore_ascii_case(word));
    match key {
        _ if is_among(["true", "yes", "on"]) => "true",
        _ if is_among(["false", "no", "off"]) => "false",
        _ => key.strip_prefix(':').unwrap_or(key),
    }
}

/// Such a file ends in a hash. What is computed in it may hold any key.
fn read_ruby(path: Arc<str>, text: &str) -> Result<Arc<Translation>, Problem> {
    let ruby = RubyFile::parse(text.to_owned()).ok_or_else(|| Problem(None, "it has a syntax error".to_owned()))?;
    let lines = Lines::new(text);
    let blank = |key: RubyNode| Translation {
        path: path.clone(),
        position: lines.position(text, key.span().start()),
        ..Translation::default()
    };
    let last = ruby.statements().last();
    Ok(last.map(|hash| of_ruby(hash, hash, &blank)).unwrap_or_default())
}

fn of_ruby(key: RubyNode, value: RubyNode, blank: &impl Fn(RubyNode) -> Translation) -> Arc<Translation> {
    let entry = |(key, value): (RubyNode, RubyNode)| Some((key.literal()?.to_owned(), of_ruby(key, value, blank)));
    let mut translation = Translation { entries: value.pairs().filter_map(entry).collect(), ..blank(key) };
    translation.text = value.prism().as_string_node().map(|it| String::from_utf8_lossy(it.unescaped()).into_owned());
    let is_understood = value.is_hash() && value.children().count() == translation.entries.len();
    translation.is_opaque = translation.text.is_none() && !is_understood;
    Arc::new(translation)
}

#[test]
fn copies_only_the_start_of_a_text_that_an_alias_makes_a_key() {
    let text = format!("story: &story {}\nen: {{ *story : a }}", "é".repeat(MAX_KEY));
    let file = read("en.yml", &text).ok().unwrap();

    assert!(file.entries["en"].entries.keys().map(String::len).eq([MAX_KEY]));
}

#[test]
fn a_file_may_end_in_a_text_of_several_lines_without_a_line_end() {
    let file = read("en.yml", "en:\n  story: |\n    Once\n    upon").ok().unwrap();

    assert_eq!(file.entries["en"].entries["story"].text.as_deref(), Some("Once\nupon\n"));
}

#[test]
fn what_the_parser_gives_up_on_is_a_problem_of_the_file() {
    assert!(read("en.yml", "en: [!a, b]").is_err());
}
