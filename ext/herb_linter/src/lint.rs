//! One template, from its bytes to its offenses.

use std::borrow::Cow;
use std::sync::LazyLock;

use herb_semantic::html::rendered;
use herb_syntax::{Refusal, Text, Tree};
use rustc_hash::FxHashSet;

use crate::context::Context;
use crate::dispatch::Dispatch;
use crate::echoes::Echoes;
use crate::silencing::{self, Silencing};
use crate::site_generators::is_another_tools_template;
use crate::{File, Fix, Framework, HerbVersion, Linter, Offense, Origin, RULES, RuleFailure, RuleId, RuleSet};

static DISPATCH: LazyLock<Dispatch> = LazyLock::new(Dispatch::new);

#[derive(Clone, Debug, Default)]
pub struct Lint {
    /// In source order.
    pub offenses: Vec<Offense>,
    /// How many offenses disable comments silenced, or would have if they were not being ignored.
    pub ignored: usize,
    pub failures: Vec<RuleFailure>,
    pub has_parse_errors: bool,
    /// Whether those kept the other rules from running.
    pub is_unchecked: bool,
}

impl Lint {
    pub(crate) fn fixes(&self) -> impl Iterator<Item = &Fix> {
        self.offenses.iter().flat_map(|offense| &offense.fix)
    }
}

impl Linter {
    pub fn lint(&self, file: &File) -> Result<Lint, Refusal> {
        self.lint_showing(file, |_| ())
    }

    /// The same, and shows the tree to someone who would otherwise have to parse the file again.
    pub fn lint_showing(&self, file: &File, show: impl FnOnce(&Tree)) -> Result<Lint, Refusal> {
        let text = Text::decode(file.bytes)?;
        let tree = self.destination(file).parse(text.as_str())?;
        let lint = self.lint_tree(file, &text, &tree, false);
        show(&tree);
        Ok(lint)
    }

    /// Lints what is parsed already. Working out the edits of custom rules is slow, and done only `with_edits`.
    pub fn lint_tree(&self, file: &File, text: &Text, tree: &Tree, with_edits: bool) -> Lint {
        tree.remembered(|_| self.destination(file));
        let lint = self.lint_as_it_is(file, text, tree, with_edits);
        // Other files have a say in the level of a fix only where it changes the markup.
        let changes_markup = lint.fixes().flat_map(|fix| &fix.edits).any(|edit| !edit.is_within_a_tag(tree));
        let informed = changes_markup.then(|| informed_tree(file, text, tree)).flatten();
        informed.map_or(lint, |tree| self.lint_as_it_is(file, text, &tree, with_edits))
    }

    /// The same, for no more than the tree knows of its destination.
    pub(crate) fn lint_as_it_is(&self, file: &File, text: &Text, tree: &Tree, with_edits: bool) -> Lint {
        let has_parse_errors = !tree.errors().is_empty();
        let leaves_out_others = has_parse_errors || self.settings().has_reached(HerbVersion::V0_12);
        if silencing::ignores_file(tree) || leaves_out_others && is_another_tools_template(file.path, tree.source()) {
            return Lint { has_parse_errors, ..Lint::default() };
        }
        if self.settings().framework.is_some_and(|framework| framework != Framework::ActionView) {
            rendered::disregard_helpers(tree);
        }
        let rules = rules_for(tree, file.rules);
        let file = &File { rules: &rules, ..*file };
        let mut cx = Context::new(self, file, text, tree);
        DISPATCH.walk(&mut cx);
        if !has_parse_errors {
            self.run_custom_rules(&mut cx, with_edits);
        }
        let echoes = Echoes::among(&cx.offenses, tree);
        let ignored = self.apply_directives(&mut cx, &echoes);
        cx.offenses.retain(|offense| !echoes.contains(offense));

        let is_unchecked = !cx.is_checkable();
        Lint { offenses: in_order(cx.offenses, tree), ignored, failures: cx.failures, has_parse_errors, is_unchecked }
    }

    fn run_custom_rules(&self, cx: &mut Context, with_edits: bool) {
        let rules: Vec<_> = self.rule_ids().skip(RULES.len()).filter(|&rule| cx.file.rules.contains(rule)).collect();
        let Some(custom) = self.settings().custom_rules.as_ref().filter(|_| !rules.is_empty()) else { return };

        let (offenses, failures) = custom.check(cx.file.path, cx.text, cx.tree, &rules, with_edits);
        for offense in offenses {
            cx.rule = offense.rule;
            cx.report(offense.span, offense.message).about(Origin::Custom(offense.index)).fix(|| offense.fix);
        }
        cx.failures.extend(failures);
    }

    /// Takes out the offenses that comments silence, checks those comments, and returns how many were silenced.
    fn apply_directives(&self, cx: &mut Context, echoes: &Echoes) -> usize {
        let Some(mut silencing) = Silencing::of(cx.tree) else { return 0 };
        let ignored = silencing.apply(&mut cx.offenses, echoes, self);
        if cx.tree.errors().is_empty() {
            silencing.directives.iter().for_each(|directive| DISPATCH.check_directive(directive, cx));
        }
        ignored
    }

    pub fn describe_failures(&self, lint: &Lint) -> Vec<String> {
        lint.failures.iter().map(|failure| self.describe(failure)).collect()
    }
}

/// The template parsed again, if other files make a difference to its whitespace.
pub(crate) fn informed_tree<'s>(file: &File, text: &'s Text, tree: &Tree) -> Option<Tree<'s>> {
    file.index?.informed_destination(file.path, tree)?.parse(text.as_str()).ok()
}

/// After a markup error there is no telling which element holds which.
fn rules_for<'r>(tree: &Tree, wanted: &'r RuleSet) -> Cow<'r, RuleSet> {
    if tree.errors().is_empty() {
        return Cow::Borrowed(wanted);
    }
    let can_run = |rule: &RuleId| rule.built_in().is_none_or(|rule| !rule.needs_nesting);
    Cow::Owned(wanted.iter().filter(can_run).collect())
}

/// Each once, and with its position.
pub(crate) fn in_order(mut offenses: Vec<Offense>, tree: &Tree) -> Vec<Offense> {
    offenses.sort_by_key(|offense| (offense.span.start(), offense.rule));
    remove_repeats(&mut offenses);
    for offense in &mut offenses {
        offense.start = tree.position(offense.span.start());
        offense.end = tree.position(offense.span.end());
    }
    offenses
}

/// A rule may come to the same finding on two ways, as for each of a partial's variants. `offenses` are sorted.
fn remove_repeats(offenses: &mut Vec<Offense>) {
    let place = |offense: &Offense| (offense.span.start(), offense.rule);
    if offenses.windows(2).any(|pair| place(&pair[0]) == place(&pair[1])) {
        let mut seen = FxHashSet::default();
        offenses.retain(|offense| seen.insert((place(offense), offense.code.clone(), offense.message.clone())));
    }
}
