//! Tailwind's order of classes: by their variants, then by the properties that they set, then by name.
//!
//! `rustywind_core` knows Tailwind's own utilities and variants. A project's are ranked by what they stand for.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;
use rustywind_core::class_parser::parse_class;
use rustywind_core::property_order::get_property_index;
use rustywind_core::utility_map::{UTILITY_MAP, get_declaration_count};
use rustywind_core::variant_order::{VariantInfo, get_variant_index};

use super::theme::{Theme, Utility};

/// A utility may apply another, but not for ever.
const MAX_APPLY_DEPTH: usize = 8;

/// For each namespace of theme variables: the utilities that read it, or none for any, and a value that Tailwind has in it.
#[rustfmt::skip]
const NAMESPACES: &[(&str, &[&str], &str)] = &[
    ("animate", &["animate"], "spin"), ("aspect", &["aspect"], "video"), ("blur", &["backdrop-blur", "blur"], "sm"),
    ("container", &["max-w", "min-w", "w"], "sm"), ("drop-shadow", &["drop-shadow"], "sm"), ("ease", &["ease"], "in"),
    ("font", &["font"], "sans"), ("font-weight", &["font"], "bold"), ("inset-shadow", &["inset-shadow"], "sm"),
    ("leading", &["leading"], "tight"), ("radius", &[], "lg"), ("shadow", &["shadow"], "sm"), ("text", &["text"], "lg"),
    ("tracking", &["tracking"], "wide"), ("color", &[], "red-500"), ("spacing", &[], "4"),
];

#[derive(Debug, Default)]
pub struct ClassOrder {
    theme: Theme,
}

/// Compared field by field.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank<'c> {
    /// The last in Tailwind's order first.
    variants: Vec<VariantRank<'c>>,
    /// Their places in Tailwind's list, in order, and then one past any.
    properties: Vec<usize>,
    declarations: Reverse<usize>,
    name: Vec<NamePart>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum VariantRank<'c> {
    /// The place of the variant, then that of the one that it wraps, as `group-hover` does `hover`.
    BuiltIn(Vec<usize>, &'c str),
    Custom(usize),
    Arbitrary(&'c str),
}

/// A character, or a run of digits as its first one would rank among characters and its value among numbers.
type NamePart = (char, u64);

#[derive(Default)]
struct Declarations {
    properties: Vec<usize>,
    count: usize,
}

impl ClassOrder {
    pub fn new(theme: Theme) -> Self {
        Self { theme }
    }

    /// Classes that Tailwind does not know come first, as they were written. A known one is kept once, and an
    /// ellipsis comes last.
    pub(super) fn sort<'c>(&self, classes: impl Iterator<Item = &'c str>) -> Vec<&'c str> {
        let mut seen = FxHashSet::default();
        let is_ellipsis = |class: &str| matches!(class, "..." | "…");
        let mut ranked: Vec<_> = classes.map(|class| (class, self.rank(class))).collect();
        ranked.retain(|(class, rank)| rank.is_none() || seen.insert(*class));
        ranked.sort_by(|(a, a_rank), (b, b_rank)| (is_ellipsis(a), a_rank).cmp(&(is_ellipsis(b), b_rank)));
        ranked.into_iter().map(|(class, _)| class).collect()
    }

    fn rank<'c>(&self, class: &'c str) -> Option<Rank<'c>> {
        let variants = parse_class(class)?.variants.into_iter().map(|variant| self.rank_variant(variant));
        let mut variants: Vec<_> = variants.collect::<Option<_>>()?;
        variants.sort_by(|a, b| b.cmp(a));

        let Declarations { mut properties, count } = self.declarations(class, 0)?;
        properties.sort_unstable();
        properties.dedup();
        properties.push(usize::MAX);
        Some(Rank { variants, properties, declarations: Reverse(count), name: name_parts(class) })
    }

    fn rank_variant<'c>(&self, variant: &'c str) -> Option<VariantRank<'c>> {
        if variant.starts_with('[') {
            return Some(VariantRank::Arbitrary(variant));
        }
        let is_breakpoint = self.theme.variables.contains(&format!("breakpoint-{variant}"));
        let info = VariantInfo::parse(variant);
        let chain = std::iter::successors(Some(&info), |info| info.modifier.as_deref());
        let places: Option<Vec<_>> = chain.map(|info| get_variant_index(&info.base)).collect();
        match places.or_else(|| get_variant_index(variant).map(|place| vec![place])) {
            Some(places) => Some(VariantRank::BuiltIn(places, variant)),
            None if is_breakpoint => Some(VariantRank::BuiltIn(Vec::from_iter(get_variant_index("sm")), "")),
            None => self.theme.variants.iter().position(|custom| custom == variant).map(VariantRank::Custom),
        }
    }

    fn declarations(&self, class: &str, depth: usize) -> Option<Declarations> {
        let utility = parse_class(class)?.full_utility();
        let Some(custom) = self.custom_utility(&utility).filter(|_| depth < MAX_APPLY_DEPTH) else {
            return self.stand_ins(&utility).chain([utility.clone()]).find_map(|it| built_in(&it));
        };
        let properties = custom.properties.iter().filter_map(|property| get_property_index(property)).collect();
        let mut all = Declarations { properties, count: custom.properties.len() };
        for applied in custom.applied.iter().filter_map(|class| self.declarations(class, depth + 1)) {
            all.properties.extend(applied.properties);
            all.count += applied.count;
        }
        Some(all)
    }

    fn custom_utility(&self, utility: &str) -> Option<&Utility> {
        let utilities = &self.theme.utilities;
        let with_value = || splits(utility).find_map(|(root, _)| utilities.get(&format!("{root}-*")));
        utilities.get(utility).or_else(with_value)
    }

    /// The utility with a value of Tailwind's own in place of one from the theme.
    fn stand_ins(&self, utility: &str) -> impl Iterator<Item = String> {
        let without_opacity = utility.split('/').next().unwrap_or_default();
        splits(without_opacity).flat_map(move |(root, value)| {
            let namespaces = NAMESPACES.iter().filter(move |(namespace, roots, _)| {
                (roots.is_empty() || roots.contains(&root))
                    && self.theme.variables.contains(&format!("{namespace}-{value}"))
            });
            namespaces.map(move |(.., stand_in)| format!("{root}-{stand_in}"))
        })
    }
}

fn built_in(utility: &str) -> Option<Declarations> {
    let properties = UTILITY_MAP.get_properties(utility)?.iter().filter_map(|property| get_property_index(property));
    Some(Declarations { properties: properties.collect(), count: get_declaration_count(utility) })
}

/// Each way to read a utility as a root and a value.
fn splits(utility: &str) -> impl Iterator<Item = (&str, &str)> {
    utility.match_indices('-').map(|(at, _)| (&utility[..at], &utility[at + 1..]))
}

fn name_parts(class: &str) -> Vec<NamePart> {
    let mut parts: Vec<NamePart> = Vec::new();
    for character in class.chars() {
        match (character.to_digit(10), parts.last_mut()) {
            (Some(digit), Some(('0', number))) => *number = number.saturating_mul(10).saturating_add(digit.into()),
            (Some(digit), _) => parts.push(('0', digit.into())),
            (None, _) => parts.push((character, 0)),
        }
    }
    parts
}
