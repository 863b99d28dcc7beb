//! What a template's Ruby does, as far as the language alone says.

pub(crate) mod conditions;
mod derivation;
pub(crate) mod effects;
mod iteration;
mod methods;
pub mod names;
pub mod values;
pub mod variables;

pub use self::methods::Method;
pub use derivation::{Derivation, Derivations, results};
pub use iteration::Iteration;
