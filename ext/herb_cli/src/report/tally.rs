use herb_linter::{RuleId, Safety, Severity, Skip};
use herb_workspace::{Held, Linted};
use rustc_hash::FxHashMap;

/// A rule, and which of its codes if it has several.
type Code = (RuleId, Option<Box<str>>);

/// The figures of one file, or of many.
#[derive(Default)]
pub(crate) struct Tally {
    /// The templates.
    pub(crate) files: usize,
    pub(super) files_with_offenses: usize,
    /// The templates that have offenses at the log level.
    pub(super) files_reported: usize,
    /// Offenses below that level.
    pub(super) not_reported: usize,
    pub(crate) files_fixed: usize,
    pub(crate) fixed: usize,
    /// Those that a parse error kept the other rules from.
    pub(super) files_unchecked: usize,
    pub(super) ignored: usize,
    pub(crate) held: Held,
    by_severity: [usize; Severity::ALL.len()],
    fixable: [usize; Safety::ALL.len()],
    /// Offenses, and the files that they are in.
    pub(super) by_rule: FxHashMap<Code, (usize, usize)>,
}

impl Tally {
    pub(crate) fn of(linted: &Linted, log_level: Severity) -> Self {
        let not_reported = linted.lint.offenses.iter().filter(|offense| offense.severity < log_level).count();
        let mut tally = Self {
            files: usize::from(linted.is_a_template),
            files_with_offenses: usize::from(!linted.lint.offenses.is_empty()),
            files_reported: usize::from(linted.is_a_template && linted.lint.offenses.len() > not_reported),
            not_reported,
            files_fixed: usize::from(linted.original.is_some()),
            fixed: linted.fixed.len(),
            files_unchecked: usize::from(linted.lint.is_unchecked),
            ignored: linted.lint.ignored,
            held: linted.held,
            ..Self::default()
        };
        for offense in &linted.lint.offenses {
            tally.by_severity[offense.severity as usize] += 1;
            tally.by_rule.entry((offense.rule, offense.code.clone())).or_insert((0, 1)).0 += 1;
            if let (Some(fix), None | Some(Skip::Level)) = (&offense.fix, &offense.skipped) {
                tally.fixable[fix.safety as usize] += 1;
            }
        }
        tally
    }

    pub(crate) fn add(&mut self, other: &Self) {
        self.files += other.files;
        self.files_with_offenses += other.files_with_offenses;
        self.files_reported += other.files_reported;
        self.not_reported += other.not_reported;
        self.files_fixed += other.files_fixed;
        self.fixed += other.fixed;
        self.files_unchecked += other.files_unchecked;
        self.ignored += other.ignored;
        self.held.offenses += other.held.offenses;
        self.held.spare = self.held.spare.saturating_add(other.held.spare);
        self.held.exceeded += other.held.exceeded;
        self.by_severity.iter_mut().zip(other.by_severity).for_each(|(sum, count)| *sum += count);
        self.fixable.iter_mut().zip(other.fixable).for_each(|(sum, count)| *sum += count);
        for (code, &(offenses, files)) in &other.by_rule {
            let sums = self.by_rule.entry(code.clone()).or_default();
            *sums = (sums.0 + offenses, sums.1 + files);
        }
    }

    pub(crate) fn at_least(&self, severity: Severity) -> usize {
        self.by_severity[severity as usize..].iter().sum()
    }

    pub(super) fn with_severity(&self, severity: Severity) -> usize {
        self.by_severity[severity as usize]
    }

    pub(super) fn fixable_at(&self, safety: Safety) -> usize {
        self.fixable[safety as usize]
    }
}
