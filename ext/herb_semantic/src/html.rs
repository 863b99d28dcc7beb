//! Facts about HTML.

pub mod aria;
pub mod character_references;
mod display;
pub mod facts;
pub mod vocabulary;

pub use display::Display;
