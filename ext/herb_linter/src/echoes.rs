//! One mistake is one offense, however many rules see it. See [`Rule::yields_to`](crate::Rule::yields_to).

use herb_syntax::{Kind, Span, Tree};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::rules::rubocop::twin_of;
use crate::{Offense, RuleId};

/// The offenses that repeat what another rule says better.
pub(crate) struct Echoes {
    of_rules: FxHashSet<(RuleId, Span)>,
    /// Each cop's offense by the rule that it repeats. All cops are one rule, and several may report one span.
    of_cops: FxHashSet<(&'static str, Span)>,
}

impl Echoes {
    pub(crate) fn among(offenses: &[Offense], tree: &Tree) -> Self {
        Self { of_rules: of_rules(offenses, tree), of_cops: of_cops(offenses, tree) }
    }

    pub(crate) fn contains(&self, offense: &Offense) -> bool {
        !self.of_rules.is_empty() && self.of_rules.contains(&(offense.rule, offense.span))
            || twin(offense).is_some_and(|rule| self.of_cops.contains(&(rule, offense.span)))
    }
}

fn of_rules(offenses: &[Offense], tree: &Tree) -> FxHashSet<(RuleId, Span)> {
    let betters = |offense: &Offense| offense.rule.built_in().map_or(&[][..], |rule| rule.yields_to);
    let said = said_by(offenses.iter().flat_map(betters).copied().collect(), offenses, tree);
    let is_echo = |offense: &&Offense| {
        !said.is_empty() && betters(offense).iter().any(|&name| said.contains_key(&(name, subject(offense, tree))))
    };
    offenses.iter().filter(is_echo).map(|offense| (offense.rule, offense.span)).collect()
}

/// A tag can hold several such mistakes, of which the cop may find more. So the two offenses have to overlap.
fn of_cops(offenses: &[Offense], tree: &Tree) -> FxHashSet<(&'static str, Span)> {
    let said = said_by(offenses.iter().filter_map(twin).collect(), offenses, tree);
    let echo = |offense: &Offense| {
        let (rule, span) = (twin(offense)?, offense.span);
        let mut spans = said.get(&(rule, subject(offense, tree)))?.iter();
        spans.any(|it| it.start() < span.end() && span.start() < it.end()).then_some((rule, span))
    };
    offenses.iter().filter_map(echo).collect()
}

fn twin(offense: &Offense) -> Option<&'static str> {
    twin_of(offense.code.as_deref()?)
}

/// What these rules have reported, by rule and subject.
fn said_by(rules: FxHashSet<&str>, offenses: &[Offense], tree: &Tree) -> FxHashMap<(&'static str, usize), Vec<Span>> {
    let mut said = FxHashMap::<_, Vec<_>>::default();
    for offense in offenses {
        if let Some(rule) = offense.rule.built_in().filter(|rule| rules.contains(rule.name)) {
            said.entry((rule.name, subject(offense, tree))).or_default().push(offense.span);
        }
    }
    said
}

/// The start of the ERB tag, attribute or HTML tag in which the offense starts. In text, that of the offense.
fn subject(offense: &Offense, tree: &Tree) -> usize {
    let start = offense.span.start();
    if let Some(tag) = tree.erb_tag_at(start) {
        return tag.span().start();
    }
    let node = tree.node_covering(Span::at(start, usize::from(start < tree.source().len())));
    // An attribute's text is three levels below its tag.
    let mut outwards = [node].into_iter().chain(node.ancestors()).take(4);
    let holder = outwards.find(|it| matches!(it.kind(), Kind::Attribute | Kind::OpenTag | Kind::CloseTag));
    holder.map_or(start, |holder| holder.span().start())
}
