//! What a misspelt name was meant to be.

/// The valid name that `name` is a slip of the finger away from. Case and separators do not count.
pub(crate) fn nearest<'a>(name: &str, valid: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let letters = |name: &str| name.replace(['-', '_'], "").to_lowercase();
    let name = letters(name);
    let distances = valid.into_iter().map(|it| (strsim::osa_distance(&name, &letters(it)), it));
    distances.min().filter(|&(distance, _)| distance <= (name.len() / 4).max(1)).map(|(_, it)| it)
}

/// The end of a message about an unknown name. Empty if nothing is near.
pub fn did_you_mean<'a>(name: &str, valid: impl IntoIterator<Item = &'a str>) -> String {
    nearest(name, valid).map(|it| format!("; did you mean `{it}`?")).unwrap_or_default()
}
