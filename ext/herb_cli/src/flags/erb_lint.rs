//! erb_lint's flags, so that the scripts that called it keep working.

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use herb_linter::{ERB_LINTERS, ErbLinter, Severity};

const RULE_CHOICES: [&str; 5] = ["only", "all_rules", "upgrade", "disable_failing", "generate_todo"];

#[derive(Args)]
#[command(next_help_heading = "From erb_lint")]
pub(crate) struct ErbLintFlags {
    /// Run just the rules for these linters (comma-separated), such as final_newline
    #[arg(long, value_name = "LINTERS", value_delimiter = ',', value_parser = linter, conflicts_with_all = RULE_CHOICES)]
    enable_linters: Vec<&'static ErbLinter>,
    /// Run just the rules for erb_lint's linters, all of them
    #[arg(long, conflicts_with_all = RULE_CHOICES)]
    enable_all_linters: bool,
    /// Has no effect: without a path, all templates are linted
    #[arg(long)]
    lint_all: bool,
    /// Has no effect: finding no template is no failure
    #[arg(long)]
    allow_no_files: bool,
    /// Has no effect: an offense always names its rule
    #[arg(long)]
    show_linter_names: bool,
    /// Has no effect: RuboCop's results are always kept, and nothing else needs to be
    #[arg(long)]
    cache: bool,
    /// Has no effect: they are kept under $XDG_CACHE_HOME
    #[arg(long, value_name = "PATH")]
    cache_dir: Option<PathBuf>,
}

impl ErbLintFlags {
    /// None if the choice is left to other flags, or to the config.
    pub(super) fn rules(&self) -> Option<Vec<String>> {
        let linters = if self.enable_all_linters { ERB_LINTERS.iter().collect() } else { self.enable_linters.clone() };
        let rules = linters.iter().flat_map(|linter| linter.rules).map(|&rule| rule.to_owned());
        Some(rules.collect()).filter(|_| !linters.is_empty())
    }
}

/// Our severities, also by RuboCop's names and letters.
pub(super) fn fail_level() -> impl TypedValueParser<Value = Severity> {
    let aliases = |severity| match severity {
        Severity::Hint => &["i", "r", "refactor"][..],
        Severity::Info => &["c", "convention"],
        Severity::Warning => &["w"],
        Severity::Error => &["e", "f", "fatal"],
    };
    let value = move |severity: Severity| PossibleValue::new(severity.as_str()).aliases(aliases(severity));
    PossibleValuesParser::new(Severity::ALL.map(value)).try_map(move |name| {
        Severity::ALL.into_iter().find(|&severity| value(severity).matches(&name, true)).ok_or("not a severity")
    })
}

fn linter(name: &str) -> Result<&'static ErbLinter, &'static str> {
    let is_named = |linter: &&ErbLinter| linter.name.eq_ignore_ascii_case(&name.replace('_', ""));
    ERB_LINTERS.iter().find(is_named).ok_or("erb_lint has no such linter; to run a rule of your own, use --only")
}
