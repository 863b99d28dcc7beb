//! A set of icons that the style sheets define, with one class for each image.

use std::collections::BTreeMap;
use std::iter::Peekable;

use herb_syntax::Span;

use super::Assets;
use crate::spelling::nearest;

/// Fewer may be the application's additions to a set from a package.
const SMALLEST_SET: usize = 10;

#[derive(Default)]
pub(crate) struct IconClasses {
    places: BTreeMap<String, (String, Span)>,
    with_an_image: usize,
    /// Whether Sass or ERB makes more of them.
    has_computed_ones: bool,
}

impl<'i> Assets<'i> {
    /// None unless the classes that start so are such a set, and all of them are written out.
    pub(crate) fn icon_classes(self, prefix: &str) -> Option<&'i IconClasses> {
        let classes = self.cache.icon_classes.get(prefix, || {
            let mut classes = IconClasses::default();
            for path in self.files.style_sheets() {
                classes.add(prefix, &path, &self.files.read_anyhow(&path));
            }
            classes
        });
        let is_a_set = classes.with_an_image >= SMALLEST_SET.max(classes.places.len() / 2);
        (is_a_set && !classes.has_computed_ones).then_some(classes)
    }
}

impl IconClasses {
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.places.keys().map(String::as_str)
    }

    pub(crate) fn find(&self, class: &str) -> Option<(&str, Span)> {
        self.places.get(class).map(|(path, span)| (path.as_str(), *span))
    }

    pub(crate) fn nearest(&self, class: &str) -> Option<&str> {
        let without_extension = class.split('.').next().unwrap_or_default();
        nearest(without_extension, self.names())
    }

    fn add(&mut self, prefix: &str, path: &str, source: &str) {
        let block = prefix.trim_end_matches('-');
        self.has_computed_ones |= source.contains(&format!(".{block} {{")) && source.contains("&-");
        // Each search goes on from where the last one stopped, so that a long list of selectors stays linear.
        let mut ends = source.match_indices('}').map(|(at, _)| at).peekable();
        let mut images = source.match_indices("url(").map(|(at, _)| at).peekable();
        for (dot, _) in source.match_indices(&format!(".{prefix}")) {
            let rest = &source[dot + 1..];
            let length = rest.find(|it: char| !it.is_alphanumeric() && it != '-' && it != '_').unwrap_or(rest.len());
            let (class, after) = rest.split_at(length);
            self.has_computed_ones |= ["#{", "@{", "<%", "$("].iter().any(|hole| after.starts_with(hole));
            let end_of_rule = first_after(dot, &mut ends).unwrap_or(source.len());
            self.with_an_image += usize::from(first_after(dot, &mut images).is_some_and(|image| image < end_of_rule));
            self.places.entry(class.to_owned()).or_insert_with(|| (path.to_owned(), Span::at(dot + 1, length)));
        }
    }
}

fn first_after(start: usize, offsets: &mut Peekable<impl Iterator<Item = usize>>) -> Option<usize> {
    while offsets.next_if(|&offset| offset < start).is_some() {}
    offsets.peek().copied()
}
