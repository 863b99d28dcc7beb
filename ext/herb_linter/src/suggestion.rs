//! What a misspelt name was meant to be.

/// Any more, and one long name is taken for another that only starts and ends alike.
const MAX_SLIPS: usize = 2;

/// The valid name that `name` is a slip of the finger away from. Case and separators do not count.
pub fn nearest<'a>(name: &str, valid: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let letters = |name: &str| name.replace(['-', '_'], "").to_lowercase();
    let name = letters(name);
    let allowed = (name.len() / 4).clamp(1, MAX_SLIPS);
    let candidates = valid.into_iter().map(|it| (letters(it), it));
    let distances = candidates
        .filter(|(candidate, _)| candidate.len().abs_diff(name.len()) <= allowed)
        .map(|(candidate, it)| (strsim::osa_distance(&name, &candidate), it));
    distances.min().filter(|&(distance, _)| distance <= allowed).map(|(_, it)| it)
}

/// The end of a message about an unknown name. Empty if nothing is near.
pub fn did_you_mean<'a>(name: &str, valid: impl IntoIterator<Item = &'a str>) -> String {
    nearest(name, valid).map(|it| format!("; did you mean `{it}`?")).unwrap_or_default()
}
