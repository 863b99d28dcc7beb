//! Rules by their number.

use smallvec::SmallVec;

/// A rule's place in [`RULES`](crate::RULES). Custom rules are numbered after the built-in ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(pub usize);

/// The rules that are on for one file.
#[derive(Clone, Debug, Default)]
pub struct RuleSet(SmallVec<[u64; 2]>);

impl RuleSet {
    pub fn contains(&self, RuleId(index): RuleId) -> bool {
        self.0.get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
    }

    pub fn insert(&mut self, RuleId(index): RuleId) {
        if self.0.len() <= index / 64 {
            self.0.resize(index / 64 + 1, 0);
        }
        self.0[index / 64] |= 1 << (index % 64);
    }

    pub fn remove(&mut self, RuleId(index): RuleId) {
        if let Some(word) = self.0.get_mut(index / 64) {
            *word &= !(1 << (index % 64));
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = RuleId> {
        (0..self.0.len() * 64).map(RuleId).filter(|&rule| self.contains(rule))
    }
}

impl FromIterator<RuleId> for RuleSet {
    fn from_iter<I: IntoIterator<Item = RuleId>>(rules: I) -> Self {
        let mut set = Self::default();
        rules.into_iter().for_each(|rule| set.insert(rule));
        set
    }
}
