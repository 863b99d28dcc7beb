use herb_semantic::page::meaning::Difference;
use herb_syntax::{ParseError, Position, Refusal};

use crate::Skip;

/// Why a template is left as it is.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// It is no fault of the template.
    #[error(transparent)]
    Skipped(#[from] Skip),
    #[error(transparent)]
    Refused(#[from] Refusal),
    /// The first of its parse errors.
    #[error("it has a parse error on line {}: {error}", .position.line)]
    Parse { error: ParseError, position: Position },
    /// The formatter's check of its own output failed.
    #[error("formatting is not safe here: {0}")]
    Unsafe(#[from] Difference),
    #[error("its layout does not settle, so each run would change it again")]
    Unstable,
    #[error("formatted, it would be larger than the limit of 10 MiB")]
    TooLarge,
    #[error("formatted, it would no longer be recognised as text in its encoding; save it as UTF-8")]
    Misread,
}
