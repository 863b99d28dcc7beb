//! Tailwind's own utilities, in its order.
//!
//! A table has a line for the default keys of each section of the theme, and then one for each place in the order. That
//! starts with the layer in version 3, and in version 4 with the number of declarations and the properties that they set.
//! A class on such a line is a whole name, or a root with a kind of value: `{section-*}` for a key of the theme, `<kind>`
//! for a bare number, and `[type]` for an arbitrary value.

use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::theme::{Theme, Version};
use super::value;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Layer {
    /// `group` and `peer`, which have no declarations.
    Markers,
    Components,
    #[default]
    Utilities,
}

/// What decides where a utility goes.
#[derive(Clone, Debug, Default)]
pub(super) struct Place {
    pub(super) layer: Layer,
    /// In version 4 those of the properties that it sets. In version 3 that of its rule.
    pub(super) numbers: Vec<usize>,
    pub(super) declarations: usize,
}

#[derive(Default)]
pub(super) struct Table {
    properties: FxHashMap<&'static str, usize>,
    default_keys: FxHashSet<(&'static str, &'static str)>,
    /// In order.
    places: Vec<Place>,
    whole_names: FxHashMap<&'static str, usize>,
    /// The kinds of value that each root takes.
    roots: FxHashMap<&'static str, Vec<(&'static str, usize)>>,
}

impl Table {
    pub(super) fn of(version: Version) -> &'static Self {
        static THREE: LazyLock<Table> = LazyLock::new(|| Table::read(include_str!("version3.txt")));
        static FOUR: LazyLock<Table> = LazyLock::new(|| Table::read(include_str!("version4.txt")));
        if version == Version::Three { &THREE } else { &FOUR }
    }

    fn read(text: &'static str) -> Self {
        let mut table = Self::default();
        for (label, list) in text.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(": "))
        {
            let words = list.split(' ');
            match label {
                "properties" => table.properties = words.zip(0..).collect(),
                _ if label.starts_with('{') => table.default_keys.extend(words.map(|key| (label, key))),
                _ => table.add_place(label, words),
            }
        }
        table
    }

    fn add_place(&mut self, label: &str, classes: impl Iterator<Item = &'static str>) {
        let index = self.places.len();
        let mut words = label.split(' ');
        self.places.push(match words.next().and_then(|count| count.parse().ok()) {
            Some(declarations) => Place { numbers: self.numbers_of(words), declarations, ..Place::default() },
            None if label == "components" => Place { layer: Layer::Components, numbers: vec![index], declarations: 0 },
            None => Place { numbers: vec![index], ..Place::default() },
        });
        for class in classes {
            match class.find(['{', '<', '[']) {
                Some(at) => self.roots.entry(&class[..at - 1]).or_default().push((&class[at..], index)),
                None => _ = self.whole_names.entry(class).or_insert(index),
            }
        }
    }

    /// Those of the properties that have a place in the order.
    pub(super) fn numbers_of<'p>(&self, properties: impl IntoIterator<Item = &'p str>) -> Vec<usize> {
        properties.into_iter().filter_map(|property| self.properties.get(property).copied()).collect()
    }

    /// One more than any number that a place has.
    pub(super) fn len(&self) -> usize {
        self.places.len().max(self.properties.len())
    }

    /// Of several utilities with one name, the first counts.
    pub(super) fn place_of(&self, utility: &str, theme: &Theme) -> Option<&Place> {
        let with_value = value::splits(utility).filter_map(|(root, value)| self.with_value(root, value, theme));
        self.places.get(self.whole_names.get(utility).copied().into_iter().chain(with_value).min()?)
    }

    fn with_value(&self, root: &str, value: &str, theme: &Theme) -> Option<usize> {
        let kinds = self.roots.get(root)?;
        let find = |is_wanted: &dyn Fn(&str) -> bool| kinds.iter().find(|(kind, _)| is_wanted(kind)).map(|it| it.1);
        match value::arbitrary(value).map(value::type_of) {
            Some(wanted) => find(&|kind| kind.starts_with('[') && kind[1..kind.len() - 1] == *wanted)
                .or_else(|| find(&|kind| kind == "[any]")),
            None => {
                find(&|kind| value::is_bare(kind, value) || kind.starts_with('{') && self.has_key(kind, value, theme))
            }
        }
    }

    /// `section` is written as in the table.
    pub(super) fn has_key(&self, section: &str, key: &str, theme: &Theme) -> bool {
        let Some((name, suffix)) = section.trim_matches(['{', '}']).split_once("-*") else { return false };
        self.default_keys.contains(&(section, key)) && theme.keeps_defaults_of(name)
            || !theme.values.is_empty() && theme.values.contains_key(&format!("{name}-{key}{suffix}"))
    }
}
