use std::borrow::Cow;

use herb_syntax::{Kind, Node, Position, Span};

use crate::suggestion::Suggestion;
use crate::{Fix, RuleId, Severity};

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
    pub suggestion: Option<Box<Suggestion>>,
    /// Why a run of [`Linter::fix`](crate::Linter::fix) did not apply that fix.
    pub skipped: Option<Skip>,
}

/// Why a fix was not applied.
#[derive(Clone, Debug, PartialEq)]
pub enum Skip {
    /// It needs a higher level.
    Level,
    /// The template would not have compiled afterwards, or a safe fix would have changed the page.
    FailedCheck,
    /// These rules undo each other's fixes, or never finish, so none of their fixes was applied to the file.
    Conflict(Vec<RuleId>),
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
