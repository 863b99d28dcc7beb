use std::fmt;

use serde::{Deserialize, Serialize};

/// What kind of trouble a rule finds. The most pressing comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Category {
    /// The page raises, loses content or does the wrong thing.
    Correctness,
    /// What a user wrote can become markup or script.
    Security,
    /// The page works, but not for everybody.
    Accessibility,
    /// A convention.
    Style,
    /// Code that nothing seems to reach.
    Unused,
}

impl Category {
    pub const ALL: [Self; 5] = [Self::Correctness, Self::Security, Self::Accessibility, Self::Style, Self::Unused];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|category| category.as_str() == name)
    }

    pub fn as_str(self) -> &'static str {
        match self {
            Self::Correctness => "correctness",
            Self::Security => "security",
            Self::Accessibility => "accessibility",
            Self::Style => "style",
            Self::Unused => "unused",
        }
    }

    /// Whether its offenses are bugs, which a report puts first and never folds.
    pub fn is_bug(self) -> bool {
        matches!(self, Self::Correctness | Self::Security)
    }
}

impl fmt::Display for Category {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.as_str())
    }
}
