//! HTML as rules see it: elements and attributes, and facts about them.

pub mod aria;
mod attribute;
pub mod character_references;
mod display;
mod element;
pub mod facts;
pub mod vocabulary;

pub use attribute::Attribute;
pub use display::Display;
pub use element::Element;
