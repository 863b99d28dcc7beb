//! A file that is no template, such as a controller or a locale file, from its bytes to its offenses.

use herb_index::Companion;
use herb_syntax::{Text, Tree};
use rustc_hash::FxHashSet;

use crate::context::Context;
use crate::directive::{Scope, WHOLE_FILE};
use crate::lint::in_order;
use crate::rule::Check;
use crate::{File, HerbVersion, Lint, Linter, Offense, RuleId, RuleSet};

impl Linter {
    /// The kinds of file that any of these rules looks at.
    pub fn companions(&self, rules: &RuleSet) -> Vec<Companion> {
        let mut kinds = Vec::new();
        for (_, kind, _) in checks(rules).filter(|_| self.settings().has_reached(HerbVersion::V0_12)) {
            kinds.extend((!kinds.contains(&kind)).then_some(kind));
        }
        kinds
    }

    /// What cannot be read has no offenses: other tools are there to say so.
    pub fn lint_companion(&self, file: &File, kind: Companion) -> Lint {
        let unreadable = Lint { has_parse_errors: true, ..Lint::default() };
        let Ok(text) = Text::decode(file.bytes) else { return unreadable };
        let tree =
            if kind == Companion::Ruby { Tree::of_ruby(text.as_str()) } else { Some(Tree::of_text(text.as_str())) };
        let Some(tree) = tree else { return unreadable };

        let mut cx = Context::new(self, file, &text, &tree);
        (cx.node, cx.is_in_a_companion) = (Some(tree.root().id()), true);
        for (rule, _, check) in checks(file.rules).filter(|(_, wanted, _)| *wanted == kind) {
            cx.rule = rule;
            check(&mut cx);
        }
        let mut offenses = in_order(cx.offenses, &tree);
        let disabled = if offenses.is_empty() { FxHashSet::default() } else { disabled_in(text.as_str()) };
        let is_silenced = |offense: &Offense| {
            let is_named_for =
                |line| [self.rule_name(offense.rule), "all"].iter().any(|&it| disabled.contains(&(line, it)));
            is_named_for(offense.start.line) || is_named_for(WHOLE_FILE)
        };
        let ignored = offenses.iter().filter(|offense| is_silenced(offense)).count();
        offenses.retain(|offense| self.settings().ignore_disable_comments || !is_silenced(offense));
        Lint { offenses, ignored, ..Lint::default() }
    }
}

fn checks(rules: &RuleSet) -> impl Iterator<Item = (RuleId, Companion, fn(&mut Context))> {
    let all = rules.iter().filter_map(|id| Some((id, id.built_in()?)));
    all.flat_map(|(id, rule)| {
        rule.checks.iter().filter_map(move |check| match *check {
            Check::Companions(kind, check) => Some((id, kind, check)),
            _ => None,
        })
    })
}

/// The lines and rules that `#` and `//` comments name.
fn disabled_in(text: &str) -> FxHashSet<(u32, &str)> {
    let mut disabled = FxHashSet::default();
    for (line, number) in text.lines().zip(1..) {
        let starts_a_comment = |&at: &usize| ["#", "//"].iter().any(|sign| line[..at].trim_end().ends_with(sign));
        let comment = line.rfind("herb:disable").filter(starts_a_comment).and_then(|at| Scope::of(&line[at..]));
        let Some((scope, list)) = comment else { continue };
        let target = match scope {
            Scope::Line => number,
            Scope::NextLine => number + 1,
            Scope::File => WHOLE_FILE,
        };
        disabled.extend(list.split(',').map(|name| (target, name.trim())));
    }
    disabled
}
