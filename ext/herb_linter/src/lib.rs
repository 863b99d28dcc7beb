//! The lint rules and the engine that applies their fixes.
//!
//! ```
//! use herb_linter::{File, Linter, RuleSet, Safety, Settings};
//!
//! let linter = Linter::new(Settings::default());
//! let rules = RuleSet::defaults();
//! let file = File { path: "show.html.erb", bytes: b"<P><%=name%></P>\n", rules: &rules, index: None };
//!
//! assert_eq!(linter.fix(&file, Safety::Safe).unwrap().bytes, b"<p><%= name %></p>\n");
//! ```

mod category;
mod companion;
mod context;
mod cops;
mod custom;
mod directive;
mod dispatch;
mod echoes;
mod engine;
mod erb_lint;
mod file;
mod fix;
mod lint;
mod linter;
mod offense;
mod options;
mod page;
mod profile;
mod roster;
mod rule;
mod rule_set;
mod rules;
mod settings;
mod severity;
mod silencing;
mod site_generators;
pub mod suggestion;
#[cfg(test)]
mod tester;
mod version;

pub use category::Category;
pub use cops::{CopChoice, CopOffense, Correction, Inspection, RUBOCOP, RuboCop};
pub use custom::{CustomOffense, CustomRules, RuleFailure};
pub use engine::{Fixed, is_sound_change};
pub use erb_lint::{ERB_LINTERS, ErbLinter};
pub use file::File;
pub use fix::{Edit, Fix, Safety};
pub use lint::Lint;
pub use linter::Linter;
pub use offense::{Offense, Origin, Skip};
pub use options::{OptionKey, OptionKind, OptionType, OptionValue, Options, Pattern, RuleOption};
pub use page::{deliberate_changes, index_page};
pub use profile::Profile;
pub use roster::Roster;
pub use rule::{Difference, Fixability, Rule};
pub use rule_set::{RuleId, RuleSet};
pub use rules::{ENGINE_RULES, RULES};
pub use settings::{FixSetting, Framework, RuleSettings, Settings};
pub use severity::Severity;
pub use version::HerbVersion;
