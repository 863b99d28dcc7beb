//! How rules from outside this crate, those written in Ruby, take part in linting and fixing.

use herb_syntax::{Span, Text, Tree};

use crate::{Fix, Profile, RuleId};

pub trait CustomRules: Send + Sync {
    /// The first has the [`RuleId`] after the last built-in rule's, and so on.
    fn rules(&self) -> &[Profile];

    /// Runs some of the rules on a template that has no parse errors. Fixes need their edits only `with_edits`.
    fn check(
        &self,
        path: &str,
        text: &Text,
        tree: &Tree,
        rules: &[RuleId],
        with_edits: bool,
    ) -> (Vec<CustomOffense>, Vec<RuleFailure>);
}

pub struct CustomOffense {
    pub rule: RuleId,
    /// Its place among all that the rule found.
    pub index: usize,
    pub message: String,
    pub span: Span,
    pub fix: Option<Fix>,
}

/// A custom rule raised an exception. The other rules' results stand.
#[derive(Clone, Debug, PartialEq)]
pub struct RuleFailure {
    pub rule: RuleId,
    /// The exception, and the line of the rule that raised it.
    pub message: String,
}
