//! Elements and attributes as they reach the page, whether written as HTML or as calls of Action View's helpers.
//!
//! ```
//! use herb_semantic::prelude::*;
//! use herb_syntax::Tree;
//!
//! let tree = Tree::parse(r#"<a href="/">Home</a> <%= link_to "Home", "/" %>"#).unwrap();
//! let links = tree.nodes().flat_map(|node| node.rendered_elements());
//!
//! assert!(links.map(|link| (link.name(), link.static_value("href"))).eq([("a", Some("/")); 2]));
//! ```

mod attribute;
mod calls;
mod element;
mod script;

pub use attribute::{RenderedAttribute, RendersAttributes, Value};
pub use calls::disregard_helpers;
pub use element::{MayLack, RenderedElement, RendersElements};
pub use script::ScriptKind;
