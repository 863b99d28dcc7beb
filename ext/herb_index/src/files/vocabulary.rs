//! Which files have a word. It spares parsing the others, and shows that a name stands nowhere at all.

use herb_syntax::scan::{lines_of, word_places};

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
        Self::of_letters(name.trim_start_matches('@').trim_end_matches(['?', '!', '=']).bytes())
    }

    pub(crate) fn of_letters(letters: impl Iterator<Item = u8>) -> Self {
        Self::hashed(0x811c_9dc5, letters)
    }

    /// The last part of a constant, where it is defined or added to.
    pub(crate) fn defined(constant: &str) -> Self {
        Self::hashed(0x2545_f491, constant.bytes())
    }

    /// FNV-1a, which is the same in every build: the words of gems are kept on disk.
    fn hashed(seed: u32, letters: impl Iterator<Item = u8>) -> Self {
        Self(letters.fold(seed, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)))
    }

    /// Sorted. Markup and lines of comment have none.
    pub(super) fn all_in(path: FilePath, text: &str) -> Vec<Self> {
        let mut words = WordSet::default();
        let mut add = |code| lines_of(code).for_each(|line| add_line(line.trim_ascii_start(), &mut words));
        match path.syntax() {
            Syntax::Erb => tags_in(text).for_each(add),
            _ => add(text),
        }
        words.into_sorted()
    }
}

/// The words of one text. Most have just been seen, and are dropped before they cost any sorting.
pub(crate) struct WordSet {
    words: Vec<Word>,
    recent: [Option<Word>; 512],
}

impl Default for WordSet {
    fn default() -> Self {
        Self { words: Vec::new(), recent: [None; _] }
    }
}

impl WordSet {
    pub(crate) fn add(&mut self, word: Word) {
        if self.recent[word.0 as usize % self.recent.len()].replace(word) != Some(word) {
            self.words.push(word);
        }
    }

    pub(crate) fn into_sorted(mut self) -> Vec<Word> {
        self.words.sort_unstable();
        self.words.dedup();
        self.words
    }
}

/// From each `<%` to its `%>`, or else to the next `<%`.
fn tags_in(template: &str) -> impl Iterator<Item = &str> {
    let bytes = template.as_bytes();
    let mut signs = memchr::memchr_iter(b'%', bytes);
    let mut start = None;
    std::iter::from_fn(move || {
        for at in signs.by_ref() {
            let opens = bytes[..at].ends_with(b"<");
            if opens || bytes[at + 1..].starts_with(b">") {
                let end = at - usize::from(opens);
                if let Some(start) = std::mem::replace(&mut start, opens.then_some(at + 1)) {
                    return Some(&template[start..end]);
                }
            }
        }
        start.take().map(|start| &template[start..])
    })
}

fn add_line(line: &str, words: &mut WordSet) {
    if line.starts_with("# ") && !line.starts_with("# locals:") {
        return;
    }
    for place in word_places(line) {
        let word = &line.as_bytes()[place.clone()];
        words.add(Word::of_letters(word.iter().copied()));
        if word[0].is_ascii_uppercase() && is_defined(&line[..place.start], &line[place.end..]) {
            words.add(Word::defined(&line[place]));
        } else if word == b"on_load" {
            // Every class that Rails has a hook for is called so.
            words.add(Word::defined("Base"));
        }
    }
}

fn is_defined(before: &str, after: &str) -> bool {
    let opens = || {
        let keyword = before.trim_end_matches(|it: char| it.is_alphanumeric() || it == ':' || it == '_').trim_end();
        keyword.ends_with("class") || keyword.ends_with("module")
    };
    let operator = after.trim_start();
    let operator = operator.strip_prefix("||").unwrap_or(operator);
    let is_assigned = operator.starts_with('=') && !operator[1..].starts_with(['=', '>', '~']);
    let is_patched = after.starts_with('.') && PATCHES.iter().any(|patch| after.starts_with(patch));
    is_assigned || is_patched || !after.starts_with("::") && opens()
}

/// Pairs of a word and the number of a file that has it. Sorted.
#[derive(Default)]
pub(crate) struct Vocabulary(pub(super) Vec<(Word, u32)>);

impl Vocabulary {
    pub(crate) fn new<'w>(words_by_file: impl Iterator<Item = &'w [Word]>) -> Self {
        let numbered = words_by_file.zip(0..).flat_map(|(words, file)| words.iter().map(move |&word| (word, file)));
        let mut pairs: Vec<_> = numbered.collect();
        radsort::sort_by_key(&mut pairs, |(word, _)| word.0);
        Self(pairs)
    }

    pub(crate) fn files_with(&self, word: Word) -> impl Iterator<Item = usize> {
        let onwards = &self.0[self.0.partition_point(|pair| pair.0 < word)..];
        onwards.iter().take_while(move |pair| pair.0 == word).map(|pair| pair.1 as usize)
    }

    pub(crate) fn is_in(&self, word: Word, file: usize) -> bool {
        self.0.binary_search(&(word, file as u32)).is_ok()
    }
}

#[test]
fn tells_where_a_constant_is_defined() {
    let words = Word::all_in(FilePath("a.rb"), "class A::B < C\n  # D\n  E = F == 1\n  G.prepend H\nend");
    let among = |kind: fn(&str) -> Word| "ABCDEFGH".matches(|_| true).filter(|it| words.contains(&kind(it))).collect();

    assert_eq!((among(Word::of), among(Word::defined)), ("ABCEFGH".to_owned(), "BEG".to_owned()));
}

#[test]
fn a_template_has_the_words_of_its_tags() {
    let words = Word::all_in(FilePath("a.erb"), "a <%= b %> c <%> d % e <% f %> 100% g %> <% h");

    assert_eq!("abcdefgh".matches(|_| true).filter(|it| words.contains(&Word::of(it))).collect::<String>(), "bdefh");
}
