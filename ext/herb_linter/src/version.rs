use std::fmt;

/// A version of Herb, whose rules and config this project follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct HerbVersion([u32; 3]);

impl HerbVersion {
    pub const CURRENT: Self = Self::V0_12;
    pub(crate) const V0_11: Self = Self([0, 11, 0]);
    pub const V0_12: Self = Self([0, 12, 0]);

    /// Parts that are left out are zero, and a pre-release counts as its release.
    pub fn parse(text: &str) -> Option<Self> {
        let release = text.trim().trim_start_matches('v').split(['-', '+']).next()?;
        let mut numbers = [0; 3];
        for (number, part) in numbers.iter_mut().zip(release.split('.')) {
            *number = part.parse().ok()?;
        }
        Some(Self(numbers))
    }
}

impl fmt::Display for HerbVersion {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let [major, minor, patch] = self.0;
        write!(formatter, "{major}.{minor}.{patch}")
    }
}
