//! Which scripts and style sheets have a word. Any of them may read an attribute without Stimulus.

use herb_syntax::scan::{dashed_words, lines_of};

use super::Stimulus;
use crate::files::{Vocabulary, Word, WordSet};

/// Which texts have each [`squeezed`] word.
pub(super) struct Words(Vocabulary);

impl Words {
    fn of(words_by_text: impl Iterator<Item = Vec<Word>>) -> Self {
        Self(Vocabulary::new(words_by_text.collect::<Vec<_>>().iter().map(Vec::as_slice)))
    }

    /// Whether one text has them all.
    pub(super) fn has_together(&self, words: &[&str]) -> bool {
        let words: Vec<_> = words.iter().map(|word| squeezed_word(word)).collect();
        let rarest = words.iter().min_by_key(|&&word| self.0.files_with(word).count());
        let has_all = |text| words.iter().all(|&word| self.0.is_in(word, text));
        rarest.is_some_and(|&word| self.0.files_with(word).any(has_all))
    }
}

fn squeezed_words<'t>(pieces: impl IntoIterator<Item = &'t str>) -> Vec<Word> {
    let mut words = WordSet::default();
    let long_enough = pieces.into_iter().flat_map(dashed_words).filter(|word| word.len() > 1);
    long_enough.for_each(|word| words.add(squeezed_word(word)));
    words.into_sorted()
}

fn squeezed_word(word: &str) -> Word {
    Word::of_letters(word.bytes().filter(|it| !matches!(it, b'-' | b'_')).map(|it| it.to_ascii_lowercase()))
}

impl<'i> Stimulus<'i> {
    /// Whether a script or a style sheet may look for `data-KEY`, with this word in its value if one is given.
    pub(crate) fn is_read_directly(self, key: &str, word: Option<&str>) -> bool {
        let is_spelt = |spelling: &str| self.is_said(&[spelling].into_iter().chain(word).collect::<Vec<_>>());
        is_spelt(&format!("data-{key}")) || is_spelt(key)
    }

    /// Catalyst's actions name such an element, whose class is called after it.
    pub(crate) fn may_be_a_custom_element(self, name: &str) -> bool {
        let is_defined = |class: &str| self.is_said(&["HTMLElement", class]);
        self.is_said(&[&format!("{name}-element")]) || is_defined(name) || is_defined(&format!("{name}-controller"))
    }

    /// Whether a script may put the controller on an element.
    pub(crate) fn may_be_attached_by_a_script(self, name: &str) -> bool {
        let attaches = |text: &str| {
            let mut lines = text.lines().map(str::trim_start).filter(|line| !line.starts_with(['/', '*']));
            let sets_it = |line: &str| {
                line.contains("dataset.controller")
                    || line.contains("data-controller") && !line.contains("[data-controller")
            };
            text.contains(name) && lines.any(sets_it) && dashed_words(text).any(|word| word == name)
        };
        self.paths().iter().any(|path| self.text(path).is_ok_and(attaches))
    }

    /// Whether one script or style sheet has all these words.
    pub(crate) fn is_said(self, words: &[&str]) -> bool {
        let read = || {
            let paths = self.paths().iter().cloned().chain(self.files.style_sheets());
            Words::of(paths.map(|path| squeezed_words(lines_of_code(&self.files.read_anyhow(&path)))))
        };
        self.cache.words.get_or_init(read).has_together(words) || self.inline_words().has_together(words)
    }

    /// Those of the scripts in templates.
    pub(super) fn inline_words(self) -> &'i Words {
        self.cache.inline_words.get_or_init(|| {
            let templates = self.files.catalog().all().filter(|(_, path)| path.is_template());
            let scripts = templates.flat_map(|(file, path)| {
                let text = self.files.text(file).unwrap_or_default();
                if path.is_script() { vec![text] } else { scripts_in(text).collect() }
            });
            Words::of(scripts.map(|script| squeezed_words([script])))
        })
    }
}

fn scripts_in(template: &str) -> impl Iterator<Item = &str> {
    let after =
        |start: &'static str| template.contains(start).then(|| template.split(start).skip(1)).into_iter().flatten();
    let elements = |start, end| after(start).map(move |rest| before(rest, end));
    let given_to_helper = after("javascript_tag").map(|rest| {
        let code = before(rest, "%>");
        if code.trim_end_matches([' ', '-']).ends_with(" do") { before(rest, "<% end") } else { code }
    });
    elements("<script", "</script").chain(elements("<style", "</style")).chain(given_to_helper)
}

fn before<'t>(text: &'t str, end: &str) -> &'t str {
    text.split_once(end).map_or(text, |(start, _)| start)
}

/// A controller's comment often shows the markup that it is meant for.
pub(super) fn lines_of_code(text: &str) -> impl Iterator<Item = &str> {
    lines_of(text).filter(|line| !line.trim_ascii_start().starts_with("//"))
}

/// `egg-timer`, `egg_timer` and `eggTimer` are all `eggtimer`.
pub(crate) fn squeezed(text: &str) -> String {
    text.chars().filter(|it| !matches!(it, '-' | '_')).map(|it| it.to_ascii_lowercase()).collect()
}
