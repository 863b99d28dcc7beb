//! Facts about HTML, and the elements that a template renders.

pub mod aria;
pub mod character_references;
mod display;
pub(crate) mod enclosure;
pub mod facts;
mod form;
mod ids;
pub mod javascript;
pub(crate) mod occurrence;
pub mod rendered;
pub mod vocabulary;

pub use display::Display;
pub use enclosure::{Enclosure, renders_form};
pub use form::{Form, Label};
pub use occurrence::Repeats;
