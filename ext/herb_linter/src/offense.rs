use std::borrow::Cow;
use std::fmt;

use herb_syntax::{Kind, Node, Position, Span};
use serde::{Deserialize, Serialize};

use crate::{Fix, RuleId, Skip};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Hint,
    Info,
    Warning,
    Error,
}

impl Severity {
    pub const ALL: [Self; 4] = [Self::Error, Self::Warning, Self::Info, Self::Hint];

    pub fn as_str(self) -> &'static str {
        match self {
            Self::Hint => "hint",
            Self::Info => "info",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.as_str())
    }
}

/// One finding. Its spans are in the file's decoded [`Text`](herb_syntax::Text).
#[derive(Clone, Debug, PartialEq)]
pub struct Offense {
    /// [`Linter::rule_name`](crate::Linter::rule_name) has its name.
    pub rule: RuleId,
    /// Where its rule has several, as in `rubocop/Style/Not`. [`Linter::code`](crate::Linter::code) falls back on the name.
    pub code: Option<Box<str>>,
    pub severity: Severity,
    pub message: Cow<'static, str>,
    pub span: Span,
    pub start: Position,
    pub end: Position,
    pub origin: Origin,
    pub fix: Option<Fix>,
    /// Why a run of [`Linter::fix`](crate::Linter::fix) did not apply that fix.
    pub skipped: Option<Skip>,
}

/// How to find an offense again in another tree of the same template.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    /// The node that a built-in rule was looking at.
    Node { kind: Kind, offset: usize, start: Position },
    /// The offense's place among all that a custom rule found.
    Custom(usize),
}

impl From<Node<'_>> for Origin {
    fn from(node: Node) -> Self {
        let offset = node.span().start();
        Self::Node { kind: node.kind(), offset, start: node.tree().position(offset) }
    }
}
