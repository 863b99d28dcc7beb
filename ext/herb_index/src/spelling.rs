//! What a misspelt name was meant to be.

use std::hash::{Hash, Hasher};
use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet, FxHasher};

/// Any more, and one long name is taken for another that only starts and ends alike.
const MAX_SLIPS: usize = 2;

/// Up to so many names, a [`Dictionary`] holds a misspelt one against each.
const FEW: usize = 1000;

/// The valid name that `name` is a slip of the finger away from. Case and separators do not count.
pub fn nearest<'a>(name: &str, valid: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let misspelt = Misspelt::new(name);
    // A letter is more often left out than mistaken for another.
    let rank = |it: &'a str| Some((misspelt.slips_from(it)?, !is_a_slip(name, it), it));
    valid.into_iter().filter_map(rank).min().map(|(.., it)| it)
}

/// Whether two names differ as a typing mistake makes them, rather than as `post` and `posts` or `min` and `max` do.
pub(crate) fn is_a_slip(written: &str, meant: &str) -> bool {
    let stem = |name: &str| letters(name.trim_end_matches(['?', '!', '=', 's']));
    let (written, meant) = (stem(written), stem(meant));
    let has_digits = written.contains(|it: char| it.is_ascii_digit());
    let is_long_enough = meant.len() >= if written.len() == meant.len() { 6 } else { 4 };
    is_long_enough && !has_digits && strsim::osa_distance(&written, &meant) == 1
}

/// Names that many misspelt ones are held against. Finding the nearest takes no longer among more of them.
#[derive(Default)]
pub(crate) struct Dictionary {
    /// By the number of their [`letters`].
    by_length: FxHashMap<usize, Shelf>,
    is_large: bool,
}

/// The names of one length.
#[derive(Default)]
struct Shelf {
    /// Each with its [`alphabet`].
    names: Vec<(String, u32)>,
    /// Each name under itself and under each form that lacks a letter. Names that are one slip apart share a form.
    forms: OnceLock<Vec<(u64, usize)>>,
}

impl Dictionary {
    pub(crate) fn new(names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let names: FxHashSet<String> = names.into_iter().map(Into::into).collect();
        let mut dictionary = Self { is_large: names.len() > FEW, ..Self::default() };
        for name in names {
            let (length, alphabet) = (letters(&name).len(), alphabet(&name));
            dictionary.by_length.entry(length).or_default().names.push((name, alphabet));
        }
        dictionary
    }

    /// Never the name itself.
    pub(crate) fn nearest(&self, name: &str) -> Option<&str> {
        let misspelt = Misspelt::new(name);
        let (length, reach) = (misspelt.letters.len(), if self.is_large { 1 } else { MAX_SLIPS });
        let shelves = (length.saturating_sub(reach)..=length + reach).filter_map(|length| self.by_length.get(&length));
        let alike = shelves.flat_map(|shelf| match self.is_large {
            true => shelf.sharing_a_form_with(name),
            false => shelf.names.iter().filter(|it| misspelt.may_be_near(it.1)).map(|it| it.0.as_str()).collect(),
        });
        nearest(name, alike.filter(|it| *it != name))
    }
}

impl Shelf {
    fn sharing_a_form_with(&self, name: &str) -> Vec<&str> {
        let all = self.forms.get_or_init(|| {
            let numbered = self.names.iter().enumerate();
            let mut all: Vec<_> =
                numbered.flat_map(|(at, (name, _))| forms(name).map(move |form| (form, at))).collect();
            all.sort_unstable();
            all
        });
        let with_form = |form: u64| {
            let onwards = &all[all.partition_point(|it| it.0 < form)..];
            onwards.iter().take_while(move |it| it.0 == form).map(|it| self.names[it.1].0.as_str())
        };
        forms(name).flat_map(with_form).collect()
    }
}

fn forms(name: &str) -> impl Iterator<Item = u64> + use<> {
    let letters = letters(name).into_bytes();
    (0..=letters.len()).map(move |left_out| {
        let mut hasher = FxHasher::default();
        letters.iter().enumerate().filter(|(at, _)| *at != left_out).for_each(|(_, letter)| letter.hash(&mut hasher));
        hasher.finish()
    })
}

/// A name that is held against many.
struct Misspelt {
    letters: String,
    alphabet: u32,
}

impl Misspelt {
    fn new(name: &str) -> Self {
        Self { letters: letters(name), alphabet: alphabet(name) }
    }

    fn allowed_slips(&self) -> usize {
        (self.letters.len() / 4).clamp(1, MAX_SLIPS)
    }

    /// A slip brings in one letter at most, and takes one away. That rules out most names at a glance.
    fn may_be_near(&self, alphabet: u32) -> bool {
        (alphabet ^ self.alphabet).count_ones() as usize <= 2 * self.allowed_slips()
    }

    /// None if it takes too many.
    fn slips_from(&self, valid: &str) -> Option<usize> {
        let allowed = self.allowed_slips();
        if valid.len() + allowed < self.letters.len() || !self.may_be_near(alphabet(valid)) {
            return None;
        }
        let valid = Some(letters(valid)).filter(|it| it.len().abs_diff(self.letters.len()) <= allowed)?;
        Some(strsim::osa_distance(&self.letters, &valid)).filter(|&slips| slips <= allowed)
    }
}

fn letters(name: &str) -> String {
    let mut letters = name.to_lowercase();
    letters.retain(|it| !matches!(it, '-' | '_' | ':'));
    letters
}

/// A bit for each of the letters from A to Z that a name has.
fn alphabet(name: &str) -> u32 {
    name.bytes().filter(u8::is_ascii_alphabetic).fold(0, |bits, letter| bits | 1 << (letter % 32))
}

#[test]
fn a_large_dictionary_finds_each_kind_of_slip() {
    let dictionary = Dictionary::new((0..FEW).map(|number| format!("filler_{number}")).chain(["teapot".to_owned()]));

    for written in ["tepot", "teapoot", "teapto", "teapit", "tea_pot"] {
        assert_eq!(dictionary.nearest(written), Some("teapot"), "{written}");
    }
    assert_eq!(dictionary.nearest("kettle"), None);
    assert!(is_a_slip("tepot", "teapot") && !is_a_slip("teapots", "teapot") && !is_a_slip("mix", "max"));
}
