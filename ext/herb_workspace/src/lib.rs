//! Everything between a project on disk and the linter and formatter.
//!
//! A [`Config`] says which files are templates and, through a [`Checker`], which rules hold for each. A [`Run`] finds
//! those files and works on them in parallel.

mod application;
pub mod cache;
mod checker;
pub mod config;
mod custom_rules;
mod diff;
mod error;
pub mod files;
mod glob;
mod migration;
mod rubocop;
mod run;
pub mod todo;
mod yaml;

pub use application::Application;
pub use checker::{CheckOptions, Checker, RuleChoice};
pub use config::Config;
pub use custom_rules::{RuleLoader, custom_rule_features, load_custom_rules};
pub use diff::{Diff, DiffFormat};
pub use error::{Error, Failure};
pub use files::{Exclusion, Template};
pub use migration::{erb_lint_config_in, is_erb_lint_config};
pub use rubocop::RuboCopLauncher;
pub use run::{Fixing, Input, LintOptions, Linted, Outcome, Progress, Run, Saver, catch_panic, with_readers_ahead};
pub use todo::{Held, Todo};
