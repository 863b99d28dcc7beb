//! From a config to a linter, and to the rules that hold for each file.

mod cops;
mod defaults;
mod scope;

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::thread::{self, JoinHandle};

use herb_linter::{
    Category, CopChoice, CustomRules, ENGINE_RULES, FixSetting, Linter, RUBOCOP, RuleId, RuleSet, RuleSettings,
    Settings, suggestion,
};
use herb_semantic::action_view::is_static_page;

use self::cops::cop_of;
use self::defaults::{ALL, State, known_rules};
use self::scope::Scope;
use crate::config::HerbVersion;
use crate::rubocop::RuboCopPool;
use crate::{Config, Error, RuboCopLauncher, RuleLoader, files};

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
            RuleChoice::Only(_) if self.rules.names(RUBOCOP) => true,
            RuleChoice::Only(_) if !self.rules.names(Category::Style.as_str()) => false,
            _ => config.keys.linter.rules.get(RUBOCOP).is_some_and(|keys| keys.enabled != Some(false)),
        }
    }

    /// Asks `loader` how to run RuboCop, if that is wanted.
    pub fn load_rubocop(&mut self, config: &Config, loader: &dyn RuleLoader) -> Result<(), Error> {
        self.rubocop = self.wants_rubocop(config).then(|| loader.rubocop()).transpose().map_err(Error::RuboCop)?;
        Ok(())
    }
}

/// Which rules run. For a rule that is named, the config has no say in that, nor in the files that it is for.
#[derive(Clone, Default)]
pub enum RuleChoice {
    #[default]
    Configured,
    All,
    /// By name or category, or for one of RuboCop's cops, by its code.
    Only(Vec<String>),
}

impl RuleChoice {
    fn names(&self, name: &str) -> bool {
        match self {
            Self::Configured => false,
            Self::All => true,
            Self::Only(names) => names.iter().any(|it| rule_of(it) == name),
        }
    }

    /// The cops that it names. None if it leaves the choice to the config.
    fn cops(&self) -> Option<Vec<String>> {
        let Self::Only(names) = self else { return None };
        let named = names.iter().filter(|name| rule_of(name) == RUBOCOP);
        let cops: Vec<_> = named.map(|code| cop_of(code).map(str::to_owned)).collect::<Option<_>>()?;
        (!cops.is_empty()).then_some(cops)
    }
}

fn rule_of(code: &str) -> &str {
    cop_of(code).map_or(code, |_| RUBOCOP)
}

pub struct Checker {
    linter: Linter,
    root: PathBuf,
    rules: RuleSet,
    /// A page without ERB is often generated, and is not held to conventions.
    static_page_rules: RuleSet,
    pub(crate) rubocop: Option<Arc<RuboCopPool>>,
    /// The few rules that are not for every file.
    scopes: Vec<Scope>,
    /// The rules that would be on but for the config's `version`.
    pub too_new: Vec<RuleId>,
    warnings: Vec<String>,
}

impl Checker {
    pub fn new(config: &Config, options: CheckOptions) -> Result<Self, Error> {
        let known = known_rules(options.custom_rules.as_deref());
        let unknown = |name: &str| {
            let names = || known.iter().map(|rule| rule.name);
            (!names().any(|it| it == name)).then(|| suggestion::did_you_mean(name, names()))
        };
        if let RuleChoice::Only(names) = &options.rules
            && let Some(name) =
                names.iter().find(|name| Category::named(name).is_none() && unknown(rule_of(name)).is_some())
        {
            let choices = known.iter().map(|rule| rule.name).chain(Category::ALL.map(Category::as_str));
            return Err(Error::Usage(format!("there is no rule `{name}`{}", suggestion::did_you_mean(name, choices))));
        }
        let configured = &config.keys.linter.rules;
        let fault = |name: &str| match cop_of(name) {
            Some(_) if configured[name].enabled == Some(false) => None,
            Some(_) => Some("a cop can only be turned off here; its settings belong in RuboCop's config".to_owned()),
            None => Some(format!("unknown rule{}", unknown(name)?)),
        };
        let warning = |name| Some(config.describe(&["linter", "rules", name], fault(name)?));
        let named = configured.keys().map(String::as_str).filter(|name| *name != ALL && !ENGINE_RULES.contains(name));
        let warnings = named.filter_map(warning).collect();

        let (mut rules, mut settings, mut scopes, mut too_new) = (RuleSet::default(), vec![], vec![], vec![]);
        let mut static_page_rules = RuleSet::default();
        for (index, rule) in known.iter().enumerate() {
            let keys = configured.get(rule.name);
            let fix = keys.and_then(|keys| keys.fix).map_or(FixSetting::AsOffered, |it| it.0);
            let of_category = config.keys.linter.categories.of(rule.category).severity;
            let severity = match (keys.and_then(|keys| keys.severity).or(of_category), options.is_for_an_editor) {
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

            let is_named = options.rules.names(rule.name);
            let state = match &options.rules {
                _ if is_named => State::On,
                RuleChoice::Only(_) if !options.rules.names(rule.category.as_str()) => State::Off,
                choice => rule.state_under(config, matches!(choice, RuleChoice::Only(_))),
            };
            if state == State::TooNew {
                too_new.push(RuleId(index));
            }
            let is_on = state == State::On && (rule.name != RUBOCOP || options.wants_rubocop(config));
            if is_on && (!options.fixable_only || rule.can_fix && fix != FixSetting::Off) {
                rules.insert(RuleId(index));
                scopes.extend(Scope::of(RuleId(index), rule, keys, !is_named));
                let is_for_any_page = is_named || rule.category.is_bug() || !config.has_reached(HerbVersion::V0_12);
                if is_for_any_page {
                    static_page_rules.insert(RuleId(index));
                }
            }
        }
        let cops = CopChoice { in_editor: options.is_for_an_editor, ..cops::choice(config, &options.rules) };
        let leaves_out_cops = options.rules.cops().is_some() || !cops.except.is_empty();
        let rubocop = options.rubocop.map(|launcher| Arc::new(RuboCopPool::new(launcher, config.root(), cops)));
        let linter = Linter::new(Settings {
            rules: settings,
            options: config.keys.linter.rule_options.clone(),
            version: config.version(),
            framework: config.keys.framework,
            layout: config.layout_options(),
            conventions: config.conventions(),
            ignore_disable_comments: options.ignore_disable_comments,
            rubocop: rubocop.clone().map(|pool| pool as _),
            leaves_out_cops,
            custom_rules: options.custom_rules,
        });
        Ok(Self {
            linter,
            root: config.root().to_owned(),
            rules,
            static_page_rules,
            rubocop,
            scopes,
            too_new,
            warnings,
        })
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

    /// Loads RuboCop for a template on a thread of its own. None if it is not used, or if no thread can be had.
    pub fn warm_up_rubocop(&self, path: &str) -> Option<JoinHandle<()>> {
        let (pool, path) = (self.rubocop.clone()?, path.to_owned());
        thread::Builder::new().spawn(move || pool.warm_up(&path)).ok()
    }

    /// The rules that are on for at least some files.
    pub fn rules(&self) -> &RuleSet {
        &self.rules
    }

    pub fn turn_off(&mut self, rule: RuleId) {
        self.rules.remove(rule);
        self.static_page_rules.remove(rule);
    }

    /// The rules for a path that is absolute or relative to the project. It need not exist.
    pub fn rules_for(&self, path: &Path) -> Cow<'_, RuleSet> {
        let path = files::with_slashes(path.strip_prefix(&self.root).or(path.strip_prefix(".")).unwrap_or(path));
        let mut rules = Cow::Borrowed(if is_static_page(&path) { &self.static_page_rules } else { &self.rules });
        for scope in self.scopes.iter().filter(|scope| !scope.contains(&path)) {
            rules.to_mut().remove(scope.rule);
        }
        rules
    }
}
