//! Which files have a word. It spares parsing the others, and shows that a name stands nowhere at all.

use super::path::{FilePath, Syntax};

/// What follows a constant where a file adds to it from outside.
const PATCHES: [&str; 9] =
    [".belongs_to", ".has_", ".include", ".prepend", ".extend", ".class_eval", ".module_eval", ".send", ".helper"];

/// A word by its hash. Two that share one are taken for each other, which can only make a name less surely missing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Word(pub(super) u32);

impl Word {
    /// A name without its `@`, `?`, `!` or `=`.
    pub(crate) fn of(name: &str) -> Self {
        Self::hashed(0x811c_9dc5, name.trim_start_matches('@').trim_end_matches(['?', '!', '=']))
    }

    /// The last part of a constant, where it is defined or added to.
    pub(crate) fn defined(constant: &str) -> Self {
        Self::hashed(0x2545_f491, constant)
    }

    /// FNV-1a, which is the same in every build: the words of gems are kept on disk.
    fn hashed(seed: u32, word: &str) -> Self {
        Self(word.bytes().fold(seed, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)))
    }

    /// Sorted. Markup and lines of comment have none.
    pub(super) fn all_in(path: FilePath, text: &str) -> Vec<Self> {
        let mut words = Vec::new();
        let add = |code: &str| code.lines().for_each(|line| add_line(line.trim_ascii_start(), &mut words));
        match path.syntax() {
            Syntax::Erb => text.split("<%").skip(1).filter_map(|tag| tag.split("%>").next()).for_each(add),
            _ => [text].into_iter().for_each(add),
        }
        words.sort_unstable();
        words.dedup();
        words
    }
}

fn add_line(line: &str, words: &mut Vec<Word>) {
    if line.starts_with("# ") && !line.starts_with("# locals:") {
        return;
    }
    let is_letter = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_' || !byte.is_ascii();
    let (bytes, mut end) = (line.as_bytes(), 0);
    while let Some(gap) = bytes[end..].iter().position(is_letter) {
        let start = end + gap;
        end = start + bytes[start..].iter().take_while(|byte| is_letter(byte)).count();
        let word = &line[start..end];
        words.push(Word::of(word));
        if bytes[start].is_ascii_uppercase() && is_defined(&line[..start], &line[end..]) {
            words.push(Word::defined(word));
        } else if word == "on_load" {
            // Every class that Rails has a hook for is called so.
            words.push(Word::defined("Base"));
        }
    }
}

fn is_defined(before: &str, after: &str) -> bool {
    let opens = || {
        let keyword = before.trim_end_matches(|it: char| it.is_alphanumeric() || it == ':' || it == '_').trim_end();
        keyword.ends_with("class") || keyword.ends_with("module")
    };
    let operator = after.trim_start().trim_start_matches("||");
    let is_assigned = operator.starts_with('=') && !operator[1..].starts_with(['=', '>', '~']);
    is_assigned || PATCHES.iter().any(|patch| after.starts_with(patch)) || !after.starts_with("::") && opens()
}

/// Pairs of a word and the number of a file that has it. Sorted.
#[derive(Default)]
pub(super) struct Vocabulary(pub(super) Vec<(Word, u32)>);

impl Vocabulary {
    pub(super) fn new<'w>(words_by_file: impl Iterator<Item = &'w [Word]>) -> Self {
        let numbered = words_by_file.zip(0..).flat_map(|(words, file)| words.iter().map(move |&word| (word, file)));
        let mut pairs: Vec<_> = numbered.collect();
        pairs.sort_unstable_by_key(|&(word, file)| u64::from(word.0) << 32 | u64::from(file));
        Self(pairs)
    }

    pub(super) fn files_with(&self, word: Word) -> impl Iterator<Item = usize> {
        let onwards = &self.0[self.0.partition_point(|pair| pair.0 < word)..];
        onwards.iter().take_while(move |pair| pair.0 == word).map(|pair| pair.1 as usize)
    }
}

#[test]
fn tells_where_a_constant_is_defined() {
    let words = Word::all_in(FilePath("a.rb"), "class A::B < C\n  # D\n  E = F == 1\n  G.prepend H\nend");
    let among = |kind: fn(&str) -> Word| "ABCDEFGH".matches(|_| true).filter(|it| words.contains(&kind(it))).collect();

    assert_eq!((among(Word::of), among(Word::defined)), ("ABCEFGH".to_owned(), "BEG".to_owned()));
}
