mod correction;
mod script;
mod twins;
mod unfit;

use self::script::Script;
pub(crate) use self::twins::twin_of;
use crate::rules::prelude::*;
use crate::{CopChoice, CopOffense, Options, RUBOCOP, RuleFailure, RuleOption};

pub(super) static RULES: &[&Rule] = &[&RULE];

static RULE: Rule = Rule {
    name: RUBOCOP,
    category: Category::Style,
    summary: "Hold the Ruby in templates to the project's RuboCop config.",
    why: "The RuboCop in your bundle runs on each template's whole Ruby, with your `.rubocop.yml`. An offense has a code \
          such as `rubocop/Style/StringLiterals`, and its cop's severity. Cops that would judge the layout of the markup, \
          or a file as a whole, are left out. `all` and `--all-rules` do not turn this rule on: name it. \
          The manual's [page on RuboCop](../rubocop.md) has the rest.",
    bad: &["<% if not post.draft? %>\n  <%= post.title %>\n<% end %>"],
    good: &["<% unless post.draft? %>\n  <%= post.title %>\n<% end %>"],
    fix: Some(Fixability {
        level: Safe,
        note: "A cop's correction is applied if it stays within one tag's code. One that RuboCop calls unsafe needs \
               `--fix-unsafely`.",
    }),
    changes: Some("The Ruby in one tag changes as the cop corrects it."),
    since: "0.11.0",
    enabled: false,
    severity: Severity::Info,
    options: &[CONFIG.key, ONLY.key, ALSO.key],
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

const CONFIG: RuleOption<str> =
    RuleOption::text("config", "", "A RuboCop config to use in place of `.rubocop.yml`, from the project's root.");
const ONLY: RuleOption<[String]> = RuleOption::list("only", &[], "Run just these cops and departments.");
const ALSO: RuleOption<[String]> =
    RuleOption::list("also", &[], "Run these cops too, although they are left out for templates or are off.");

impl CopChoice {
    /// What the rule's options ask for.
    pub fn of(options: Option<&Options>) -> Self {
        let defaults = Options::defaults(RULE.options);
        let options = options.unwrap_or(&defaults);
        Self {
            config: Some(options.get(&CONFIG).to_owned()).filter(|path| !path.is_empty()),
            only: options.get(&ONLY).to_vec(),
            also: options.get(&ALSO).to_vec(),
            except: Vec::new(),
            unfit: unfit::COPS,
            in_editor: false,
        }
    }
}

fn check(cx: &mut Context) {
    let Some(rubocop) = &cx.roster.settings().rubocop else { return };
    let Some(script) = Script::of(cx.tree) else { return };
    let failures = match rubocop.inspect(cx.file.path, script.text()) {
        Ok(inspection) => {
            inspection.offenses.into_iter().for_each(|offense| report(offense, &script, cx));
            inspection.crashes
        }
        Err(failure) => vec![failure],
    };
    let rule = cx.rule;
    cx.failures.extend(failures.into_iter().map(|message| RuleFailure { rule, message }));
}

fn report(offense: CopOffense, script: &Script, cx: &mut Context) {
    let span = match script.place_of(offense.range) {
        // RuboCop's parser may be for an older Ruby than ours, and then nothing else is checked.
        None if offense.cop == "Lint/Syntax" => script.nearest_code(offense.range.0),
        Some(span) if !Script::is_quoted_in(&offense.message) => span,
        _ => return,
    };
    let configured = cx.roster.rule_settings(cx.rule).severity;
    cx.report(span, offense.message)
        .code(format!("{RUBOCOP}/{}", offense.cop))
        .severity(configured.unwrap_or_else(|| severity(&offense.severity)))
        .fix(|| correction::fix(offense.correction.as_ref()?, script));
}

/// As in RuboCop's own language server.
fn severity(name: &str) -> Severity {
    match name {
        "info" | "refactor" => Severity::Hint,
        "convention" => Severity::Info,
        "warning" => Severity::Warning,
        _ => Severity::Error,
    }
}
