//! One mistake is one offense, however many rules see it. See [`Rule::yields_to`](crate::Rule::yields_to).

use herb_syntax::{Kind, Span, Tree};
use rustc_hash::FxHashSet;

use crate::{Offense, RuleId};

/// The offenses that repeat what another rule says better.
#[derive(Default)]
pub(crate) struct Echoes(FxHashSet<(RuleId, Span)>);

impl Echoes {
    pub(crate) fn among(offenses: &[Offense], tree: &Tree) -> Self {
        let betters = |offense: &Offense| offense.rule.built_in().map_or(&[][..], |rule| rule.yields_to);
        let wanted: FxHashSet<&str> = offenses.iter().flat_map(betters).copied().collect();
        if wanted.is_empty() {
            return Self::default();
        }
        let named = offenses.iter().filter_map(|offense| Some((offense.rule.built_in()?.name, offense)));
        let said: FxHashSet<_> =
            named.filter(|(name, _)| wanted.contains(name)).map(|(name, it)| (name, subject(it, tree))).collect();

        let is_echo = |offense: &&Offense| {
            let mut spoken = betters(offense).iter().peekable();
            !said.is_empty() && spoken.peek().is_some() && {
                let subject = subject(offense, tree);
                spoken.any(|&name| said.contains(&(name, subject)))
            }
        };
        Self(offenses.iter().filter(is_echo).map(|offense| (offense.rule, offense.span)).collect())
    }

    pub(crate) fn contains(&self, offense: &Offense) -> bool {
        !self.0.is_empty() && self.0.contains(&(offense.rule, offense.span))
    }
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
