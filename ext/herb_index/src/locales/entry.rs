//! A locale file as a tree of keys.

use std::collections::BTreeMap;
use std::sync::Arc;

use herb_syntax::Position;

/// What a key stands for: a text, further keys, or something that is not looked into.
#[derive(Clone, Debug, Default)]
pub struct Translation {
    /// The file that has it, and where its key stands there.
    pub path: Arc<str>,
    pub position: Position,
    pub text: Option<String>,
    /// Aliases share their entries.
    pub entries: BTreeMap<String, Arc<Translation>>,
    /// A list, a link to another key or Ruby code. Whatever is asked for below it may be there.
    pub(crate) is_opaque: bool,
    /// No translation, but it takes the place of one that an earlier file has.
    pub(crate) is_nil: bool,
}

pub(super) const PLURAL_FORMS: [&str; 6] = ["zero", "one", "two", "few", "many", "other"];

impl Translation {
    /// I18n passes over empty parts of a key.
    pub(crate) fn get(self: &Arc<Self>, key: &str) -> Option<Arc<Self>> {
        let mut parts = key.split('.').filter(|part| !part.is_empty());
        let found =
            parts.try_fold(self, |entry, part| if entry.is_opaque { Some(entry) } else { entry.entries.get(part) });
        found.filter(|entry| !entry.is_nil).cloned()
    }

    /// As I18n loads one file after another: keys are joined, and anything else replaces what was there.
    pub(crate) fn merge(self: &mut Arc<Self>, later: &Arc<Self>) {
        if !self.is_group() || !later.is_group() {
            return *self = later.clone();
        }
        let entries = &mut Arc::make_mut(self).entries;
        for (key, entry) in &later.entries {
            entries.entry(key.clone()).and_modify(|earlier| earlier.merge(entry)).or_insert_with(|| entry.clone());
        }
    }

    pub(crate) fn is_group(&self) -> bool {
        self.text.is_none() && !self.is_opaque && !self.is_nil
    }

    /// Whether it is a text for each grammatical number, of which `count:` picks one.
    pub fn is_plural(&self) -> bool {
        let is_form =
            |(key, entry): (&String, &Arc<Self>)| PLURAL_FORMS.contains(&key.as_str()) && entry.text.is_some();
        self.entries.contains_key("other") && self.entries.iter().all(is_form)
    }

    /// Whether it has a text for some grammatical number, if not for all.
    pub fn has_plural_forms(&self) -> bool {
        self.entries.keys().any(|key| PLURAL_FORMS.contains(&key.as_str()))
    }

    /// The form that the plain backend takes for a `count:`.
    pub fn form_for(&self, count: i64) -> &'static str {
        match count {
            0 if self.entries.contains_key("zero") => "zero",
            1 => "one",
            _ => "other",
        }
    }

    /// The names that its text, or any of its plural forms, interpolates.
    pub fn placeholders(&self) -> Vec<&str> {
        let forms = self.entries.values().filter(|_| self.is_plural()).map(|form| &form.text);
        let mut names: Vec<_> =
            [&self.text].into_iter().chain(forms).flatten().flat_map(|it| placeholders(it)).collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    /// Each text and plural below it, with its full key.
    pub(crate) fn leaves(self: &Arc<Self>) -> Vec<(String, &Arc<Self>)> {
        let (mut leaves, mut waiting) = (Vec::new(), vec![(String::new(), self)]);
        while let Some((prefix, group)) = waiting.pop() {
            for (key, entry) in group.entries.iter().filter(|(_, entry)| !entry.is_nil) {
                match entry.entries.keys().all(|key| PLURAL_FORMS.contains(&key.as_str())) {
                    true => leaves.push((format!("{prefix}{key}"), entry)),
                    false => waiting.push((format!("{prefix}{key}."), entry)),
                }
            }
        }
        leaves
    }

    /// The full key of each text and plural below it, after `prefix`.
    pub fn keys(&self, prefix: &str) -> Vec<String> {
        let below = |(key, entry): (&String, &Arc<Self>)| match entry.entries.is_empty() || entry.is_plural() {
            true => vec![format!("{prefix}{key}")],
            false => entry.keys(&format!("{prefix}{key}.")),
        };
        self.entries.iter().filter(|(_, entry)| !entry.is_nil).flat_map(below).collect()
    }
}

/// `%{name}` and `%<name>.2f`, unless the sign is doubled.
fn placeholders(text: &str) -> impl Iterator<Item = &str> {
    text.split("%%").flat_map(|part| part.split('%').skip(1)).filter_map(|after_sign| {
        let name = match after_sign.split_at_checked(1)? {
            ("{", rest) => rest.split_once('}')?.0,
            ("<", rest) => rest.split_once('>')?.0,
            _ => return None,
        };
        Some(name).filter(|it| !it.is_empty() && it.chars().all(|letter| letter.is_alphanumeric() || letter == '_'))
    })
}

#[test]
fn finds_placeholders() {
    assert!(placeholders("%{a} 5% %%{b} %<c>.1f %{d e} %{f}%").eq(["a", "c", "f"]));
}
