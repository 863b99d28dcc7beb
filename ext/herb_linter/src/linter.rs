use std::sync::LazyLock;

use herb_index::Index;
use herb_semantic::{Situation, rendered};
use herb_syntax::{Refusal, Text, Tree};

use crate::context::Context;
use crate::dispatch::Dispatch;
use crate::echoes::Echoes;
use crate::silencing::{self, Silencing};
use crate::{
    CustomRule, Fixed, Framework, Offense, Options, Origin, RUBOCOP, RULES, RuleFailure, RuleId, RuleSet, RuleSettings,
    Safety, Settings, Severity, fix,
};

static DISPATCH: LazyLock<Dispatch> = LazyLock::new(Dispatch::new);

/// A template to lint.
#[derive(Clone, Copy)]
pub struct File<'a> {
    /// Some rules go by the name, to tell a partial or an XML file.
    pub path: &'a str,
    pub bytes: &'a [u8],
    pub rules: &'a RuleSet,
    /// The application that it is part of, with `path` from its root. Without one, no rule looks at other files.
    pub index: Option<&'a Index>,
}

#[derive(Clone, Debug, Default)]
pub struct Lint {
    /// In source order.
    pub offenses: Vec<Offense>,
    /// How many offenses disable comments silenced, or would have if they were not being ignored.
    pub ignored: usize,
    pub failures: Vec<RuleFailure>,
    pub has_parse_errors: bool,
}

/// Lints and fixes any number of files, on any number of threads, each with a stack of
/// [`STACK_SIZE`](herb_syntax::STACK_SIZE).
pub struct Linter {
    settings: Settings,
}

impl Linter {
    pub fn new(mut settings: Settings) -> Self {
        for (index, rule) in RULES.iter().enumerate().filter(|(_, rule)| !rule.options.is_empty()) {
            settings.options.entry(RuleId(index)).or_insert_with(|| Options::defaults(rule.options));
        }
        Self { settings }
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn lint(&self, file: &File) -> Result<Lint, Refusal> {
        self.lint_showing(file, |_| ())
    }

    /// The same, and shows the tree to someone who would otherwise have to parse the file again.
    pub fn lint_showing(&self, file: &File, show: impl FnOnce(&Tree)) -> Result<Lint, Refusal> {
        let text = Text::decode(file.bytes)?;
        let tree = Tree::parse(text.as_str())?;
        let lint = self.lint_tree(file, &text, &tree, false);
        show(&tree);
        Ok(lint)
    }

    /// Applies every fix up to `level`, pass after pass, until none is left.
    pub fn fix(&self, file: &File, level: Safety) -> Result<Fixed, Refusal> {
        fix::until_settled(self, file, level)
    }

    /// One pass over some of a file's offenses, whatever their level. Gives the new bytes and the indices of those fixed.
    pub fn fix_once(&self, file: &File, tree: &Tree, offenses: Vec<Offense>) -> (Vec<u8>, Vec<usize>) {
        fix::once(self, file, tree, offenses)
    }

    /// The built-in rules, then the custom ones.
    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..RULES.len() + self.custom_rules().len()).map(RuleId)
    }

    pub fn rule_name(&self, rule: RuleId) -> &str {
        rule.built_in().map_or_else(|| self.custom_rule(rule).name.as_str(), |rule| rule.name)
    }

    /// What the rule asks, in one sentence.
    pub fn summary(&self, rule: RuleId) -> &str {
        rule.built_in().map_or_else(|| self.custom_rule(rule).summary.as_str(), |rule| rule.summary)
    }

    /// What reports, comments and the todo file call an offense.
    pub fn code<'a>(&'a self, offense: &'a Offense) -> &'a str {
        offense.code.as_deref().unwrap_or_else(|| self.rule_name(offense.rule))
    }

    /// The rule that reports a code.
    pub fn rule_of_code(&self, code: &str) -> Option<RuleId> {
        self.rule_named(code).or_else(|| RuleId::named(code.split_once('/').filter(|(rule, _)| *rule == RUBOCOP)?.0))
    }

    /// The same, if that rule is among those running, and would find all offenses with the code.
    pub fn reporter(&self, code: &str, running: &RuleSet) -> Option<RuleId> {
        let is_whole = |rule| !self.settings.leaves_out_cops || self.rule_name(rule) != RUBOCOP;
        self.rule_of_code(code).filter(|&rule| running.contains(rule) && is_whole(rule))
    }

    pub fn rule_named(&self, name: &str) -> Option<RuleId> {
        RuleId::named(name).or_else(|| self.rule_ids().skip(RULES.len()).find(|&rule| self.rule_name(rule) == name))
    }

    /// What to say, after a file's name, of a rule that failed on it.
    pub fn describe(&self, failure: &RuleFailure) -> String {
        format!("the rule {} failed on it: {}", self.rule_name(failure.rule), failure.message)
    }

    pub fn describe_failures(&self, lint: &Lint) -> Vec<String> {
        lint.failures.iter().map(|failure| self.describe(failure)).collect()
    }

    pub(crate) fn default_severity(&self, rule: RuleId) -> Severity {
        rule.built_in().map_or_else(|| self.custom_rule(rule).severity, |rule| rule.severity)
    }

    pub(crate) fn rule_settings(&self, rule: RuleId) -> RuleSettings {
        self.settings.rules.get(rule.0).copied().unwrap_or_default()
    }

    /// What is known of a file besides its text.
    pub fn situation(&self, file: &File) -> Situation {
        let alone = || Situation::at(file.path, &self.settings.conventions);
        file.index.map_or_else(alone, |index| index.situation(file.path))
    }

    fn custom_rules(&self) -> &[CustomRule] {
        self.settings.custom_rules.as_ref().map_or(&[], |custom| custom.rules())
    }

    fn custom_rule(&self, rule: RuleId) -> &CustomRule {
        &self.custom_rules()[rule.0 - RULES.len()]
    }

    /// Lints what is parsed already. Working out the edits of custom rules is slow, and done only `with_edits`.
    pub fn lint_tree(&self, file: &File, text: &Text, tree: &Tree, with_edits: bool) -> Lint {
        self.situation(file).apply_to(tree);
        let has_parse_errors = !tree.errors().is_empty();
        if silencing::ignores_file(tree) {
            return Lint { has_parse_errors, ..Lint::default() };
        }
        if self.settings.framework.is_some_and(|framework| framework != Framework::ActionView) {
            rendered::disregard_helpers(tree);
        }
        let mut cx = Context::new(self, file, tree);
        cx.has_byte_order_mark = text.byte_offset(0) > 0;
        DISPATCH.walk(&mut cx);
        if !has_parse_errors {
            self.run_custom_rules(&mut cx, text, with_edits);
        }
        let echoes = Echoes::among(&cx.offenses, tree);
        let ignored = self.apply_directives(&mut cx, &echoes);
        cx.offenses.retain(|offense| !echoes.contains(offense));

        let mut offenses = cx.offenses;
        offenses.sort_by_key(|offense| (offense.span.start(), offense.rule));
        for offense in &mut offenses {
            offense.start = tree.position(offense.span.start());
            offense.end = tree.position(offense.span.end());
        }
        Lint { offenses, ignored, failures: cx.failures, has_parse_errors }
    }

    fn run_custom_rules(&self, cx: &mut Context, text: &Text, with_edits: bool) {
        let rules: Vec<_> = self.rule_ids().skip(RULES.len()).filter(|&rule| cx.file.rules.contains(rule)).collect();
        let Some(custom) = self.settings.custom_rules.as_ref().filter(|_| !rules.is_empty()) else { return };

        let (offenses, failures) = custom.check(cx.file.path, text, cx.tree, &rules, with_edits);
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
}
