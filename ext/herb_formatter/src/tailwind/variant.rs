//! The order of variants, as `tailwindcss` 3.4 and 4.3 register them.

use super::table::Table;
use super::theme::{Theme, Version};
use super::value::{arbitrary, measure, without_modifier};

/// `-&` stands for another variant and `-*` for a value. `<` and `>` stand for a width to stay below or to reach.
#[rustfmt::skip]
const VERSION_4: &[&str] = &[
    "*", "**", "not-&", "group-&", "peer-&", "first-letter", "first-line", "marker", "selection", "file", "placeholder",
    "backdrop", "details-content", "before", "after", "first", "last", "only", "odd", "even", "first-of-type",
    "last-of-type", "only-of-type", "visited", "target", "open", "default", "checked", "indeterminate",
    "placeholder-shown", "autofill", "optional", "required", "valid", "invalid", "user-valid", "user-invalid",
    "in-range", "out-of-range", "read-only", "empty", "focus-within", "hover", "focus", "focus-visible", "active",
    "enabled", "disabled", "inert", "in-&", "has-&", "aria-*", "data-*", "nth-*", "nth-last-*", "nth-of-type-*",
    "nth-last-of-type-*", "supports-*", "motion-safe", "motion-reduce", "contrast-more", "contrast-less", "<", ">",
    "@<", "@>", "portrait", "landscape", "ltr", "rtl", "dark", "starting", "print", "forced-colors", "inverted-colors",
    "pointer-none", "pointer-coarse", "pointer-fine", "any-pointer-none", "any-pointer-coarse", "any-pointer-fine",
    "noscript",
];

#[rustfmt::skip]
const VERSION_3: &[&str] = &[
    "*", "first-letter", "first-line", "marker", "selection", "file", "placeholder", "backdrop", "before", "after",
    "first", "last", "only", "odd", "even", "first-of-type", "last-of-type", "only-of-type", "visited", "target",
    "open", "default", "checked", "indeterminate", "placeholder-shown", "autofill", "optional", "required", "valid",
    "invalid", "in-range", "out-of-range", "read-only", "empty", "focus-within", "hover", "focus", "focus-visible",
    "active", "enabled", "disabled", "group-&", "peer-&", "has-*", "group-has-*", "peer-has-*", "aria-*",
    "group-aria-*", "peer-aria-*", "data-*", "group-data-*", "peer-data-*", "supports-*", "motion-safe",
    "motion-reduce", "contrast-more", "contrast-less", "early dark", "<", ">", "portrait", "landscape", "ltr", "rtl",
    "dark", "forced-colors", "print",
];

const SCREENS: [&str; 5] = ["sm", "md", "lg", "xl", "2xl"];
const SCREENS_IN_REM: [f64; 5] = [40.0, 48.0, 64.0, 80.0, 96.0];
const CONTAINERS: [&str; 13] = ["3xs", "2xs", "xs", "sm", "md", "lg", "xl", "2xl", "3xl", "4xl", "5xl", "6xl", "7xl"];
const CONTAINERS_IN_REM: [f64; 13] = [16.0, 18.0, 20.0, 24.0, 28.0, 32.0, 36.0, 42.0, 48.0, 56.0, 64.0, 72.0, 80.0];

/// A variant may wrap another, but not for ever.
const MAX_DEPTH: usize = 8;

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct VariantRank<'c> {
    place: usize,
    detail: Detail<'c>,
}

/// What tells apart the variants that share a place.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Detail<'c> {
    None,
    /// A unit, and so many thousandths of it.
    Width(&'c str, i64),
    /// With the name of the group or peer.
    Wrapped(Box<VariantRank<'c>>, Option<&'c str>),
    Named(&'c str),
    Arbitrary(String),
}

pub(super) struct Variants<'t> {
    pub(super) version: Version,
    pub(super) theme: &'t Theme,
}

impl<'c> Variants<'c> {
    pub(super) fn rank(&self, variant: &'c str) -> Option<VariantRank<'c>> {
        self.rank_within(variant, 0)
    }

    fn rank_within(&self, variant: &'c str, depth: usize) -> Option<VariantRank<'c>> {
        let (built_in, custom) = (self.built_in(), &self.theme.variants);
        if let Some(selector) = arbitrary(variant) {
            return Some(VariantRank {
                place: built_in.len() + custom.len(),
                detail: Detail::Arbitrary(self.decoded(selector)),
            });
        }
        let name = if variant == "dark" && self.theme.has_early_dark { "early dark" } else { variant };
        let names = built_in.iter().copied().chain(custom.iter().map(String::as_str));
        if let Some(place) = names.into_iter().position(|it| it == name) {
            return Some(VariantRank { place, detail: Detail::None });
        }
        // From the end, since `nth-last-3` is no value of `nth`.
        let mut patterns = built_in.iter().enumerate().rev().filter(|_| depth < MAX_DEPTH);
        patterns.find_map(|(place, pattern)| Some(VariantRank { place, detail: self.detail(pattern, variant, depth)? }))
    }

    fn built_in(&self) -> &'static [&'static str] {
        if self.version == Version::Three { VERSION_3 } else { VERSION_4 }
    }

    fn detail(&self, pattern: &str, variant: &'c str, depth: usize) -> Option<Detail<'c>> {
        let (root, kind) = pattern.split_at(pattern.len() - 1);
        let (rest, modifier) = without_modifier(variant.strip_prefix(root)?);
        match kind {
            "&" => self.wrapped(rest, modifier, depth),
            "*" if root.ends_with('-') => self.value(root, rest),
            "<" => self.width(root, rest.strip_prefix("max-")?, -1.0),
            ">" => self.width(root, rest.strip_prefix("min-").unwrap_or(rest), 1.0),
            _ => None,
        }
    }

    fn wrapped(&self, inner: &'c str, name: Option<&'c str>, depth: usize) -> Option<Detail<'c>> {
        if self.version == Version::Four {
            return Some(Detail::Wrapped(Box::new(self.rank_within(inner, depth + 1)?), name));
        }
        if arbitrary(inner).is_some() {
            return Some(Detail::Arbitrary(String::new()));
        }
        let states = VERSION_3.iter().skip_while(|it| **it != "first").take_while(|it| **it != "group-&");
        let place = states.into_iter().position(|state| *state == inner)?;
        Some(Detail::Wrapped(Box::new(VariantRank { place, detail: Detail::None }), None))
    }

    fn value(&self, root: &str, value: &'c str) -> Option<Detail<'c>> {
        let is_in_theme = || {
            let section = root.trim_start_matches("group-").trim_start_matches("peer-");
            Table::of(self.version).has_key(&format!("{{{section}*}}"), value, self.theme)
        };
        match (self.version, arbitrary(value)) {
            (Version::Three, Some(_)) => Some(Detail::Arbitrary(String::new())),
            (Version::Three, None) => is_in_theme().then_some(Detail::Named(value)),
            (Version::Four, Some(value)) => Some(Detail::Arbitrary(self.decoded(value))),
            (Version::Four, None) => Some(Detail::Named(value)),
        }
    }

    fn width(&self, root: &str, name: &'c str, direction: f64) -> Option<Detail<'c>> {
        let (section, names, widths): (_, &[&str], &[f64]) = match root {
            "@" => ("container", &CONTAINERS, &CONTAINERS_IN_REM),
            _ => ("breakpoint", &SCREENS, &SCREENS_IN_REM),
        };
        let by_default = || {
            let rem =
                widths[names.iter().position(|it| *it == name).filter(|_| self.theme.keeps_defaults_of(section))?];
            Some(if self.version == Version::Three { (rem * 16.0, "px") } else { (rem, "rem") })
        };
        let written =
            arbitrary(name).or_else(|| self.theme.values.get(&format!("{section}-{name}")).map(String::as_str));
        let (number, unit) = written.map_or_else(by_default, measure)?;
        Some(Detail::Width(unit, (direction * number * 1000.0) as i64))
    }

    /// Version 4 compares selectors once their underscores have become spaces.
    fn decoded(&self, selector: &str) -> String {
        if self.version == Version::Four { selector.replace('_', " ") } else { format!("{selector}]") }
    }
}
