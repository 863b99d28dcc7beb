//! The fix loop: lint, apply the fixes that do not collide, check the result, and start again.

mod revision;
mod selection;
mod soundness;

use std::hash::BuildHasher;

use herb_syntax::{Refusal, Text, Tree};
use rustc_hash::FxBuildHasher;

use self::revision::Revision;
use self::soundness::Version;
pub use self::soundness::is_sound_change;
use crate::lint::informed_tree;
use crate::{File, Fix, Lint, Linter, Offense, RuleId, Safety, Skip};

/// Real templates settle in a handful of passes. Rules that still have work after this many never will.
const MAX_PASSES: usize = 100;

/// How many trial parses one pass may spend on finding the fixes at fault. After that, all suspects are dropped.
const MAX_TRIALS: usize = 128;

#[derive(Clone, Debug)]
pub struct Fixed {
    pub bytes: Vec<u8>,
    /// The offenses that were fixed, each with its positions at the time.
    pub applied: Vec<Offense>,
    /// What remains, with positions in the new text. Each offense that has a fix says why it was skipped.
    pub lint: Lint,
}

impl Linter {
    /// Applies every fix up to `level`, pass after pass, until none is left.
    pub fn fix(&self, file: &File, level: Safety) -> Result<Fixed, Refusal> {
        let text = Text::decode(file.bytes)?;
        let mut tree = self.destination(file).parse(text.as_str())?;
        let mut lint = self.lint_as_it_is(file, &text, &tree, true);
        if lint.fixes().next().is_some()
            && let Some(informed) = informed_tree(file, &text, &tree)
        {
            tree = informed;
            lint = self.lint_as_it_is(file, &text, &tree, true);
        }
        let original = Version { text: &text, tree: &tree };
        let mut engine = Engine { linter: self, file, original, level, stopped: Vec::new() };
        loop {
            match engine.run(lint) {
                Ok(fixed) => return Ok(fixed),
                Err(restless) => engine.stopped.extend(restless),
            }
            lint = self.lint_as_it_is(file, &text, &tree, true);
        }
    }

    /// One pass over some of a file's offenses, whatever their level. Gives the new bytes and the indices of those fixed.
    pub fn fix_once(&self, file: &File, tree: &Tree, offenses: Vec<Offense>) -> (Vec<u8>, Vec<usize>) {
        let unchanged = || (file.bytes.to_vec(), Vec::new());
        let Ok(text) = Text::decode_anything(file.bytes) else { return unchanged() };
        self.destination(file).apply_to(tree);
        let informed = informed_tree(file, &text, tree);
        let original = Version { text: &text, tree: informed.as_ref().unwrap_or(tree) };
        let engine = Engine { linter: self, file, original, level: Safety::Dangerous, stopped: Vec::new() };
        engine.pass(original, &offenses).map_or_else(unchanged, |(revision, chosen)| (revision.into_bytes(), chosen))
    }
}

struct Engine<'a> {
    linter: &'a Linter,
    file: &'a File<'a>,
    original: Version<'a>,
    level: Safety,
    stopped: Vec<RuleId>,
}

impl Engine<'_> {
    /// Fixes the file from the start, or names the rules that keep it from settling.
    fn run(&self, mut lint: Lint) -> Result<Fixed, Vec<RuleId>> {
        let (mut latest, mut applied) = (None, Vec::<Offense>::new());
        let mut hash = FxBuildHasher.hash_one(self.file.bytes);
        // Each version of the file so far, and how many fixes had been applied by then.
        let mut history: Vec<(u64, usize)> = Vec::new();

        while let Some((revision, chosen)) =
            self.pass(latest.as_ref().map_or(self.original, Revision::version), &lint.offenses)
        {
            history.push((hash, applied.len()));
            let offenses = lint.offenses.into_iter().enumerate();
            applied.extend(offenses.filter(|(index, _)| chosen.binary_search(index).is_ok()).map(|(_, it)| it));

            let Version { text, tree } = latest.insert(revision).version();
            lint = self.linter.lint_as_it_is(&File { bytes: text.bytes(), ..*self.file }, text, tree, true);
            hash = FxBuildHasher.hash_one(text.bytes());
            let repeated = history.iter().find(|&&(earlier, _)| earlier == hash);
            if let Some(&(_, since)) =
                repeated.or_else(|| history.get(MAX_PASSES / 2).filter(|_| history.len() == MAX_PASSES))
            {
                let mut rules: Vec<_> = applied[since..].iter().map(|offense| offense.rule).collect();
                rules.sort_unstable();
                rules.dedup();
                return Err(rules);
            }
        }

        for offense in &mut lint.offenses {
            offense.skipped = offense.fix.as_ref().map(|fix| match fix.safety > self.level {
                true => Skip::Level,
                false if self.stopped.contains(&offense.rule) => Skip::Conflict(self.stopped.clone()),
                false => Skip::FailedCheck,
            });
        }
        let bytes = latest.map_or_else(|| self.file.bytes.to_vec(), Revision::into_bytes);
        Ok(Fixed { bytes, applied, lint })
    }

    fn fix_of<'o>(&self, offense: &'o Offense) -> Option<&'o Fix> {
        offense.fix.as_ref().filter(|fix| fix.safety <= self.level && !self.stopped.contains(&offense.rule))
    }

    /// The next version of the file, and the sorted indices of the offenses fixed. None if no fix is sound.
    fn pass(&self, version: Version, offenses: &[Offense]) -> Option<(Revision, Vec<usize>)> {
        let fixes = offenses.iter().enumerate().filter_map(|(index, offense)| Some((index, self.fix_of(offense)?)));
        let mut waiting: Vec<_> = fixes.collect();
        let mut trials = MAX_TRIALS;

        while !waiting.is_empty() && trials > 0 {
            let tried = selection::compatible(waiting.iter().copied());
            let mut chosen = tried.clone();
            let mut result = try_fixes(version, &chosen);
            if result.is_none() {
                chosen.clear();
                keep_sound(version, &tried, &mut chosen, &mut trials);
                result = if chosen.is_empty() { None } else { try_fixes(version, &chosen) };
            }
            if let Some(revision) = result {
                return Some((revision, chosen.iter().map(|&(index, _)| index).collect()));
            }
            // All of them were at fault, which gives the fixes that they displaced a turn.
            waiting.retain(|(index, _)| tried.binary_search_by_key(index, |&(tried, _)| tried).is_err());
            trials = trials.saturating_sub(1);
        }
        None
    }
}

fn try_fixes(version: Version, fixes: &[(usize, &Fix)]) -> Option<Revision> {
    version.with(&fixes.iter().map(|&(_, fix)| fix).collect::<Vec<_>>())
}

/// Adds to `sound` those of `suspects` that do no harm, by halving a set that is known to.
fn keep_sound<'f>(
    version: Version,
    suspects: &[(usize, &'f Fix)],
    sound: &mut Vec<(usize, &'f Fix)>,
    trials: &mut usize,
) {
    if suspects.len() == 1 {
        return;
    }
    let (left, right) = suspects.split_at(suspects.len() / 2);
    for half in [left, right] {
        let Some(remaining) = trials.checked_sub(1) else { return };
        *trials = remaining;
        let fixes: Vec<&Fix> = sound.iter().chain(half).map(|&(_, fix)| fix).collect();
        match version.with(&fixes) {
            Some(_) => sound.extend(half),
            None => keep_sound(version, half, sound, trials),
        }
    }
}
