//! Which offenses a template's comments turn off.

use herb_syntax::{ErbKind, ErbTag, Span, Tree};
use rustc_hash::FxHashMap;

use crate::directive::{Count, Directive, WHOLE_FILE};
use crate::echoes::Echoes;
use crate::erb_lint::DisabledLines;
use crate::{Fix, Offense, Roster};

/// The index of a comment, and of a name in it.
type Place = (usize, usize);

pub(crate) struct Silencing<'t> {
    tree: &'t Tree<'t>,
    pub(crate) directives: Vec<Directive<'t>>,
    /// By line and name.
    by_target: FxHashMap<(u32, &'t str), Vec<Place>>,
    /// The first entry with a number, by name.
    counted: FxHashMap<&'t str, Place>,
    erb_lint: DisabledLines,
    /// Sorted, by start and so by end.
    reaches: Vec<Span>,
}

/// What the comments make of one offense.
#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Reported,
    /// Its rule's count is out of date, so there is no telling whether it was meant to stay.
    InDoubt,
    Silenced,
    /// Another rule reports the same, so it is never shown, and counts for nothing.
    Echo,
}

impl<'t> Silencing<'t> {
    /// None if the template has no such comment.
    pub(crate) fn of(tree: &'t Tree<'t>) -> Option<Self> {
        let erb_lint = DisabledLines::of(tree);
        let mut silencing = Self {
            tree,
            directives: Vec::new(),
            by_target: FxHashMap::default(),
            counted: FxHashMap::default(),
            reaches: erb_lint.lines().map(|line| tree.lines().span(line)).collect(),
            erb_lint,
        };
        let mut last_comment = None;
        for tag in comments(tree) {
            let previous = last_comment.replace(tag);
            if let Some(directive) = Directive::parse(tag) {
                silencing.add(directive, previous);
            }
        }
        silencing.reaches.sort_unstable();
        (!silencing.directives.is_empty() || !silencing.reaches.is_empty()).then_some(silencing)
    }

    fn add(&mut self, directive: Directive<'t>, previous: Option<ErbTag>) {
        let line = directive.target(previous);
        for (nth, name) in directive.names.iter().enumerate().filter(|_| directive.is_well_formed) {
            let place = (self.directives.len(), nth);
            match (name.count, line) {
                (Some(Count::Exactly { .. }), _) => _ = self.counted.entry(name.text).or_insert(place),
                (Some(Count::All), _) => self.by_target.entry((WHOLE_FILE, name.text)).or_default().push(place),
                (None, Some(line)) => self.by_target.entry((line, name.text)).or_default().push(place),
                (None, None) => {}
            }
        }
        if directive.names.iter().any(|name| name.count.is_none()) {
            self.reaches.extend(line.and_then(|line| directive.reach(line)));
        }
        self.directives.push(directive);
    }

    /// Takes out the offenses that are silenced, and the fixes that would undo a comment. Returns how many are silenced.
    pub(crate) fn apply(&mut self, offenses: &mut Vec<Offense>, echoes: &Echoes, roster: &Roster) -> usize {
        offenses.sort_by_key(|offense| offense.span.start());
        let by_name = |offense| match (self.silence(offense, roster), echoes.contains(offense)) {
            (_, true) => Verdict::Echo,
            (true, false) => Verdict::Silenced,
            (false, false) => Verdict::Reported,
        };
        let mut verdicts: Vec<_> = offenses.iter().map(by_name).collect();
        self.apply_counts(offenses, &mut verdicts, roster);

        let silenced = verdicts.iter().filter(|&&verdict| verdict == Verdict::Silenced).count();
        let mut verdicts = verdicts.into_iter();
        offenses.retain_mut(|offense| {
            let verdict = verdicts.next();
            offense.fix.take_if(|fix| verdict != Some(Verdict::Reported) || self.would_be_displaced_by(fix));
            verdict != Some(Verdict::Silenced) || roster.settings().ignore_disable_comments
        });
        silenced
    }

    /// Whether a comment without a number silences it. If so, that comment is marked as used.
    fn silence(&mut self, offense: &Offense, roster: &Roster) -> bool {
        let rule = roster.rule_name(offense.rule);
        let [first_line, last_line] =
            [offense.span.start(), offense.span.end()].map(|it| self.tree.lines().line_at(it));
        let earliest = |line| {
            let names = [roster.code(offense), rule, "all"].into_iter();
            names.filter_map(|name| self.by_target.get(&(line, name))).min_by_key(|places| places[0].0)
        };
        let Some(places) = earliest(first_line).or_else(|| earliest(WHOLE_FILE)) else {
            return self.erb_lint.silence(rule, first_line..=last_line);
        };
        let (index, first) = places[0];
        let names = &mut self.directives[index].names;
        if !names[first].is_used {
            places.iter().take_while(|place| place.0 == index).for_each(|&(_, nth)| names[nth].is_used = true);
        }
        true
    }

    /// A count that is too low silences the first so many offenses, and one that is too high silences none.
    fn apply_counts(&mut self, offenses: &[Offense], verdicts: &mut [Verdict], roster: &Roster) {
        let mut by_place = FxHashMap::<Place, Vec<usize>>::default();
        for (index, offense) in offenses.iter().enumerate().filter(|&(index, _)| verdicts[index] == Verdict::Reported) {
            let names = [roster.code(offense), roster.rule_name(offense.rule)];
            if let Some(&place) = names.into_iter().find_map(|name| self.counted.get(name)) {
                by_place.entry(place).or_default().push(index);
            }
        }
        for ((directive, nth), indexes) in by_place {
            let Some(Count::Exactly { stated, found }) = &mut self.directives[directive].names[nth].count else {
                continue;
            };
            *found = indexes.len();
            for (rank, index) in indexes.into_iter().enumerate() {
                verdicts[index] = if rank < *stated && stated <= found { Verdict::Silenced } else { Verdict::InDoubt };
            }
        }
    }

    /// Whether `fix` would part a comment from some of the line that it is meant for.
    fn would_be_displaced_by(&self, fix: &Fix) -> bool {
        let source = self.tree.source();
        fix.edits.iter().filter(|edit| edit.text.contains('\n') || source[edit.span].contains('\n')).any(|edit| {
            let next = self.reaches.partition_point(|reach| reach.end() <= edit.span.start());
            self.reaches.get(next).is_some_and(|reach| reach.start() < edit.span.end())
        })
    }
}

/// Whether the template has a `herb:linter ignore` comment.
pub(crate) fn ignores_file(tree: &Tree) -> bool {
    comments(tree).any(|tag| tag.code().trim() == "herb:linter ignore")
}

fn comments<'t>(tree: &'t Tree<'t>) -> impl Iterator<Item = ErbTag<'t>> {
    tree.erb_tags().filter(|tag| tag.kind() == ErbKind::Comment)
}
