//! Tailwind's order of classes: by their variants, then by the place of the utility, then by name.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::table::{Layer, Place, Table};
use super::theme::{Theme, Utility, Version};
use super::value::{arbitrary, segments, splits, without_modifier};
use super::variant::{VariantRank, Variants};

/// A utility may apply another, but not for ever.
const MAX_APPLY_DEPTH: usize = 4;

#[derive(Debug)]
pub(super) struct Order {
    pub(super) version: Version,
    pub(super) theme: Theme,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank<'c> {
    Unknown,
    Known(KnownRank<'c>),
    /// It has a variant, and may be a plugin's.
    UnknownVariation,
    Ellipsis,
}

/// Compared field by field.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct KnownRank<'c> {
    has_variants: bool,
    layer: Layer,
    /// The last in Tailwind's order first.
    variants: Vec<VariantRank<'c>>,
    /// In order, and then one past any.
    numbers: Vec<usize>,
    declarations: Reverse<usize>,
    /// In version 3, the property of a class such as `[color:red]`.
    property: &'c str,
    name: Vec<NamePart>,
}

/// A character, or a run of digits as its first one would rank among characters and its value among numbers.
type NamePart = (char, u64);

impl Order {
    /// Classes that Tailwind does not know come first, as they were written. A known one is kept once, and an
    /// ellipsis comes last.
    pub(super) fn sort<'c>(&self, classes: &[&'c str]) -> Vec<&'c str> {
        let mut seen = FxHashSet::default();
        let mut ranked: Vec<_> = classes.iter().map(|&class| (class, self.rank(class))).collect();
        ranked.retain(|(class, rank)| !matches!(rank, Rank::Known(_)) || seen.insert(*class));
        // Wherever a plugin's class stands may be its place.
        let known = ranked.iter().map(|(_, rank)| rank).filter(|rank| matches!(rank, Rank::Known(_)));
        if !(self.theme.is_partial && known.is_sorted()) {
            ranked.sort_by(|(_, a), (_, b)| a.cmp(b));
        }
        ranked.into_iter().map(|(class, _)| class).collect()
    }

    fn rank<'c>(&'c self, class: &'c str) -> Rank<'c> {
        match self.known_rank(class) {
            Some(rank) => Rank::Known(rank),
            None if matches!(class, "..." | "…") => Rank::Ellipsis,
            None if self.theme.is_partial && segments(class, ':').nth(1).is_some() => Rank::UnknownVariation,
            None => Rank::Unknown,
        }
    }

    fn known_rank<'c>(&'c self, class: &'c str) -> Option<KnownRank<'c>> {
        let mut parts: Vec<&str> = segments(class, ':').collect();
        let utility = parts.pop()?.trim_matches('!');
        let variants = match self.version {
            Version::Four if !self.theme.prefix.is_empty() => parts.strip_prefix(&[&*self.theme.prefix])?,
            _ => &parts,
        };
        let ranking = Variants { version: self.version, theme: &self.theme };
        let mut variants: Vec<_> = variants.iter().map(|variant| ranking.rank(variant)).collect::<Option<_>>()?;
        variants.sort_by(|a, b| b.cmp(a));
        variants.dedup();

        let Place { layer, mut numbers, declarations } = match self.version {
            Version::Three => self.place_in_version_3(utility, !variants.is_empty())?,
            Version::Four => self.place_in_version_4(utility, 0)?,
        };
        numbers.sort_unstable();
        numbers.dedup();
        numbers.push(usize::MAX);
        Some(KnownRank {
            has_variants: !variants.is_empty(),
            layer,
            variants,
            numbers,
            declarations: Reverse(declarations),
            property: arbitrary_property(utility).filter(|_| self.version == Version::Three).unwrap_or_default(),
            name: self.name_parts(class),
        })
    }

    fn place_in_version_3(&self, utility: &str, has_variants: bool) -> Option<Place> {
        let place = |layer, number| Place { layer, numbers: vec![number], declarations: 0 };
        if arbitrary_property(utility).is_some() {
            return Some(place(Layer::Utilities, usize::MAX));
        }
        let (sign, unsigned) = utility.split_at(usize::from(utility.starts_with('-')));
        let name = unsigned.strip_prefix(&self.theme.prefix).map(|name| [sign, name].concat());
        let marker = ["dark", "group", "peer"].iter().position(|it| name.as_deref() == Some(it) && !has_variants);
        let lacks_alpha = |name: &String| name.contains("-current/") || name.contains("-inherit/");
        let built_in = name.filter(|name| !lacks_alpha(name)).and_then(|name| self.built_in(&name));
        let after_built_in = Table::of(self.version).len();
        // A component may add to one of a plugin, whose rule comes first.
        let own = self.theme.layered.get(utility).filter(|it| it.0 != Layer::Components || !self.theme.is_partial);
        let own = own.map(|&(layer, number)| place(layer, after_built_in + number));
        let first = built_in.into_iter().chain(own).min_by_key(|place| place.layer);
        first.or(marker.map(|number| place(Layer::Markers, number)))
    }

    fn place_in_version_4(&self, utility: &str, depth: usize) -> Option<Place> {
        let table = Table::of(self.version);
        if let Some(property) = arbitrary_property(utility) {
            return Some(Place { numbers: table.numbers_of([property]), declarations: 1, ..Place::default() });
        }
        let Some(custom) = self.custom_utility(utility).filter(|_| depth < MAX_APPLY_DEPTH) else {
            return self.built_in(utility);
        };
        let numbers = table.numbers_of(custom.properties.iter().map(String::as_str));
        let mut all = Place { numbers, declarations: custom.properties.len(), ..Place::default() };
        let applied = custom.applied.iter().filter_map(|class| segments(class, ':').last());
        for place in applied.filter_map(|utility| self.place_in_version_4(utility.trim_matches('!'), depth + 1)) {
            all.numbers.extend(place.numbers);
            all.declarations += place.declarations;
        }
        Some(all)
    }

    fn built_in(&self, utility: &str) -> Option<Place> {
        let place_of = |name| Table::of(self.version).place_of(name, &self.theme);
        place_of(utility).or_else(|| place_of(without_modifier(utility).0)).cloned()
    }

    fn custom_utility(&self, utility: &str) -> Option<&Utility> {
        let utilities = &self.theme.utilities;
        let with_value = || splits(utility).find_map(|(root, _)| utilities.get(&format!("{root}-*")));
        utilities.get(utility).or_else(with_value)
    }

    /// Version 3 compares digits as it does any character.
    fn name_parts(&self, class: &str) -> Vec<NamePart> {
        let mut parts: Vec<NamePart> = Vec::new();
        for character in class.chars() {
            match (character.to_digit(10).filter(|_| self.version == Version::Four), parts.last_mut()) {
                (Some(digit), Some(('0', number))) => *number = number.saturating_mul(10).saturating_add(digit.into()),
                (Some(digit), _) => parts.push(('0', digit.into())),
                (None, _) => parts.push((character, 0)),
            }
        }
        parts
    }
}

fn arbitrary_property(utility: &str) -> Option<&str> {
    Some(arbitrary(without_modifier(utility).0)?.split_once(':')?.0)
}
