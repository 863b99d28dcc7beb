//! Elements and attributes as they are written, and what the parser must know of them.

mod attribute;
mod element;
pub mod end_tags;
mod split_element;

pub use attribute::Attribute;
pub use element::Element;
pub use split_element::SplitElement;
