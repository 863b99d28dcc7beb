//! Singulars and plurals, after Active Support's rules. It only has to name every likely form, not the one right one.

#[rustfmt::skip]
const ENDINGS: [(&str, &str); 16] = [
    ("", "s"), ("", "es"), ("", "zes"), ("", ""), ("y", "ies"), ("f", "ves"), ("fe", "ves"), ("is", "es"), ("um", "a"),
    ("us", "i"), ("ix", "ices"), ("ex", "ices"), ("man", "men"), ("person", "people"), ("child", "children"),
    ("ouse", "ice"),
];

/// Each pair of singular and plural that `word` may be one of.
pub(crate) fn forms(word: &str) -> impl Iterator<Item = (String, String)> {
    ENDINGS.iter().flat_map(move |(one, many)| {
        let stems = [one, many].into_iter().filter_map(|ending| word.strip_suffix(ending));
        stems.map(move |stem| (format!("{stem}{one}"), format!("{stem}{many}")))
    })
}

pub(crate) fn is_plural_of(plural: &str, singular: &str) -> bool {
    ENDINGS.iter().any(|(one, many)| singular.strip_suffix(one).is_some_and(|it| plural.strip_suffix(many) == Some(it)))
}

/// A constant or a path in a form in which the two can be compared, whatever acronyms the application has.
pub(crate) fn flattened(name: &str) -> String {
    name.trim_start_matches("::").replace("::", "/").replace('_', "").to_lowercase()
}
