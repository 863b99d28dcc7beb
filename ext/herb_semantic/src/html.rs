//! Facts about HTML.

pub mod aria;
pub mod character_references;
mod display;
pub mod facts;
mod script;
pub mod vocabulary;

pub use display::Display;
pub use script::ScriptKind;
