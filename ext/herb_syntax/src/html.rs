//! HTML as rules see it: elements and attributes, and facts about them.

mod attribute;
mod element;
pub mod facts;

pub use attribute::Attribute;
pub use element::Element;
