//! The command lines. The doc comments are the text of `--help`.

mod erb_lint;

use std::num::NonZero;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use clap::{ArgGroup, Args, Parser};
use herb_formatter::{IndentStyle, Options};
use herb_linter::{Safety, Severity};
use herb_workspace::{Config, Diff, DiffFormat, Exclusion};

use self::erb_lint::ErbLintFlags;
use crate::report::Format;

const FIXING: [&str; 5] = ["fix", "fix_unsafely", "fix_dangerously", "fix_only", "diff"];
const WHOLE_PROJECT: [&str; 3] = ["only", "all_rules", "stdin"];

/// What a template on standard input is called when it is given no path.
const UNNAMED: &str = "stdin.html.erb";

/// Lints and fixes HTML+ERB templates.
#[derive(Parser)]
#[command(name = "herb-lint", bin_name = "herb-lint", args_override_self = true)]
#[command(after_help = "Exit status: 0 when clean, 1 when offenses at the fail level remain, 2 on any other trouble.")]
#[command(group(ArgGroup::new("task").conflicts_with_all(FIXING)))]
pub(crate) struct LintFlags {
    /// Read this config file instead of looking for .herb.yml
    #[arg(short, long, visible_alias = "config", value_name = "PATH")]
    pub(crate) config_file: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) shared: SharedFlags,

    /// Run just these rules or categories (comma-separated), such as correctness,security
    #[arg(long, value_name = "RULES", value_delimiter = ',', conflicts_with = "all_rules", help_heading = "Rules")]
    only: Option<Vec<String>>,
    /// Run every rule, whether or not the config has it on
    #[arg(long, help_heading = "Rules")]
    pub(crate) all_rules: bool,
    /// Also report what herb:disable comments silence
    #[arg(long, alias = "disable-inline-configs", help_heading = "Rules")]
    pub(crate) ignore_disable_comments: bool,
    /// Also report what .herb-todo.yml holds back
    #[arg(long, help_heading = "Rules")]
    pub(crate) no_todo: bool,
    /// Do not load the project's own rules
    #[arg(long, help_heading = "Rules")]
    pub(crate) no_custom_rules: bool,
    /// Neither read nor keep RuboCop's results
    #[arg(long, help_heading = "Rules")]
    pub(crate) no_cache: bool,
    /// The lowest severity that fails the run [default: the config's, or error]
    #[arg(long, value_name = "SEVERITY", value_parser = erb_lint::fail_level(), ignore_case = true)]
    #[arg(help_heading = "Rules")]
    pub(crate) fail_level: Option<Severity>,
    /// The lowest severity that the report shows [default: the config's, or hint]
    #[arg(long, value_name = "SEVERITY", value_parser = severity(), help_heading = "Rules")]
    log_level: Option<Severity>,
    /// Be a language server for an editor, on standard input and output
    #[arg(long, group = "task", conflicts_with = "config_file")]
    pub(crate) lsp: bool,
    /// Some editors add it to every server's command.
    #[arg(long = "stdio", requires = "lsp", hide = true)]
    _stdio: bool,
    /// List the rules, and which of them are on here
    #[arg(long, group = "task", help_heading = "Rules")]
    pub(crate) list_rules: bool,
    /// Print a rule's documentation
    #[arg(long, value_name = "RULE", group = "task", help_heading = "Rules")]
    pub(crate) explain: Option<String>,

    /// Apply the safe fixes
    #[arg(long, visible_short_alias = 'a', visible_alias = "autocorrect", help_heading = "Fixing")]
    fix: bool,
    /// Also apply fixes whose result may differ in edge cases
    #[arg(long, help_heading = "Fixing")]
    fix_unsafely: bool,
    /// Also apply fixes that change behaviour on purpose
    #[arg(long, help_heading = "Fixing")]
    fix_dangerously: bool,
    /// Fix, and do not report what is left
    #[arg(long, help_heading = "Fixing")]
    pub(crate) fix_only: bool,

    /// The form of the report [default: detailed]
    #[arg(short, long, conflicts_with = "diff", help_heading = "Report")]
    format: Option<Format>,
    /// The same as --format simple
    #[arg(long, help_heading = "Report")]
    simple: bool,
    /// The same as --format json
    #[arg(long, conflicts_with = "diff", help_heading = "Report")]
    json: bool,
    /// Write the report to a file, and print only the summary
    #[arg(short, long, value_name = "PATH", conflicts_with = "diff", help_heading = "Report")]
    pub(crate) output_file: Option<PathBuf>,
    /// Print annotations for GitHub Actions too [default: when running there]
    #[arg(long, help_heading = "Report")]
    pub(crate) github: bool,
    /// Print no annotations
    #[arg(long, help_heading = "Report")]
    pub(crate) no_github: bool,
    /// Show each style and accessibility offense, however many there are [default: up to 12]
    #[arg(long, help_heading = "Report")]
    show_all: bool,
    /// Show each fix as a diff, however many there are [default: up to 20]
    #[arg(long, help_heading = "Report")]
    pub(crate) show_fix_diff: bool,
    /// Leave out how long the run took
    #[arg(long, help_heading = "Report")]
    pub(crate) no_timing: bool,
    /// Has no effect: the colours are those of the terminal's theme
    #[arg(long, value_name = "NAME", help_heading = "Report")]
    theme: Option<String>,
    /// Has no effect: lines are never wrapped
    #[arg(long, help_heading = "Report")]
    no_wrap_lines: bool,
    /// Has no effect: a long line is always cut to the part around the offense
    #[arg(long, help_heading = "Report")]
    truncate_lines: bool,

    /// Write a .herb.yml, with the settings of .erb_lint.yml if there is one
    #[arg(long, group = "task", help_heading = "Setting up")]
    pub(crate) init: bool,
    /// Raise the config's version, and turn off those new rules that have offenses
    #[arg(long, group = "task", conflicts_with_all = WHOLE_PROJECT, help_heading = "Setting up")]
    pub(crate) upgrade: bool,
    /// Turn off, in the config, every rule or cop that has errors or warnings
    #[arg(long, group = "task", conflicts_with_all = WHOLE_PROJECT, help_heading = "Setting up")]
    pub(crate) disable_failing: bool,
    /// Record today's offenses in .herb-todo.yml, so that only new ones fail
    #[arg(long, group = "task", conflicts_with_all = WHOLE_PROJECT, help_heading = "Setting up")]
    pub(crate) generate_todo: bool,

    #[command(flatten)]
    erb_lint: ErbLintFlags,
}

/// Formats HTML+ERB templates. The path `-` stands for standard input.
#[derive(Parser)]
#[command(name = "herb-format", bin_name = "herb-format", args_override_self = true)]
#[command(after_help = "Exit status: 0 when all is formatted, 1 when a template is not, 2 on any other trouble.")]
pub(crate) struct FormatFlags {
    /// Write nothing, and name the templates that would change
    #[arg(short, long)]
    pub(crate) check: bool,
    /// Read this config file instead of looking for .herb.yml
    #[arg(long, value_name = "PATH")]
    pub(crate) config_file: Option<PathBuf>,
    /// Columns per level of indentation [default: the config's, or 2]
    #[arg(long, value_name = "N", value_parser = up_to(Options::MAX_INDENT_WIDTH))]
    pub(crate) indent_width: Option<usize>,
    /// What a level of indentation is written with [default: the config's, or space]
    #[arg(long, value_name = "STYLE", value_parser = indent_style())]
    pub(crate) indent_style: Option<IndentStyle>,
    /// The column after which lines are broken [default: the config's, or 80]
    #[arg(long, value_name = "N", value_parser = up_to(Options::MAX_LINE_LENGTH))]
    pub(crate) max_line_length: Option<usize>,
    /// Write a .herb.yml that has the formatter on
    #[arg(long)]
    pub(crate) init: bool,
    #[command(flatten)]
    pub(crate) shared: SharedFlags,
}

#[derive(Args)]
pub(crate) struct SharedFlags {
    /// Files, folders and globs [default: the working directory]
    pub(crate) paths: Vec<PathBuf>,
    /// Take the template from standard input, as if it stood at this path
    #[arg(short, long, value_name = "PATH", conflicts_with = "paths")]
    pub(crate) stdin: Option<PathBuf>,
    /// Leave out the files and folders that this glob matches; it can be repeated
    #[arg(long, value_name = "GLOB")]
    pub(crate) exclude: Vec<String>,
    /// Run although the config turns the command off, or excludes a named path
    #[arg(long)]
    pub(crate) force: bool,
    /// Silently skip named files that are excluded or are not templates
    #[arg(long)]
    force_exclusion: bool,
    /// Write nothing, and print the changes as a patch
    #[arg(long)]
    diff: bool,
    /// The form of the patch
    #[arg(long, value_name = "FORMAT", default_value = "unified", value_parser = diff_format(), requires = "diff")]
    diff_format: DiffFormat,
    /// Unchanged lines around each change in the patch
    #[arg(long, value_name = "N", default_value_t = 3, requires = "diff")]
    diff_context: usize,
    /// How many threads to use; auto is one for each core
    #[arg(short, long, value_name = "N", default_value = "auto", value_parser = jobs)]
    pub(crate) jobs: Jobs,
    /// Print no colours
    #[arg(long)]
    pub(crate) no_color: bool,
    /// Print the version
    #[arg(short, long)]
    pub(crate) version: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Jobs(pub(crate) Option<NonZero<usize>>);

impl LintFlags {
    pub(crate) fn format(&self) -> Format {
        match (self.json, self.simple) {
            (true, _) => Format::Json,
            (false, true) => Format::Simple,
            (false, false) => self.format.unwrap_or_default(),
        }
    }

    pub(crate) fn only(&self) -> Option<Vec<String>> {
        self.only.clone().or_else(|| self.erb_lint.rules())
    }

    /// Rules that are asked for outright are heard out, whatever the config says.
    pub(crate) fn log_level(&self, config: &Config) -> Severity {
        let are_rules_chosen = self.only().is_some() || self.all_rules;
        self.log_level.unwrap_or(if are_rules_chosen { Severity::Hint } else { config.log_level() })
    }

    /// Whether many style and accessibility offenses give way to a count. What is asked for outright never does.
    pub(crate) fn may_fold(&self) -> bool {
        let wants_all = self.show_all || self.show_fix_diff || self.only().is_some() || self.output_file.is_some();
        self.format() == Format::Detailed && !wants_all
    }

    pub(crate) fn fix_level(&self) -> Option<Safety> {
        let levels = [
            (self.fix_dangerously, Safety::Dangerous),
            (self.fix_unsafely, Safety::Unsafe),
            (self.fix || self.fix_only || self.shared.diff, Safety::Safe),
        ];
        levels.into_iter().find_map(|(is_given, level)| is_given.then_some(level))
    }

    /// Whether standard output is taken by the fixed template.
    pub(crate) fn prints_source(&self) -> bool {
        self.shared.stdin_path().is_some() && self.fix_level().is_some() && !self.shared.diff
    }
}

impl SharedFlags {
    /// The path that standard input stands for, if the template comes from there.
    pub(crate) fn stdin_path(&self) -> Option<&Path> {
        let has_dash = self.paths.iter().any(|path| path.as_os_str() == "-");
        self.stdin.as_deref().or(has_dash.then_some(Path::new(UNNAMED)))
    }

    pub(crate) fn diff(&self) -> Option<Diff> {
        self.diff.then_some(Diff { format: self.diff_format, context: self.diff_context })
    }

    pub(crate) fn exclusion(&self) -> Exclusion {
        match (self.force_exclusion, self.force) {
            (true, _) => Exclusion::Strict,
            (false, true) => Exclusion::Lifted,
            (false, false) => Exclusion::Usual,
        }
    }
}

fn severity() -> impl TypedValueParser<Value = Severity> {
    PossibleValuesParser::new(Severity::ALL.map(Severity::as_str))
        .try_map(|name| Severity::ALL.into_iter().find(|severity| severity.as_str() == name).ok_or("not a severity"))
}

fn up_to(most: usize) -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=most as u64)
}

fn diff_format() -> impl TypedValueParser<Value = DiffFormat> {
    PossibleValuesParser::new(["unified", "context"])
        .map(|name| if name == "context" { DiffFormat::Context } else { DiffFormat::Unified })
}

fn indent_style() -> impl TypedValueParser<Value = IndentStyle> {
    PossibleValuesParser::new(["space", "tab"])
        .map(|name| if name == "tab" { IndentStyle::Tab } else { IndentStyle::Space })
}

fn jobs(text: &str) -> Result<Jobs, &'static str> {
    match text {
        "auto" => Ok(Jobs(None)),
        number => number.parse().map(|it| Jobs(Some(it))).map_err(|_| "expected a number from 1 up, or auto"),
    }
}
