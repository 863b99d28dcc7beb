//! What a template's Ruby does, as far as the language alone says.

pub(crate) mod conditions;
pub(crate) mod effects;
mod iteration;
pub mod values;
pub mod variables;

pub use iteration::Iteration;
