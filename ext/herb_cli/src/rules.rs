//! The flags that choose rules, and those that tell about them.

use std::fmt::Write;

use herb_linter::{FixSetting, Linter, RuleId, Safety, suggestion};
use herb_workspace::{CheckOptions, Checker, Config, Error, RuleChoice, load_custom_rules};

use crate::flags::LintFlags;
use crate::report::printable;
use crate::{Console, Status};

pub(crate) fn checker(flags: &LintFlags, config: &Config, console: &mut Console) -> Result<Checker, Error> {
    let rules = match flags.only() {
        Some(names) => {
            let names: Vec<_> = names.iter().map(|name| name.trim().to_owned()).filter(|it| !it.is_empty()).collect();
            if names.is_empty() {
                return Err(Error::Usage("--only needs the name of a rule".into()));
            }
            RuleChoice::Only(names)
        }
        None if flags.all_rules => RuleChoice::All,
        None => RuleChoice::Configured,
    };
    let mut options = CheckOptions {
        rules,
        fixable_only: flags.fix_only,
        ignore_disable_comments: flags.ignore_disable_comments,
        ..CheckOptions::default()
    };
    options.load_rubocop(config, console.host.rule_loader)?;
    if let Some(launcher) = options.rubocop.as_mut().filter(|_| flags.no_cache) {
        launcher.cache_folder = None;
    }
    let mut warnings = Vec::new();
    if !flags.no_custom_rules {
        options.custom_rules = load_custom_rules(config, console.host.rule_loader, &mut warnings)?;
    }
    let checker = Checker::new(config, options)?;
    // Without the custom rules there is no telling which names are unknown.
    let unknown = checker.warnings().iter().filter(|_| !flags.no_custom_rules);
    warnings.iter().chain(unknown).for_each(|warning| console.warn(warning));
    Ok(checker)
}

pub(crate) fn list(flags: &LintFlags, config: &Config, console: &mut Console) -> Result<Status, Error> {
    let checker = checker(flags, config, console)?;
    let (linter, palette) = (checker.linter(), console.palette());
    let width = linter.rule_ids().map(|rule| linter.rule_name(rule).len()).max().unwrap_or(0);

    let header = format!("{:width$}  {:13}  {:8}  {:9}  What it asks", "Rule", "Category", "Severity", "Fix");
    let mut table = format!("{}\n", palette.strong().paint(header));
    for rule in linter.rule_ids() {
        let (severity, fix) = (linter.severity(rule), fix_level(linter, rule));
        let (ink, state) = match checker.rules().contains(rule) {
            true => (palette.severity(severity), severity.as_str()),
            false => (palette.faint(), "off"),
        };
        let (state, fix) = (ink.paint(format!("{state:8}")), fix.map_or("-", Safety::as_str));
        let (name, category) = (linter.rule_name(rule), linter.category(rule));
        _ = writeln!(table, "{name:width$}  {category:13}  {state}  {fix:9}  {}", printable(linter.summary(rule)));
    }
    console.print(&table).map(|()| Status::Clean)
}

pub(crate) fn explain(name: &str, flags: &LintFlags, config: &Config, console: &mut Console) -> Result<Status, Error> {
    let checker = checker(flags, config, console)?;
    let linter = checker.linter();
    let Some(rule) = linter.rule_of_code(name) else {
        let suggestion = suggestion::did_you_mean(name, linter.rule_ids().map(|rule| linter.rule_name(rule)));
        return Err(Error::Usage(format!("there is no rule `{name}`{suggestion}")));
    };
    let custom_page =
        || format!("# {name}\n\n{}\n\n- Category: {}\n", printable(linter.summary(rule)), linter.category(rule));
    console.print(&rule.built_in().map_or_else(custom_page, |rule| rule.page())).map(|()| Status::Clean)
}

/// A rule's fix level under the config.
fn fix_level(linter: &Linter, rule: RuleId) -> Option<Safety> {
    let offered = linter.profile(rule).fix;
    match linter.settings().rules[rule.0].fix {
        FixSetting::AsOffered => offered,
        FixSetting::Off => None,
        FixSetting::Level(level) => offered.and(Some(level)),
    }
}
