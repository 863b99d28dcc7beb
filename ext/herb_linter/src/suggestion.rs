//! What a misspelt name was meant to be.

/// Any more, and one long name is taken for another that only starts and ends alike.
const MAX_SLIPS: usize = 2;

/// The valid name that `name` is a slip of the finger away from. Case and separators do not count.
pub fn nearest<'a>(name: &str, valid: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let misspelt = Misspelt::new(name);
    valid.into_iter().filter_map(|it| Some((misspelt.slips_from(it)?, it))).min().map(|(_, it)| it)
}

/// A name that is held against many.
pub(crate) struct Misspelt {
    letters: String,
    alphabet: u32,
}

impl Misspelt {
    pub(crate) fn new(name: &str) -> Self {
        Self { letters: letters(name), alphabet: alphabet(name) }
    }

    /// None if it takes too many.
    pub(crate) fn slips_from(&self, valid: &str) -> Option<usize> {
        let allowed = (self.letters.len() / 4).clamp(1, MAX_SLIPS);
        // A slip brings in one letter at most, and takes one away. That rules out most names at a glance.
        if (alphabet(valid) ^ self.alphabet).count_ones() as usize > 2 * allowed {
            return None;
        }
        let valid = Some(letters(valid)).filter(|it| it.len().abs_diff(self.letters.len()) <= allowed)?;
        Some(strsim::osa_distance(&self.letters, &valid)).filter(|&slips| slips <= allowed)
    }
}

fn letters(name: &str) -> String {
    name.replace(['-', '_'], "").to_lowercase()
}

/// A bit for each of the letters from A to Z that a name has.
fn alphabet(name: &str) -> u32 {
    name.bytes().filter(u8::is_ascii_alphabetic).fold(0, |bits, letter| bits | 1 << (letter % 32))
}

/// The end of a message about an unknown name. Empty if nothing is near.
pub fn did_you_mean<'a>(name: &str, valid: impl IntoIterator<Item = &'a str>) -> String {
    nearest(name, valid).map(|it| format!("; did you mean `{it}`?")).unwrap_or_default()
}
