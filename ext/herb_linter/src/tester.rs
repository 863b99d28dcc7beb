//! The harness that holds every rule to the same promises.
//!
//! A source that starts with a newline is a block: that newline and the common indentation are taken off.

use herb_index::{Companion, Index};

use crate::fix::Promise;
use crate::{
    Difference, File, Fixed, Linter, Offense, OptionValue, Options, RULES, Rule, RuleId, RuleOption, RuleSet, Safety,
    Settings, Severity, Skip,
};

pub(crate) struct Tester {
    rule: &'static Rule,
    path: &'static str,
    files: Vec<(&'static str, &'static str)>,
    rules: RuleSet,
    layout: herb_formatter::Options,
    options: Options,
}

impl Rule {
    pub(crate) fn test(&'static self) -> Tester {
        let tester = Tester {
            rule: self,
            path: self.example_path,
            files: self.example_files.to_vec(),
            rules: RuleSet::default(),
            layout: herb_formatter::Options::default(),
            options: self.example_options.map_or_else(|| Options::defaults(self.options), |(_, make)| make()),
        };
        tester.beside(self.name)
    }
}

impl Tester {
    pub(crate) fn path(self, path: &'static str) -> Self {
        Self { path, ..self }
    }

    /// Puts another file in the project.
    pub(crate) fn file(mut self, path: &'static str, text: &'static str) -> Self {
        self.files.push((path, text));
        self
    }

    pub(crate) fn layout(self, layout: herb_formatter::Options) -> Self {
        Self { layout, ..self }
    }

    pub(crate) fn option<T: ?Sized>(mut self, option: &RuleOption<T>, value: impl Into<OptionValue>) -> Self {
        self.options.set(&option.key, value.into());
        self
    }

    /// Turns another rule on as well. Its offenses are not looked at.
    pub(crate) fn beside(mut self, rule: &str) -> Self {
        self.rules.insert(RuleId::named(rule).expect("the rule is registered"));
        self
    }

    /// `marked` is a template with one line of carets for each offense, under the line where it starts. They run to
    /// the end of the offense or of that line.
    #[track_caller]
    pub(crate) fn reports(self, marked: &str) -> Self {
        let marked = dedent(marked);
        let is_marker = |line: &&str| line.contains('^') && line.trim_matches([' ', '^', '\n']).is_empty();
        let mut source: String = marked.split_inclusive('\n').filter(|line| !is_marker(line)).collect();
        source.truncate(source.len() - usize::from(!marked.ends_with('\n') && source.ends_with('\n')));

        let offenses = self.offenses(&source);
        assert!(!offenses.is_empty(), "nothing is reported in:\n{source}");
        let actual = mark(&source, &offenses);
        assert!(actual.trim_end() == marked.trim_end(), "expected:\n{marked}\nbut got:\n{actual}");
        self
    }

    /// `source` has one offense, whose message holds `words`.
    #[track_caller]
    pub(crate) fn says(self, source: &str, words: &str) -> Self {
        let messages: Vec<_> = self.offenses(source).into_iter().map(|offense| offense.message).collect();
        assert!(matches!(&messages[..], [only] if only.contains(words)), "expected {words:?}, but got {messages:?}");
        self
    }

    #[track_caller]
    pub(crate) fn has_severity(self, source: &str, severity: Severity) -> Self {
        assert_eq!(self.offenses(source).iter().map(|it| it.severity).collect::<Vec<_>>(), [severity], "{source}");
        self
    }

    #[track_caller]
    pub(crate) fn accepts(self, source: &str) -> Self {
        let source = dedent(source);
        let offenses = self.offenses(&source);
        assert!(offenses.is_empty(), "expected no offense, but got:\n{}", mark(&source, &offenses));
        self
    }

    /// `before` becomes `after` at `level`, and at no lower one.
    #[track_caller]
    pub(crate) fn fixes(self, level: Safety, before: &str, after: &str) -> Self {
        let (before, after) = (dedent(before), dedent(after));
        assert!(!self.offenses(&before).is_empty(), "nothing is reported in:\n{before}");
        for tried in Safety::ALL.into_iter().filter(|&tried| tried <= level) {
            let fixed = String::from_utf8(self.fix(&before, tried).bytes).unwrap();
            assert_eq!(&fixed, if tried == level { &after } else { &before }, "with {}", tried.flag());
        }
        self
    }

    /// The safe fixes make `after` of `before`, and leave an offense that needs a higher level.
    #[track_caller]
    pub(crate) fn fixes_partly(self, before: &str, after: &str) -> Self {
        let fixed = self.fix(before, Safety::Safe);
        assert_eq!(String::from_utf8(fixed.bytes).unwrap(), after);
        assert!(fixed.lint.offenses.iter().any(|offense| offense.skipped == Some(Skip::Level)));
        self
    }

    /// `source` is reported, but no level changes it.
    #[track_caller]
    pub(crate) fn cannot_fix(self, source: &str) -> Self {
        self.fixes(Safety::Dangerous, source, source)
    }

    /// `source` has a markup error, and as many offenses as `count`, none of them with a fix.
    #[track_caller]
    pub(crate) fn finds_past_an_error(self, source: &str, count: usize) -> Self {
        let lint = self.with_file(source, |file| self.linter().lint(file)).unwrap();
        assert!(lint.has_parse_errors, "this parses:\n{source}");
        assert_eq!(lint.offenses.len(), count, "{:?}", lint.offenses);
        assert!(lint.offenses.iter().all(|offense| offense.fix.is_none()));
        self
    }

    fn linter(&self) -> Linter {
        let options = RuleId::named(self.rule.name).map(|rule| (rule, self.options.clone())).into_iter().collect();
        Linter::new(Settings { layout: self.layout.clone(), options, ..Settings::default() })
    }

    fn fix(&self, source: &str, level: Safety) -> Fixed {
        self.with_file(source, |file| self.linter().fix(file, level)).unwrap()
    }

    fn with_file<T>(&self, source: &str, work: impl FnOnce(&File) -> T) -> T {
        let index = Index::of_files(&[&self.files[..], &[(self.path, source)]].concat());
        work(&File { path: self.path, bytes: source.as_bytes(), rules: &self.rules, index: Some(&index) })
    }

    /// The rule's offenses, after checking that their fixes are as declared, parse and converge.
    #[track_caller]
    fn offenses(&self, source: &str) -> Vec<Offense> {
        if let Some(kind) = Companion::of(self.path) {
            let lint = self.with_file(source, |file| self.linter().lint_companion(file, kind));
            assert!(!lint.has_parse_errors && lint.fixes().next().is_none(), "unreadable, or with a fix:\n{source}");
            return lint.offenses.into_iter().filter(|it| RULES[it.rule.0].name == self.rule.name).collect();
        }
        let lint = self.with_file(source, |file| self.linter().lint(file)).unwrap();
        assert!(!lint.has_parse_errors || self.rule.name == "parser-no-errors", "this does not parse:\n{source}");
        let offenses: Vec<_> = lint.offenses.into_iter().filter(|it| RULES[it.rule.0].name == self.rule.name).collect();

        for offense in offenses.iter().filter(|offense| offense.message.contains("Did you mean")) {
            assert!(offense.suggestion.is_some(), "an editor has nothing to offer in:\n{source}\n{offense:?}");
        }
        for fix in offenses.iter().filter_map(|offense| offense.fix.as_ref()) {
            assert!(self.rule.fix.is_some_and(|declared| declared.level <= fix.safety), "an undeclared fix: {fix:?}");
            assert!(
                fix.promise != Promise::SameElsewhere || self.rule.changes.is_some(),
                "an undeclared change: {fix:?}"
            );
        }
        // A safe fix that would change the page is dropped, and so left as one that failed its check.
        for offense in
            [Safety::Safe, Safety::Dangerous].into_iter().flat_map(|level| self.fix(source, level).lint.offenses)
        {
            assert!(matches!(offense.skipped, None | Some(Skip::Level)), "a fix does harm in:\n{source}\n{offense:?}");
        }
        offenses
    }
}

impl From<bool> for OptionValue {
    fn from(is_on: bool) -> Self {
        Self::Switch(is_on)
    }
}

impl From<&str> for OptionValue {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl<const N: usize> From<[&str; N]> for OptionValue {
    fn from(items: [&str; N]) -> Self {
        Self::List(items.map(str::to_owned).into())
    }
}

fn dedent(source: &str) -> String {
    let Some(block) = source.strip_prefix('\n').filter(|block| block.starts_with(' ')) else {
        return source.to_owned();
    };
    let indentation = |line: &str| line.len() - line.trim_start_matches(' ').len();
    let common = block.lines().filter(|line| !line.trim().is_empty()).map(indentation).min().unwrap_or(0);
    block.split_inclusive('\n').map(|line| &line[indentation(line).min(common)..]).collect()
}

fn mark(source: &str, offenses: &[Offense]) -> String {
    let mut marked = String::new();
    for (line, number) in source.split('\n').zip(1..) {
        marked += &format!("{line}\n");
        for offense in offenses.iter().filter(|offense| offense.start.line == number) {
            let start = offense.start.column as usize;
            let end = if offense.end.line == number { offense.end.column as usize } else { line.chars().count() };
            marked += &format!("{}{}\n", " ".repeat(start), "^".repeat((end - start).max(1)));
        }
    }
    marked
}

#[test]
fn every_example_behaves_as_its_page_says() {
    // RuboCop needs Ruby, so the specs try that rule's examples.
    for rule in RULES.iter().filter(|rule| rule.name != crate::RUBOCOP) {
        assert!([rule.summary, rule.why, rule.since].iter().all(|it| !it.is_empty()), "{} lacks docs", rule.name);
        assert!(!rule.bad.is_empty() && !rule.good.is_empty(), "{} lacks examples", rule.name);

        assert!(rule.yields_to.iter().all(|name| RuleId::named(name).is_some()), "{} names no rule", rule.name);

        // Rules about disable comments need offenses to disable.
        let others = (0..RULES.len()).filter(|&index| !rule.yields_to.contains(&RULES[index].name)).map(RuleId);
        let tester = Tester { rules: others.collect(), ..rule.test() };
        let mut lowest_level = None;
        for example in rule.bad {
            let offenses = tester.offenses(example);
            assert!(!offenses.is_empty(), "{} accepts its bad example:\n{example}", rule.name);
            lowest_level = offenses.iter().filter_map(|it| Some(it.fix.as_ref()?.safety)).chain(lowest_level).min();
        }
        assert_eq!(lowest_level, rule.fix.map(|fix| fix.level), "no example of {} shows its fix", rule.name);
        rule.good.iter().fold(tester, |tester, example| tester.accepts(example));
    }
}

#[test]
fn every_difference_from_the_node_linter_is_as_its_page_says() {
    for rule in RULES.iter() {
        for difference in rule.differences {
            let (examples, is_reported) = match difference {
                Difference::Accepts(examples, _) => (examples, false),
                Difference::Reports(examples, _) => (examples, true),
                Difference::Other(_) => continue,
            };
            for example in *examples {
                assert_eq!(!rule.test().offenses(example).is_empty(), is_reported, "{}: {example}", rule.name);
            }
        }
    }
}
