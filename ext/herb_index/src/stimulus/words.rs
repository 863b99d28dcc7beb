//! Which scripts and style sheets have a word. Any of them may read an attribute without Stimulus.

use rustc_hash::FxHashMap;

use super::Stimulus;

/// For each [`squeezed`] word, the numbers of the texts that have it. Sorted.
pub(super) struct Words(FxHashMap<String, Vec<usize>>);

impl Words {
    fn of(texts: impl Iterator<Item = impl AsRef<str>>) -> Self {
        let mut words = FxHashMap::<_, Vec<_>>::default();
        for (number, text) in texts.enumerate() {
            for word in words_in(text.as_ref()).filter(|word| word.len() > 1) {
                let texts = words.entry(squeezed(word)).or_default();
                if texts.last() != Some(&number) {
                    texts.push(number);
                }
            }
        }
        Self(words)
    }

    /// Whether one text has them all.
    pub(super) fn has_together(&self, words: &[&str]) -> bool {
        let texts_with = |word: &&str| self.0.get(&squeezed(word)).map_or(&[][..], Vec::as_slice);
        let lists: Vec<_> = words.iter().map(texts_with).collect();
        let shortest = lists.iter().min_by_key(|list| list.len());
        shortest.is_some_and(|it| it.iter().any(|number| lists.iter().all(|list| list.binary_search(number).is_ok())))
    }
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
            text.contains(name) && lines.any(sets_it) && words_in(text).any(|word| word == name)
        };
        self.paths().iter().any(|path| self.text(path).is_ok_and(attaches))
    }

    /// Whether one script or style sheet has all these words.
    pub(crate) fn is_said(self, words: &[&str]) -> bool {
        let read = || {
            let paths = self.paths().iter().cloned().chain(self.files.style_sheets());
            Words::of(paths.map(|path| without_line_comments(&self.files.read_anyhow(&path))))
        };
        self.cache.words.get_or_init(read).has_together(words) || self.inline_words().has_together(words)
    }

    /// Those of the scripts in templates.
    pub(super) fn inline_words(self) -> &'i Words {
        self.cache.inline_words.get_or_init(|| {
            let templates = self.files.catalog().all().filter(|(_, path)| path.is_template());
            Words::of(templates.flat_map(|(file, path)| {
                let text = self.files.text(file).unwrap_or_default();
                if path.is_script() { vec![text] } else { scripts_in(text).collect() }
            }))
        })
    }
}

fn scripts_in(template: &str) -> impl Iterator<Item = &str> {
    let after = |start: &'static str| template.split(start).skip(1);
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
pub(super) fn without_line_comments(text: &str) -> String {
    text.split_inclusive('\n').filter(|line| !line.trim_start().starts_with("//")).collect()
}

/// A `-` is part of a word.
pub(super) fn words_in(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it: char| !it.is_alphanumeric() && it != '-' && it != '_').filter(|word| !word.is_empty())
}

/// `egg-timer`, `egg_timer` and `eggTimer` are all `eggtimer`.
pub(super) fn squeezed(text: &str) -> String {
    text.chars().filter(|it| !matches!(it, '-' | '_')).map(|it| it.to_ascii_lowercase()).collect()
}
