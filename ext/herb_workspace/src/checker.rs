//! From a config to a linter, and to the rules that hold for each file.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use herb_linter::{
    CopChoice, CustomRules, ENGINE_RULES, FixSetting, Framework, Linter, RUBOCOP, RULES, RuleId, RuleSet, RuleSettings,
    Settings, suggestion,
};

use crate::config::{HerbVersion, RuleKeys};
use crate::glob::Glob;
use crate::rubocop::RuboCopPool;
use crate::{Config, Error, RuboCopLauncher, RuleLoader, files};

/// The entry under `linter.rules` that stands for the rules that have none.
const ALL: &str = "all";

/// The Herb version from which older rules look at the callers of a partial too.
const CALLERS_SINCE: &str = "0.11.0";

#[derive(Clone, Default)]
pub struct CheckOptions {
    pub rules: RuleChoice,
    /// Leaves out the rules that cannot fix anything.
    pub fixable_only: bool,
    pub ignore_disable_comments: bool,
    /// Gives each rule its `editor` severity.
    pub is_for_an_editor: bool,
    pub custom_rules: Option<Arc<dyn CustomRules>>,
    /// Needed where [`Self::wants_rubocop`].
    pub rubocop: Option<RuboCopLauncher>,
}

impl CheckOptions {
    /// The rule needs a gem that a project may not have, so it runs only where it is named.
    pub fn wants_rubocop(&self, config: &Config) -> bool {
        match &self.rules {
            RuleChoice::Only(names) => names.iter().any(|name| rule_of(name) == RUBOCOP),
            _ => config.keys.linter.rules.get(RUBOCOP).is_some_and(|keys| keys.enabled != Some(false)),
        }
    }

    /// Asks `loader` how to run RuboCop, if that is wanted.
    pub fn load_rubocop(&mut self, config: &Config, loader: &dyn RuleLoader) -> Result<(), Error> {
        self.rubocop = self.wants_rubocop(config).then(|| loader.rubocop()).transpose().map_err(Error::RuboCop)?;
        Ok(())
    }
}

/// Which rules run. Only the first follows the config in that, and in the files that a rule is for.
#[derive(Clone, Default)]
pub enum RuleChoice {
    #[default]
    Configured,
    All,
    /// By name, or for one of RuboCop's cops, by its code.
    Only(Vec<String>),
}

impl RuleChoice {
    /// The cops that it names. None if it leaves the choice to the config.
    fn cops(&self) -> Option<Vec<String>> {
        let Self::Only(names) = self else { return None };
        let named = names.iter().filter(|name| rule_of(name) == RUBOCOP);
        named.map(|code| Some(code.split_once('/')?.1.to_owned())).collect()
    }
}

fn rule_of(code: &str) -> &str {
    code.split_once('/').map(|(rule, _)| rule).filter(|&rule| rule == RUBOCOP).unwrap_or(code)
}

pub struct Checker {
    linter: Linter,
    root: PathBuf,
    rules: RuleSet,
    pub(crate) rubocop: Option<Arc<RuboCopPool>>,
    /// The few rules that are not for every file.
    scopes: Vec<Scope>,
    /// The rules that would be on but for the config's `version`.
    pub too_new: Vec<RuleId>,
    warnings: Vec<String>,
}

/// What a built-in and a custom rule both say about themselves.
struct Defaults<'a> {
    name: &'a str,
    enabled: bool,
    can_fix: bool,
    for_action_view: bool,
    since: Option<HerbVersion>,
    excludes: &'a [&'a str],
    skips_mail: bool,
}

#[derive(PartialEq)]
enum State {
    On,
    Off,
    /// It would be on but for the config's `version`.
    TooNew,
}

impl Defaults<'_> {
    fn state_under(&self, config: &Config) -> State {
        let configured = &config.keys.linter.rules;
        let keys = configured.get(self.name);
        let is_on = match (keys, configured.get(ALL).and_then(|all| all.enabled)) {
            _ if !self.is_for(config.keys.framework, keys) => false,
            (Some(keys), _) => keys.enabled.unwrap_or(true),
            (None, Some(are_all_on)) => are_all_on,
            (None, None) if self.enabled && config.version().is_some_and(|it| self.since > Some(it)) => {
                return State::TooNew;
            }
            (None, None) => self.enabled,
        };
        if is_on { State::On } else { State::Off }
    }

    fn is_for(&self, framework: Option<Framework>, keys: Option<&RuleKeys>) -> bool {
        match (keys.and_then(|keys| keys.frameworks.as_ref()), framework) {
            (Some(listed), Some(framework)) => listed.contains(&framework),
            // Herb takes no framework for plain Ruby, and we take it for Action View.
            (Some(listed), None) => listed.contains(&Framework::Ruby) || listed.contains(&Framework::ActionView),
            (None, Some(framework)) => !self.for_action_view || framework == Framework::ActionView,
            (None, None) => true,
        }
    }
}

impl Checker {
    pub fn new(config: &Config, options: CheckOptions) -> Result<Self, Error> {
        let known = known_rules(options.custom_rules.as_deref());
        let unknown = |name: &str| {
            let names = || known.iter().map(|rule| rule.name);
            (!names().any(|it| it == name)).then(|| suggestion::did_you_mean(name, names()))
        };
        if let RuleChoice::Only(names) = &options.rules
            && let Some((name, suggestion)) = names.iter().find_map(|name| Some((name, unknown(rule_of(name))?)))
        {
            return Err(Error::Usage(format!("there is no rule `{name}`{suggestion}")));
        }
        let configured = &config.keys.linter.rules;
        let warning =
            |name| Some(config.describe(&["linter", "rules", name], format!("unknown rule{}", unknown(name)?)));
        let named = configured.keys().map(String::as_str).filter(|name| *name != ALL && !ENGINE_RULES.contains(name));
        let warnings = named.filter_map(warning).collect();

        let (mut rules, mut settings, mut scopes, mut too_new) = (RuleSet::default(), vec![], vec![], vec![]);
        for (index, rule) in known.iter().enumerate() {
            let keys = configured.get(rule.name);
            let fix = keys.and_then(|keys| keys.fix).map_or(FixSetting::AsOffered, |it| it.0);
            let severity = match (keys.and_then(|keys| keys.severity), options.is_for_an_editor) {
                (configured, false) => configured.map(|it| it.cli),
                (configured, true) => {
                    configured.map(|it| it.editor).or_else(|| RuleId(index).built_in()?.editor_severity)
                }
            };
            let is_older = |it: Option<HerbVersion>| it.is_some() && it < HerbVersion::parse(CALLERS_SINCE);
            settings.push(RuleSettings {
                severity,
                fix,
                ignores_callers: is_older(config.version()) && is_older(rule.since),
            });

            let is_on = match &options.rules {
                RuleChoice::All => true,
                RuleChoice::Only(names) => names.iter().any(|name| rule_of(name) == rule.name),
                RuleChoice::Configured => match rule.state_under(config) {
                    State::TooNew => {
                        too_new.push(RuleId(index));
                        false
                    }
                    state => state == State::On,
                },
            };
            let is_on = is_on && (rule.name != RUBOCOP || options.wants_rubocop(config));
            if is_on && (!options.fixable_only || rule.can_fix && fix != FixSetting::Off) {
                rules.insert(RuleId(index));
                scopes.extend(Scope::of(RuleId(index), rule, keys, &options.rules));
            }
        }
        let rubocop = rubocop_pool(config, &options);
        let linter = Linter::new(Settings {
            rules: settings,
            options: config.keys.linter.rule_options.clone(),
            version: config.version(),
            framework: config.keys.framework,
            layout: config.layout_options(),
            conventions: config.conventions(),
            ignore_disable_comments: options.ignore_disable_comments,
            rubocop: rubocop.clone().map(|pool| pool as _),
            leaves_out_cops: options.rules.cops().is_some(),
            custom_rules: options.custom_rules,
        });
        Ok(Self { linter, root: config.root().to_owned(), rules, rubocop, scopes, too_new, warnings })
    }

    pub fn linter(&self) -> &Linter {
        &self.linter
    }

    /// The names in the config that no rule has.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Why RuboCop cannot run at all, once that has turned out.
    pub fn rubocop_breakdown(&self) -> Option<String> {
        self.rubocop.as_ref()?.breakdown()
    }

    /// The rules that are on for at least some files.
    pub fn rules(&self) -> &RuleSet {
        &self.rules
    }

    /// The rules for a path that is absolute or relative to the project. It need not exist.
    pub fn rules_for(&self, path: &Path) -> Cow<'_, RuleSet> {
        let path = files::with_slashes(path.strip_prefix(&self.root).or(path.strip_prefix(".")).unwrap_or(path));
        let mut rules = Cow::Borrowed(&self.rules);
        for scope in self.scopes.iter().filter(|scope| !scope.contains(&path)) {
            rules.to_mut().remove(scope.rule);
        }
        rules
    }
}

fn rubocop_pool(config: &Config, options: &CheckOptions) -> Option<Arc<RuboCopPool>> {
    let launcher = options.rubocop.clone()?;
    let mut choice = CopChoice::of(config.keys.linter.rule_options.get(&RuleId::named(RUBOCOP)?));
    if let Some(cops) = options.rules.cops() {
        choice = CopChoice { only: cops, also: Vec::new(), ..choice };
    }
    Some(Arc::new(RuboCopPool::new(launcher, config.root(), choice)))
}

/// In the order of their ids.
fn known_rules(custom: Option<&dyn CustomRules>) -> Vec<Defaults<'_>> {
    let built_in = RULES.iter().map(|rule| Defaults {
        name: rule.name,
        enabled: rule.enabled,
        can_fix: rule.fix.is_some(),
        for_action_view: rule.for_action_view,
        since: HerbVersion::parse(rule.since),
        excludes: rule.excludes,
        skips_mail: rule.skips_mail,
    });
    let custom = custom.into_iter().flat_map(CustomRules::rules).map(|rule| Defaults {
        name: &rule.name,
        enabled: rule.enabled,
        can_fix: rule.fix.is_some(),
        for_action_view: false,
        since: None,
        excludes: &[],
        skips_mail: false,
    });
    built_in.chain(custom).collect()
}

/// The files that a rule is for.
struct Scope {
    rule: RuleId,
    only: Vec<Glob>,
    exclude: Vec<Glob>,
    skips_mail: bool,
}

impl Scope {
    fn of(rule: RuleId, defaults: &Defaults, keys: Option<&RuleKeys>, choice: &RuleChoice) -> Option<Self> {
        let mut scope = Self { rule, only: Vec::new(), exclude: Vec::new(), skips_mail: false };
        if keys.is_none_or(|keys| keys.exclude.is_none()) {
            scope.skips_mail = defaults.skips_mail;
            scope.exclude.extend(defaults.excludes.iter().map(|pattern| Glob::new(pattern)));
        }
        if let (Some(keys), RuleChoice::Configured) = (keys, choice) {
            // The Node linter describes `include` as adding files, but narrows the rule to them.
            scope.only.clone_from(if keys.only.is_empty() { &keys.include } else { &keys.only });
            scope.exclude.extend(keys.exclude.iter().flatten().cloned());
        }
        (!scope.only.is_empty() || !scope.exclude.is_empty() || scope.skips_mail).then_some(scope)
    }

    fn contains(&self, path: &str) -> bool {
        let any = |globs: &[Glob]| globs.iter().any(|glob| glob.matches(path) != glob.is_negated());
        let is_excluded = any(&self.exclude) || self.skips_mail && herb_semantic::action_view::is_mail(path);
        (self.only.is_empty() || any(&self.only)) && !is_excluded
    }
}
